"""The solver-free decision, against the theorem and against the checkers."""

import pytest
from board_cases import UNSOLVABLE, boards, ends, run
from hypothesis import given, settings
from hypothesis import strategies as st

from tgingtli.boards import decide as deciding
from tgingtli.boards.board import Board, board_with_sinks
from tgingtli.boards.catalog import conditions
from tgingtli.boards.decide import decide
from tgingtli.boards.gaps import boards_of_size
from tgingtli.boards.obstruction import explain
from tgingtli.boards.packets import Goal
from tgingtli.checkers import three_counts


@pytest.mark.parametrize("size", [(5, 10), (5, 11), (5, 13), (6, 8), (6, 9), (7, 7), (7, 8)])
def test_it_agrees_with_the_theorem(size):
    legal = boards_of_size(*size, 3, margin=2)
    assert legal
    for board in legal:
        result = run(board, "matroid")
        assert result.status == "certified"
        assert (result.verdict == "sat") == all(conditions(board))


@settings(max_examples=120)
@given(boards(colors=(2, 3, 4, 5, 6)) | boards(margin=1))
def test_every_answer_is_certified_and_the_counts_foretell_it(board):
    result = run(board, "matroid")
    assert result.status == "certified"
    passes = three_counts.passes(board.height, board.width, list(board.sinks.values()))
    assert (result.verdict == "sat") == passes or (passes and len(board.sinks) == 6)


@given(boards(colors=(2, 3, 4), slack=9))
def test_deciding_a_shrunk_board_gives_the_same_answer(board):
    whole = run(board, "matroid")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(deciding, "SMALL", 0)
        shrunk = run(board, "matroid")
    assert (shrunk.verdict, shrunk.status) == (whole.verdict, "certified")


@settings(max_examples=15)
@given(boards(colors=(1, 2, 3)), st.integers(0, 6))
def test_its_layouts_deliver_step_by_step(board, more):
    """One more line on every side leaves room for a layout of up to three colors."""
    sinks = [(row + 1, column + 1) for row, column in board.sinks.values()]
    layout = decide(board_with_sinks(board.height + 2 + more, board.width + 2, sinks))
    assert isinstance(layout, Board) and set(ends(layout)) == {"delivered"}


@pytest.mark.parametrize(
    ("sinks", "verdict"),
    [([(2, 2), (2, 3), (3, 2)], "unsat"), ([(2, 2), (2, 4), (150, 97)], "sat")],
)
def test_a_large_board(sinks, verdict):
    result = run(board_with_sinks(200, 100, sinks), "matroid")
    assert (result.verdict, result.status) == (verdict, "certified")


def test_an_obstruction_is_explained_with_its_count():
    (sentence,) = explain(UNSOLVABLE, Goal.PERFECT, decide(UNSOLVABLE))
    assert "5 arrows (1 red, 2 green, 2 blue)" in sentence
    assert "room for only 4" in sentence
