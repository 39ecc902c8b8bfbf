"""The published certificates, and what the checkers do with any file at all."""

import ast
import json
import os
import shutil
import subprocess
import sys

import jsonschema
import pytest
from board_cases import ROOT
from forging import JUNK, PUBLISHED, at, judge, places, published, with_value
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tgingtli.checkers.certificates import KINDS

SCHEMA = jsonschema.Draft202012Validator(published("schema.json"))
NAMES = sorted(
    str(path.relative_to(PUBLISHED)) for path in PUBLISHED.rglob("*.json") if path.stem != "schema"
)
SMALL = [
    "perfect-2.json",
    "minimal/C-6x9-01.z3.json",
    "unsolvable/001-5x7.json",
    *(name for name in NAMES if name.startswith("examples/")),
]


def bare(folder, *words, **options):
    """`python3 -O -m checkers`, with no site-packages."""
    command = [sys.executable, "-OSE", "-m", "checkers", *map(str, words)]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, **options)


@pytest.fixture
def alone(tmp_path):
    """A folder with the checkers, and nothing else of the project."""
    shutil.copytree(ROOT / "checkers", tmp_path / "checkers")
    return tmp_path


def test_the_checkers_alone_establish_the_theorem(alone):
    ran = bare(alone, PUBLISHED)
    assert (ran.returncode, ran.stderr) == (0, "")
    assert ran.stdout.endswith(f"Verified {len(NAMES)} of {len(NAMES)}.\n")
    assert "if and only if it meets the three conditions of Theorem 4.6" in ran.stdout[-1500:]


@pytest.mark.parametrize(("folder", "count"), [("format_1", 11), ("0_2_0", 3)])
def test_stored_certificates_of_format_1_still_verify(alone, folder, count):
    """Unlike the published ones, these are never made anew: a proof about a board holds only
    while the checkers number its clauses in the same way."""
    ran = bare(alone, ROOT / "tests" / f"certificates_{folder}")
    assert (ran.returncode, ran.stderr) == (0, "")
    assert ran.stdout.endswith(f"Verified {count} of {count}.\n")


def test_they_reject_under_python_o(alone):
    forged = {**published("perfect-3.json"), "families": []}
    ran = bare(alone, "-", input=json.dumps(forged))
    assert ran.returncode == 1
    assert "REJECTED" in ran.stderr


def test_they_import_the_standard_library_alone_and_never_assert():
    for path in (ROOT / "checkers").glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            assert not isinstance(node, ast.Assert), path
            if isinstance(node, ast.Import):
                assert {a.name.split(".")[0] for a in node.names} <= sys.stdlib_module_names, path
            elif isinstance(node, ast.ImportFrom):
                standard = not node.level and node.module.split(".")[0] in sys.stdlib_module_names
                assert standard or node.level == 1, path


def test_every_kind_is_published_and_fits_the_schema():
    SCHEMA.check_schema(SCHEMA.schema)
    documents = [published(name) for name in NAMES]
    for document in documents:
        SCHEMA.validate(document)
    assert {document["kind"] for document in documents} == set(KINDS)
    assert not SCHEMA.is_valid({**published(SMALL[1]), "verdict": "unsat"})
    assert sum(path.stat().st_size for path in PUBLISHED.rglob("*")) < 5_000_000


@pytest.mark.parametrize("name", SMALL)
@settings(max_examples=40)
@given(data=st.data())
def test_no_part_can_be_swapped_for_a_value_of_another_type(name, data):
    fields = published(name)
    path = data.draw(st.sampled_from(sorted(places(fields), key=str)).filter(bool))
    junk = data.draw(JUNK)
    assume(type(junk) is not type(at(fields, path)))
    assert judge(with_value(fields, path, junk)).status != "verified"


@pytest.mark.parametrize("name", SMALL)
def test_no_verdict_can_be_flipped(name):
    fields = published(name)
    for verdict in {"sat", "unsat", "proved", "unknown"} - {fields["verdict"]}:
        assert judge({**fields, "verdict": verdict}).status == "rejected"


GOOD = (PUBLISHED / SMALL[1]).read_text()


@pytest.mark.parametrize(
    ("text", "status", "message"),
    [
        (GOOD[:200], 2, ", column "),
        ("", 2, "line 1, column 1: truncated or not JSON"),
        (GOOD + GOOD, 2, "Extra data"),
        ("[" * 200_000, 2, "nested too deeply"),
        (GOOD.replace('"format": 1', '"format": 2'), 2, "reads format 1 only"),
        (GOOD.replace('"format": 1', '"format": 1.0'), 1, "1.0 is not an integer"),
        (GOOD.replace('"format": 1', '"format": NaN'), 1, "NaN is not an integer"),
        (GOOD.replace('"format": 1', '"format": ' + "9" * 100_000), 2, "1000 digits"),
        (GOOD.replace('"goal"', '"verdict": "unsat", "goal"'), 1, "'verdict' appears twice"),
        (GOOD.replace('"board",', '"hunch",'), 1, "kind must be one of"),
        ("[]", 1, "must be an object"),
    ],
    ids=range(11),
)
def test_a_file_that_proves_nothing(cli, text, status, message):
    ran = cli("verify", "-", "--json", stdin=text.encode())
    assert (ran.status, ran.json["ok"]) == (status, False)
    assert message in ran.err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_certificate_saved_by_an_editor(cli, encoding):
    assert cli("verify", "-", stdin=GOOD.replace("\n", "\r\n").encode(encoding)).status == 0


def test_nothing_is_not_verified(cli, tmp_path):
    assert "holds no certificate" in cli("verify", tmp_path).err
    os.mkfifo(tmp_path / "pipe.json")
    for path in (tmp_path, tmp_path / "missing.json"):
        assert cli("verify", path).status == 2


def test_one_forgery_spoils_a_folder(cli, tmp_path):
    (tmp_path / "good.json").write_text(GOOD)
    (tmp_path / "deep").mkdir()
    (tmp_path / "deep" / "bad.json").write_text(GOOD.replace("r>", "r<"))
    ran = cli("verify", tmp_path)
    assert ran.status == 1
    assert "FAILED: 1 of 2" in ran.out
