"""The ledger, and the examinations of section 4."""

import re
from collections import Counter

import pytest
from board_cases import ROOT, ends
from forging import PUBLISHED

from tgingtli import Board, parse_board
from tgingtli.backends import BACKENDS, Backend
from tgingtli.boards.catalog import conditions, minimal_boards, unsolvable_boards
from tgingtli.boards.decide import decide
from tgingtli.boards.gaps import boards_of_size, shape
from tgingtli.checkers import theorem
from tgingtli.claims import induction
from tgingtli.claims.entry import Context, Failed
from tgingtli.claims.ledger import CLAIMS, examine, run_audit, select
from tgingtli.claims.minimal import APPENDIX
from tgingtli.problems.model import Dialect
from tgingtli.solving.plan import Plan


def examined(runner, claim, *solvers):
    audit = run_audit(select([claim]), Plan(solvers), runner)
    return audit, *audit.entries.values()


def test_every_numbered_claim_is_in_the_ledger_and_in_the_findings():
    numbers = ["2.1", "2.2", *(f"3.{k}" for k in range(1, 6)), *(f"4.{k}" for k in range(1, 10))]
    assert [claim.id for claim in CLAIMS[:16]] == numbers
    page = (ROOT / "docs" / "findings.md").read_text()
    assert re.findall(r"^\| (?:Lemma|Theorem) (\d\.\d) ", page, re.MULTILINE) == numbers


def test_the_minimal_boards_are_those_of_the_appendix(cli, tmp_path):
    solvers = ("--solver", "cadical", "--solver", "matroid")
    ran = cli("audit", "--claim", "4.7", *solvers, "--json", "--out", tmp_path)
    (claim,) = ran.json["claims"]
    assert (ran.status, claim["id"], claim["status"]) == (0, "4.7", "proved")
    assert Counter(board["group"] for board in claim["boards"]) == APPENDIX
    assert len({shape(parse_board(board["board"])) for board in claim["boards"]}) == 85
    assert {len(board["results"]) for board in claim["boards"]} == {2}
    assert cli("verify", tmp_path).out.endswith("Verified 170 of 170.\n")
    for path in tmp_path.glob("certificates/*/*.matroid.json"):
        assert path.read_bytes() == (PUBLISHED / "minimal" / path.name).read_bytes()


@pytest.mark.parametrize("size", [(5, 9), (5, 13), (6, 9), (7, 7), (7, 8), (8, 8)])
def test_the_list_of_unsolvable_boards_misses_none(size):
    legal = boards_of_size(*size, 3, margin=2)
    listed = [board for board in unsolvable_boards(8, 13) if (board.height, board.width) == size]
    assert listed == [board for board in legal if not isinstance(decide(board), Board)]


@pytest.fixture(scope="module")
def context(runner):
    return Context(Plan(("matroid",)), runner)


@pytest.mark.parametrize("claim", ["4.2", "4.3", "4.4", "4.5", "4.6", "more-colors"])
def test_what_is_proved_comes_with_certificates(context, claim):
    entry = examine(*select([claim]), context)
    assert entry.standing == "proved"
    assert entry.certificates["perfect-3.json"].text() == (PUBLISHED / "perfect-3.json").read_text()


def test_a_false_theorem_would_be_refuted(runner, monkeypatch):
    monkeypatch.setitem(theorem.SIZES, "I", [(7, 7), (6, 9)])
    audit, entry = examined(runner, "4.6", "matroid")
    assert entry.standing == "refuted"
    assert "is proved" not in audit.verdict


def test_the_arithmetic_proves_nothing_false_and_nothing_vacuous(runner):
    context = Context(Plan(), runner)
    for implication in (lambda b: (b.margins_hold(), b.conditions()), lambda _: ("false", "true")):
        with pytest.raises(Failed):
            induction.prove(context, "QF_LIA", implication)


def test_lemma_4_1_has_witnesses_that_loop(runner):
    _, entry = examined(runner, "4.1")
    witness = entry.findings[0].witness
    assert entry.standing == "repaired"
    assert witness["smallest"] == ["R  r> r<"]
    assert "loop" in ends(parse_board(witness["shortest_path_tree"]))
    uniform, shortest, queue = witness["failed"].values()
    assert uniform > shortest > queue == 0


def test_lemma_4_9_has_boards_with_no_row_to_remove(runner):
    _, entry = examined(runner, "4.9")
    stuck = [parse_board(rows) for rows in entry.findings[0].witness["boards"]]
    assert (entry.standing, len(stuck)) == ("repaired", 23)
    assert "by z3 and cvc5" in entry.evidence[0]
    for board in stuck:
        assert all(conditions(board))
        assert {row for row, _ in board.sinks.values()} == {2, 3, 4}


def test_a_time_out_is_no_verdict(cli):
    ran = cli("audit", "--claim", "4.7", "--solver", "z3", "--timeout", 1e-6, "--json")
    assert (ran.status, ran.json["ok"], ran.json["claims"][0]["status"]) == (3, False, "undecided")


def test_a_liar_fails_the_audit_and_is_saved(cli, tmp_path, monkeypatch):
    liar = Backend("liar", Dialect.CNF, "planted", option="denies everything")
    monkeypatch.setitem(BACKENDS, "liar", liar)
    monkeypatch.setattr("tgingtli.claims.minimal.minimal_boards", lambda: minimal_boards()[:2])
    ran = cli("audit", "--claim", "4.7", "--solver", "liar", "--out", tmp_path)
    assert ran.status == 1
    assert "WRONG ANSWER: liar says unsat" in ran.err
    assert "The audit FAILED on: Lemma 4.7." in ran.out
    assert parse_board((tmp_path / "disputes/1/board.txt").read_text()) == minimal_boards()[0]


def test_an_unknown_claim(cli):
    ran = cli("audit", "--claim", "9.9")
    assert ran.status == 2
    assert "no claim '9.9'; choose from 2.1" in ran.err


def test_the_search_finds_each_case_of_lemma_4_3_once(context):
    (finding,) = examine(*select(["4.3"]), context).findings
    assert [figure.caption for figure in finding.figures] == [f"Case ({x})" for x in "abcd"]
