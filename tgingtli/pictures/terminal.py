"""Boards for the terminal: the board text itself, in color."""

import os
import sys
from collections.abc import Collection

from tgingtli.boards.board import Board, Cell, Color

_CODES = dict(zip(Color, (31, 32, 94, 33, 35, 36), strict=True))


def wants_color() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR")


def board_text(board: Board, marked: Collection[Cell] = (), color: bool = False) -> str:
    """A free cell that an obstruction or a path marks shows as `*`."""
    if not color and not marked:
        return str(board)
    pad = 2 if board.arrows else 1
    lines = []
    for row, text in enumerate(board.rows()):
        cells = []
        for column, word in enumerate(text.split()):
            cell = ("*" if word == "." and (row, column) in marked else word).ljust(pad)
            if color and word != ".":
                style = "1;7;" if word.isupper() else ""
                cell = f"\033[{style}{_CODES[Color(word[0].upper())]}m{cell}\033[0m"
            cells.append(cell)
        lines.append(" ".join(cells).rstrip())
    return "\n".join(lines)
