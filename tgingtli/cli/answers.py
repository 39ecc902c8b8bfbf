"""An answer as text."""

import sys
from collections.abc import Collection

from tgingtli.boards.board import Board, Cell
from tgingtli.pictures.terminal import board_text, wants_color
from tgingtli.solving.answer import Answer
from tgingtli.solving.layouts import Solution

_TERMINAL_CELLS = 10_000
_TERMINAL_VARIABLES = 1000
_REMEDY = "would flood the terminal: use --out, --json or a pipe"


def describe(answer: Answer) -> list[str]:
    return [answer.headline, *map(_drawn, answer.layouts)]


def why_not(solution: Solution) -> list[str]:
    if not solution.explanation:
        return []
    board = solution.problem.board
    marked = {cell for reason in solution.reasons for cell in reason.marked}
    starred = marked - board.arrows.keys() - set(board.sinks.values())
    return [_drawn(board, marked), "* marks a cell. " * bool(starred) + solution.explanation]


def _drawn(board: Board, marked: Collection[Cell] = ()) -> str:
    if sys.stdout.isatty() and board.height * board.width > _TERMINAL_CELLS:
        return f"(The {board.size} board {_REMEDY}.)"
    return board_text(board, marked, wants_color())


def values(model: list[int] | None) -> list[str]:
    if model and sys.stdout.isatty() and len(model) > _TERMINAL_VARIABLES:
        return [f"({len(model):,} values {_REMEDY}.)"]
    return [in_lines(model)] if model else []


def in_lines(numbers: list[int], prefix: str = "") -> str:
    lines = (numbers[start : start + 10] for start in range(0, len(numbers), 10))
    return "\n".join(prefix + " ".join(map(str, line)) for line in lines)
