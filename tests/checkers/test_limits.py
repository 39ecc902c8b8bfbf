"""Files that could stall the checkers, or hide something from a reader."""

import os
import subprocess
import sys

import pytest
from board_cases import ROOT
from forging import PUBLISHED, judge, published

from tgingtli.boards.board import board_with_sinks
from tgingtli.checkers import board as board_checker
from tgingtli.checkers import clauses
from tgingtli.problems.layout import LayoutProblem


def test_a_formula_stops_growing_at_its_limit(monkeypatch):
    monkeypatch.setattr(clauses, "MAX_CLAUSES", 100)
    report = judge(published("examples/five-sources.json"))
    assert (report.status, report.message) == (
        "unreadable",
        "the formula is past the limit of 100 clauses",
    )


@pytest.mark.parametrize(
    ("name", "changes", "limit"),
    [
        ("no-win", {"board": ["R B" + " ." * 3, *[". . . . ."] * 4]}, "16 free cells"),
        ("count", {"board": ["R G B" + " ." * 9, *[" ." * 12] * 60]}, "700 free cells"),
        ("fewest-arrows", {"board": ["R G B" + " ." * 97, *[" ." * 100] * 1000]}, "100000 free"),
        ("five-sources", {"other_than": [[]] * 257}, "256 layouts"),
    ],
)
def test_a_claim_past_a_limit_is_not_called_false(name, changes, limit):
    report = judge(published(f"examples/{name}.json") | changes)
    assert (report.status, limit in report.message) == ("unreadable", True), report


def test_a_loop_nearby_is_found_without_searching_the_board(monkeypatch):
    monkeypatch.setattr(board_checker, "MAX_STEPS", 100)
    rows = ["R r>" + " ." * 48, "G ." + " ." * 48, *[" ." * 50] * 48]
    source = {"color": "R", "side": "bottom", "index": 25}
    fields = {"format": 1, "kind": "board", "verdict": "unsat", "goal": "damage-free"}
    fields |= {"board": rows, "needs": [{"source": source, "arrows": []}], "proof": {"lrat": []}}
    assert "can do without" in judge(fields).message


def test_long_lines_get_no_huge_implied_clauses():
    sources = (("R", "left", 0), ("G", "left", 0))
    formula = LayoutProblem(
        board_with_sinks(3, 400, [(1, 1), (1, 5)]), sources=sources
    ).direct_encoding()
    assert sum(len(clause) > 300 for clause in formula.clauses) == 2


def test_deep_splits_of_a_large_board_are_refused():
    board = board_with_sinks(600, 600, [(9, column) for column in range(9, 15)])
    obstruction = leaf = {"marked": []}
    for color, between in ["R", "GB"], ["R", "BY"], ["R", "YM"], ["R", "MC"], ["G", "BY"]:
        split = {"color": color, "between": list(between)}
        obstruction = {"split": split, "used": obstruction, "unused": leaf}
    fields = {**published("unsolvable/001-5x7.json"), "board": board.rows()}
    assert "too many cases" in judge({**fields, "obstruction": obstruction}).message


@pytest.mark.parametrize(
    ("data", "status", "message"),
    [
        ("p cnf 1 2\n1 0\n-1 0\rc a comment\n".encode("utf-16"), 2, "line 3: ambiguous: a carr"),
        ("p cnf 2 2\n1 0\n-1 c note\u2028\xa0 2\n0\n".encode(), 2, "line 3: ambiguous: an unusual"),
        (b"p cnf 12 2\n1 0\n-1", 0, "warning: the last clause has no closing 0"),
        (b"p cnf 1 2\n1 0\n-1 0\nc " + b"\v" * 300_000, 0, "is unsatisfiable"),
    ],
    ids=range(4),
)
def test_a_formula_that_a_reader_could_take_for_another(cli, tmp_path, data, status, message):
    (tmp_path / "f.cnf").write_bytes(data)
    (tmp_path / "f.lrat").write_text("3 0 1 2 0\n")
    ran = cli("verify", tmp_path / "f.cnf", tmp_path / "f.lrat")
    assert ran.status == status
    assert message in ran.out + ran.err


def test_a_linked_folder_does_not_pass_in_silence(cli, tmp_path):
    (tmp_path / "good.json").write_bytes((PUBLISHED / "perfect-1.json").read_bytes())
    (tmp_path / "more").symlink_to(PUBLISHED / "examples")
    ran = cli("verify", tmp_path)
    assert ran.status == 2
    assert "more: not a plain file" in ran.err


def test_a_closed_input_and_an_ascii_terminal(tmp_path):
    name = tmp_path / "\xe9.json"
    name.write_bytes((PUBLISHED / "perfect-1.json").read_bytes())
    ran = subprocess.run(
        [sys.executable, "-m", "checkers", name, "-"],
        cwd=ROOT,
        env={**os.environ, "PYTHONIOENCODING": "ascii"},
        preexec_fn=lambda: os.close(0),
        capture_output=True,
        text=True,
    )
    assert (ran.returncode, ran.stderr) == (2, "UNREADABLE -: standard input is closed\n")
    assert "\\xe9.json: every empty 1-color board" in ran.stdout
