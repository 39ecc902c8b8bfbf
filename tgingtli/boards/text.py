"""Reads board text (`docs/formats.md`)."""

import re
from collections.abc import Iterable

from tgingtli.boards.board import Arrow, Board, Cell, Color, Direction, oversize
from tgingtli.boards.drawings import MAX_LINES, find_rows
from tgingtli.errors import InputError, error_at
from tgingtli.files import PathLike, read_text, source_name

MAX_BYTES = 64 * 2**20

_ARROWS = {color + way.upper(): Arrow(color, way) for color in Color for way in Direction}
_SINKS = {color.value: color for color in Color}


def parse_board(text: str | Iterable[str], source: str = "board", *, first_line: int = 1) -> Board:
    """Read board text, or a list of its rows. Errors and warnings start with `source`."""
    if isinstance(text, str):
        if len(text) > MAX_BYTES:
            raise InputError(f"{source}: larger than the limit of {MAX_BYTES >> 20} MiB")
        text = re.split(r"\r\n?|\n", text, maxsplit=MAX_LINES)
    rows = find_rows(text, source, first_line)
    sinks: dict[Color, Cell] = {}
    arrows: dict[Cell, Arrow] = {}
    width = len(rows[0].cells) if rows else 0
    for number, row in enumerate(rows):
        for column, word in [pair for pair in enumerate(row.cells) if pair[1] != "."]:
            if arrow := _ARROWS.get(word.upper()):
                arrows[number, column] = arrow
            elif (color := _SINKS.get(word.upper())) is None:
                raise row.error(_unknown(word[:20]), column)
            elif color in sinks:
                cause = f"a second {color.word} sink; the first is in cell {sinks[color]}"
                raise row.error(cause, column)
            else:
                sinks[color] = number, column
        if len(row.cells) > width:
            raise row.error(f"this row is longer than the first, which has {width} cells", width)
        if len(row.cells) < width:
            raise row.error(
                f"this row has {len(row.cells)} cells, but the first has {width}", width
            )
        if too_large := oversize(number + 1, width):
            raise row.error(too_large)
    for (number, column), (color, _) in arrows.items():
        if color not in sinks:
            raise rows[number].error(f"a {color.word} arrow, but no {color.word} sink", column)
    if not sinks:
        raise error_at(
            source, first_line, 1, "the board has no sink" if rows else "there is no board"
        )
    return Board(len(rows), width, sinks, arrows)


def _unknown(text: str) -> str:
    return (
        f"unknown cell {text!r}: a cell is '.', a color ({' '.join(Color)}), "
        f"or a color followed by one of {' '.join(Direction)}"
    )


def read_board(path: PathLike) -> Board:
    """Read a file of board text; "-" is standard input."""
    return parse_board(read_text(path, MAX_BYTES), source_name(path))
