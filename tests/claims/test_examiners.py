"""The examinations of section 4, and of what lies beyond the paper."""

from collections import Counter

import pytest
from board_cases import ends
from forging import PUBLISHED

from tgingtli import Board, parse_board
from tgingtli.boards.catalog import conditions, minimal_boards, unsolvable_boards
from tgingtli.boards.decide import decide
from tgingtli.boards.gaps import boards_of_size, shape
from tgingtli.claims import beyond, colorings, induction
from tgingtli.claims.entry import Context, Failed
from tgingtli.claims.ledger import CLAIMS, examine
from tgingtli.claims.minimal import APPENDIX
from tgingtli.formulas.formula import Formula
from tgingtli.problems.sat import SatProblem
from tgingtli.solving.plan import Plan

ELSEWHERE = {"2.1", "2.2", "3.1", "3.2", "3.3", "3.4", "3.5", "sigma-2", "simulation", "counting"}
"""These are examined in tests/formulas and tests/reductions."""


@pytest.fixture(scope="module")
def context(runner):
    return Context(Plan(("matroid",)), runner)


@pytest.fixture(scope="module")
def entries(context):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(colorings, "minimal_boards", lambda: minimal_boards()[::10])
        patch.setattr(colorings, "TRIALS", 40)
        patch.setattr(beyond, "COLORS", range(1, 4))
        return {c.id: examine(c, context) for c in CLAIMS if c.id not in ELSEWHERE}


def test_every_numbered_claim_is_in_the_ledger():
    numbers = ["2.1", "2.2", *(f"3.{k}" for k in range(1, 6)), *(f"4.{k}" for k in range(1, 10))]
    assert [claim.id for claim in CLAIMS[:16]] == numbers


def test_every_examination_holds_and_names_what_it_has_not_checked(entries):
    checked = [name for name, entry in entries.items() if entry.strength == "checked"]
    assert checked == ["4.7", "real-game"]
    for name, entry in entries.items():
        assert entry.strength and entry.evidence and len(entry.scope) <= 60, name
        assert entry.assumptions or entry.strength != "argued", name
    repaired = [name for name, entry in entries.items() if entry.repair]
    assert repaired == ["4.1", "4.9"]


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
    assert listed and listed == [board for board in legal if not isinstance(decide(board), Board)]


@pytest.mark.parametrize(
    ("claim", "name"),
    [
        *(
            (claim, "perfect-3.json")
            for claim in ("4.2", "4.3", "4.4", "4.5", "4.6", "more-colors")
        ),
        ("4.4", "perfect-4.json"),
        ("damage-free", "damage-free-3.json"),
        ("real-game", "real-game.json"),
    ],
)
def test_what_is_proved_comes_with_the_published_certificate(entries, claim, name):
    assert entries[claim].standing == "proved"
    assert entries[claim].certificates[name].text() == (PUBLISHED / name).read_text()


def test_the_arithmetic_proves_nothing_false_and_nothing_vacuous(runner):
    context = Context(Plan(), runner)
    for implication in (lambda b: (b.margins_hold(), b.conditions()), lambda _: ("false", "true")):
        with pytest.raises(Failed):
            induction.prove(context, "QF_LIA", implication)


def test_lemma_4_1_has_witnesses_that_loop(entries):
    entry = entries["4.1"]
    witness = entry.findings[0].witness
    assert entry.standing == "repaired"
    assert witness["smallest"] == ["R  r> r<"]
    assert "loop" in ends(parse_board(witness["shortest_path_tree"]))
    uniform, shortest, queue = witness["failed"].values()
    assert uniform > shortest > queue == 0


def test_lemma_4_9_has_boards_with_no_row_to_remove(entries):
    entry = entries["4.9"]
    stuck = [parse_board(rows) for rows in entry.findings[0].witness["boards"]]
    assert (entry.standing, len(stuck)) == ("repaired", 23)
    assert "by z3 and cvc5" in entry.evidence[0]
    for board in stuck:
        assert all(conditions(board))
        assert {row for row, _ in board.sinks.values()} == {2, 3, 4}


def test_the_chosen_solvers_give_way_where_they_have_no_encoding(context):
    (decision,) = context.decide([SatProblem(Formula(1, ((1,),)))], "", context.plan)
    assert (decision.verdict, decision.certified) == ("sat", True)


def test_the_search_finds_each_case_of_lemma_4_3_once(entries):
    (finding,) = entries["4.3"].findings
    assert [figure.caption for figure in finding.figures] == [f"Case ({x})" for x in "abcd"]
