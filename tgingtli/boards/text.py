"""Reads board text (`docs/formats.md`)."""

import re
from collections.abc import Iterable

from tgingtli.boards.board import Arrow, Board, Cell, Color, Direction, oversize
from tgingtli.checkers.rules import MAX_SIDE
from tgingtli.errors import error_at
from tgingtli.files import PathLike, read_text, source_name

_CELL = re.compile(r"[RGBYMCrgbymc][\^vV<>]?|\S")
_ARROWS = {color + way.upper(): Arrow(color, way) for color in Color for way in Direction}
_SINKS = {color.value: color for color in Color}
_INVISIBLE = re.compile("[\ufeff\u200b\x1a]")  # stray byte-order marks, and DOS's end of file


def parse_board(text: str | Iterable[str], source: str = "board") -> Board:
    """Read board text, or a list of its rows. Error messages start with `source`."""
    lines = re.split(r"\r\n?|\n", text) if isinstance(text, str) else text
    sinks: dict[Color, Cell] = {}
    arrows: dict[Cell, Arrow] = {}
    first_arrow: dict[Color, tuple[int, int]] = {}
    height = width = 0
    for number, whole in enumerate(lines, 1):
        line = _INVISIBLE.sub(" ", whole.partition("#")[0]).rstrip()
        count = 0
        for count, match in enumerate(_CELL.finditer(line), 1):
            if match[0] == "." and count <= (width or MAX_SIDE):
                continue
            cell, place, word = (height, count - 1), (number, match.start() + 1), match[0].upper()
            if word != "." and word not in _SINKS and word not in _ARROWS:
                raise error_at(source, *place, _unknown(match[0]))
            if count > (width or MAX_SIDE):
                longer = f"this row is longer than the first, which has {width} cells"
                raise error_at(source, *place, longer if width else f"{oversize(1, count)}")
            if word in _ARROWS:
                arrows[cell] = _ARROWS[word]
                first_arrow.setdefault(arrows[cell].color, place)
            elif (color := _SINKS[word]) in sinks:
                cause = f"a second {color.word} sink; the first is in cell {sinks[color]}"
                raise error_at(source, *place, cause)
            else:
                sinks[color] = cell
        if not count:
            continue
        if count < width:
            cause = f"this row has {count} cells, but the first has {width}"
            raise error_at(source, number, len(line) + 1, cause)
        height, width = height + 1, count
        if too_large := oversize(height, width):
            raise error_at(source, number, 1, too_large)
    for color, place in first_arrow.items():
        if color not in sinks:
            raise error_at(source, *place, f"a {color.word} arrow, but no {color.word} sink")
    if not sinks:
        raise error_at(source, 1, 1, "the board has no sink" if height else "there is no board")
    return Board(height, width, sinks, arrows)


def _unknown(text: str) -> str:
    return (
        f"unknown cell {text!r}: a cell is '.', a color ({' '.join(Color)}), "
        f"or a color followed by one of {' '.join(Direction)}"
    )


def read_board(path: PathLike) -> Board:
    """Read a file of board text; "-" is standard input."""
    return parse_board(read_text(path), source_name(path))
