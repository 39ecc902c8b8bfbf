"""The docs point at things that exist, and their examples work."""

import json
import re

import pytest
from board_cases import ROOT
from manual import PAGES, commands, run_page

from tgingtli import parse_scenario
from tgingtli.cli import COMMANDS
from tgingtli.problems.certificate import Certificate


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_files(page):
    text = page.read_text()
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"
    for name in re.findall(r"(?<![/\w])(?:examples|checkers|certificates)/[\w/-]+\.\w+", text):
        assert (ROOT / name).exists() or "-N." in name, name
    assert page == PAGES[0] or f"docs/{page.name}" in PAGES[0].read_text()


def test_every_picture_is_shown():
    text = "".join(page.read_text() for page in PAGES)
    assert [path.name for path in ROOT.glob("docs/pictures/*") if path.name not in text] == []


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_examples_of_files_that_exist(cli, command):
    ran = cli(command, "--help")
    assert ran.status == 0
    assert f"tgingtli {command} " in ran.out.partition("examples:")[2] + " "
    for name in re.findall(r"(?:examples|docs)/[\w-]+\.\w+", ran.out):
        assert (ROOT / name).exists(), name


@pytest.mark.parametrize("page", [p for p in PAGES if any(commands(p))], ids=lambda page: page.name)
def test_the_commands_print_what_is_shown(page, tmp_path):
    run_page(page, tmp_path, formal=False)


def block(page, language):
    return re.search(rf"(?s)```{language}\n(.*?)```", (ROOT / "docs" / page).read_text())[1]


def test_the_files_that_are_shown_are_valid():
    assert Certificate(json.loads(block("formats.md", "json"))).check().status == "verified"
    assert parse_scenario(block("game.md", "toml")).goal == 2
