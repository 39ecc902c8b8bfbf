"""The page that `compare` writes, in a real browser, and its plots."""

import os
from contextlib import chdir
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from browser import open_page, resize, texts
from chores import SOLVABLE, UNSOLVABLE, faulty, write_board

from tgingtli.comparison.compare import compare
from tgingtli.comparison.report.plots import suite_plots
from tgingtli.comparison.scores import Scores

SOLVER = "_<img src=x onerror=y>$x^$&"
NAMES = {
    "<script>y()<\\script>'\"&amp;#?%41.txt": "<script>y()<\\script>'\"&amp;#?%41.txt",
    os.fsdecode(b"two\nlines \xc3\xa9 \xff.txt"): "two\\nlines é \\udcff.txt",
}
"""Files, and how they are shown."""


@pytest.fixture(scope="module")
def raced(tmp_path_factory):
    """The folder and the comparison. `SOLVER` denies everything, so it is wrong once."""
    folder = tmp_path_factory.mktemp("raced")
    with chdir(folder):
        for name, problem in zip(NAMES, (SOLVABLE, UNSOLVABLE), strict=True):
            write_board(name, problem)
        solvers = [replace(faulty("denier"), name=SOLVER), "matroid"]
        found = compare([*NAMES, "minimal"], "out", solvers=solvers, sample=1, command=SOLVER)
    return folder / "out", found


@pytest.fixture(scope="module")
def page(raced):
    with open_page(raced[0] / "report.html") as opened:
        yield opened


def column(page, number):
    return texts(page, f"#runs tbody tr:not([hidden]) td:nth-child({number})")


def test_the_page_needs_nothing_else_and_names_stay_text(page):
    assert page.evaluate("[document.scripts.length, document.images.length]") == [1, 0]
    assert set(NAMES.values()) < set(column(page, 1))
    assert set(column(page, 2)) == {SOLVER, "matroid"}


def test_the_verdict_and_the_disagreement_stand_out(page):
    assert texts(page, ".verdict.bad")[0].startswith("DISAGREEMENT on 2 of the instances")
    assert texts(page, "#overview tbody tr:last-child > *") == ["winner", "matroid", "matroid"]
    assert texts(page, ".agreement td")[:4] == ["2 of 2", "1 of 2 ✗", "1 of 2 ✗", "2 of 2"]


def test_every_link_leads_somewhere(page, raced):
    links = page.evaluate("[...document.links].map(link => link.getAttribute('href'))")
    assert sum(link.startswith("certificates/") for link in links) == 6
    for link in links:
        assert texts(page, link) if link.startswith("#") else (raced[0] / link).is_file()


def test_a_heading_sorts_by_its_numbers_both_ways(page):
    # As text, or as runs of digits, these would come in another order.
    cells = ["1,200", "0.5", "0.0999", "12.3", "0.12", "9.00"]
    page.evaluate(f"rows.forEach((row, k) => row.cells[6].textContent = {cells}[k])")
    for descending in (False, True):
        page.click("#runs th:nth-child(7) button")
        expected = sorted(cells, key=lambda cell: float(cell.replace(",", "")), reverse=descending)
        assert column(page, 7) == expected


def test_the_filter_tells_sat_from_unsat(page):
    page.click("#filter")
    page.keyboard.insert_text("SAT matroid")
    assert column(page, 5) == ["sat", "sat"] and texts(page, "#shown") == ["2 of 6."]
    page.evaluate("document.execCommand('undo')")
    assert len(column(page, 5)) == 6


def test_the_page_fits_a_telephone(page):
    resize(page, 400, 800)
    assert page.evaluate("document.documentElement.scrollWidth") <= 400
    assert texts(page, ".outcome")[0].startswith("boards: matroid wins")
    scores = page.locator("#overview table").bounding_box()
    assert scores["x"] + scores["width"] <= 400 and scores["y"] + scores["height"] <= 800
    resize(page, 1280, 900)


@pytest.mark.parametrize("kind", ["scores", "cactus", "scatter"])
def test_a_plot_is_a_file_too_with_names_as_text(raced, page, kind):
    labels = list(ElementTree.parse(raced[0] / f"{kind}-boards.svg").getroot().itertext())
    assert any(text.startswith(SOLVER) for text in labels)
    assert len(texts(page, f"svg[aria-label='boards: {kind} plot']")) == 1


def test_runs_that_solved_nothing_still_give_plots(raced):
    wrong = [run for run in raced[1].runs if run.result.status == "wrong"]
    wrong += [replace(run, entrant="another") for run in wrong]
    plots = suite_plots(Scores("boards", wrong, 1e-5))
    assert [ElementTree.fromstring(svg).get("role") for svg in plots.values()] == ["img"] * 3


def test_a_solver_keeps_its_color_in_a_suite_that_another_skips(raced):
    scores = Scores("boards", [replace(run, entrant="late") for run in raced[1].runs[:1]], 10)
    first, second = "#0072b2", "#d55e00"
    plot = suite_plots(scores, ["absent", "late"])["cactus"]
    assert second in plot and first not in plot
