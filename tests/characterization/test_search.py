"""The search for all solvable boards, and forgeries of its certificate."""

import hashlib
import re
from collections import defaultdict

import pytest
from board_cases import PERFECT, ROOT, boards, run
from forging import PUBLISHED, judge, published, rejection, with_value
from hypothesis import given, settings
from hypothesis import strategies as st

from tgingtli import Board, Goal, parse_board
from tgingtli.boards.catalog import minimal_boards
from tgingtli.boards.decide import decide
from tgingtli.boards.gaps import decompose, shape, symmetries
from tgingtli.characterization.search import search
from tgingtli.checkers import theorem, three_counts
from tgingtli.checkers.characterization import Criterion, establish
from tgingtli.running.task import Limits

THREE = published("perfect-3.json")
FAMILIES = st.integers(0, len(THREE["families"]) - 1)


@pytest.mark.parametrize("goal", Goal)
@pytest.mark.parametrize("colors", [1, 2, 3])
def test_the_search_gives_the_published_bytes(runner, colors, goal):
    found = search(colors, goal, runner, Limits())
    assert found.digest == hashlib.sha256((PUBLISHED / found.file_name).read_bytes()).hexdigest()


def test_the_search_finds_the_minimal_boards_without_the_theorem():
    found = [shape(parse_board(rows)) for rows in THREE["minimal"]]
    assert sorted(found) == sorted(map(shape, minimal_boards()))


def test_a_search_that_is_cut_short_certifies_nothing(cli, tmp_path):
    ran = cli("characterize", "--colors", 3, "--timeout", 1e-6, "--out", tmp_path, "--json")
    assert (ran.status, ran.json["certified"], ran.json["digest"]) == (3, False, None)
    assert not list(tmp_path.glob("*.json"))


def test_the_command_cross_checks(cli, tmp_path):
    ran = cli("characterize", "--colors", 2, "--solver", "cadical", "--out", tmp_path, "--json")
    assert (ran.status, len(ran.json["minimal"])) == (0, 14)
    assert ran.json["cross_check"]["cadical"] == {"sat": 14, "unsat": 11}
    assert cli("verify", tmp_path).status == 0


def without(items, index):
    return [*items[:index], *items[index + 1 :]]


@settings(max_examples=15)
@given(st.integers(0, 84), FAMILIES)
def test_no_board_or_family_can_be_dropped(board, family):
    assert "not covered" in rejection({**THREE, "minimal": without(THREE["minimal"], board)})
    assert "not covered" in rejection({**THREE, "families": without(THREE["families"], family)})


@settings(max_examples=40)
@given(FAMILIES, st.integers(-1, 8))
def test_no_family_can_be_widened(index, gap):
    wider = [*THREE["families"][index]["unbounded"], gap]
    why = rejection(with_value(THREE, ("families", index, "unbounded"), wider))
    assert why.startswith((f"gap {gap} ", "an unbounded gap must be"))


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"colors": 2}, "does not have 2 sinks"),
        ({"colors": 7}, "colors must be an integer from 1 to 6"),
        ({"goal": "damage-free"}, "no shortage"),
        ({"minimal": [], "families": []}, "not covered"),
        ({"minimal": [PERFECT.bare().rows(), *THREE["minimal"]]}, "packet from"),
        ({"minimal": [PERFECT.rows(), *THREE["minimal"]]}, "listed twice"),
        ({"families": THREE["families"] * 2}, "listed twice"),
        (
            {"minimal": [decide(Board(9, 9, PERFECT.sinks)).rows(), *THREE["minimal"]]},
            "not minimal",
        ),
    ],
)
def test_a_forgery_is_rejected_for_its_reason(changes, reason):
    assert reason in rejection({**THREE, **changes})


@pytest.mark.parametrize("sizes", [[(7, 7), (6, 9)], [(7, 7), (6, 9), (5, 10)]])
def test_another_theorem_would_not_be_confirmed(monkeypatch, sizes):
    assert "Theorem 4.6" in judge(THREE).message
    monkeypatch.setitem(theorem.SIZES, "I", sizes)
    assert "Theorem 4.6" not in judge(THREE).message


@settings(max_examples=40)
@given(st.sampled_from(["perfect-3.json", "perfect-4.json"]).map(published), st.data())
def test_a_stretched_family_has_no_layout(fields, data):
    family = data.draw(st.sampled_from(fields["families"]))
    pattern, gaps = decompose(parse_board(family["board"]))
    most = [9 if k in family["unbounded"] else gap for k, gap in enumerate(gaps)]
    member = pattern.board(tuple(gap - data.draw(st.integers(0, gap)) for gap in most))
    result = run(member, "matroid")
    assert (result.verdict, result.status) == ("unsat", "certified")


@settings(max_examples=150)
@given(boards(colors=(2, 3, 3, 4, 5)), st.data())
def test_the_conditions_survive_growth_and_turning(board, data):
    pattern, gaps = decompose(board)
    k = data.draw(st.integers(0, len(gaps) - 1))
    grown = pattern.board((*gaps[:k], gaps[k] + 1, *gaps[k + 1 :]))
    for condition in (three_counts.passes, theorem.holds)[: 1 + (len(board.sinks) == 3)]:
        held = [
            {condition(b.height, b.width, list(b.sinks.values())) for b in symmetries(one)}
            for one in (board, grown)
        ]
        assert held in ([{False}, {False}], [{False}, {True}], [{True}, {True}])


def test_every_board_of_the_real_game_is_needed():
    fields = published("real-game.json")
    first = fields["layouts"][0]
    assert len(fields["layouts"]) == 2408
    assert "18816 placements of the sinks have no" in rejection({**fields, "layouts": []})
    assert "18808 placements" in rejection({**fields, "layouts": [fields["layouts"][1]]})
    assert "listed twice" in rejection({**fields, "layouts": [first, first]})
    assert "is not the game's" in rejection({**fields, "layouts": [PERFECT.rows()]})
    assert "packet from" in rejection({**fields, "layouts": [parse_board(first).bare().rows()]})


def test_the_table_of_least_sizes_for_four_colors():
    sizes = defaultdict(set)
    for board in map(parse_board, published("perfect-4.json")["minimal"]):
        core = decompose(board)[0].core
        sizes[core.height + core.width].add(tuple(sorted((board.height, board.width))))
    page = (ROOT / "docs" / "more-colors.md").read_text()
    assert sorted(sizes) == [4, 5, 6, 7, 8]
    for lines, least in sizes.items():
        assert f"| {lines} | {', '.join(f'{m}x{n}' for m, n in sorted(least))} |" in page


def test_families_that_pass_the_counts_are_named_as_forbidden(monkeypatch):
    """Without the count of room, three colors are as six are: Lemma 4.3's cases are left over."""
    monkeypatch.setattr(three_counts, "enough_room", lambda *_: True)
    facts = establish(published("perfect-3.json"))
    assert facts.criteria == (Criterion.THEOREM,) and len(facts.forbidden) == 4
    assert "deleting empty lines, from any of these 4 configurations: " in str(facts)
    assert all(
        re.fullmatch(r"\dx\d+ with sinks .*, dashed rows .*", one) for one in facts.forbidden
    )
