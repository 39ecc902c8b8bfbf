"""Sources as users type them, and the check that a board has them."""

import re
from collections.abc import Iterable

from tgingtli.boards.board import Board, Color, Side, Source
from tgingtli.errors import InputError

COLOR_NAMES = {name: color for color in Color for name in (color.lower(), color.word)}


def parse_source(text: str) -> Source:
    """Read `red:left:3` or `R:left:3`: a color, a side, and the row or column from 0."""
    match re.split(r"[:,\s]+", text.strip().lower()):
        case [color, side, index] if (
            color in COLOR_NAMES and side in list(Side) and index.isdecimal() and len(index) < 20
        ):
            return Source(COLOR_NAMES[color], Side(side), int(index))
    raise InputError(
        f"{text[:40]!r} is not a color, a side ({', '.join(Side)}) and a number, as in red:left:3"
    )


def sources_on(board: Board, sources: Iterable[Source | str]) -> tuple[Source, ...]:
    """The sources in order, each once, provided that each can enter the board."""
    found = set()
    for source in sources:
        color, side, index = parse_source(source) if isinstance(source, str) else source
        if color not in list(Color) or side not in list(Side) or type(index) is not int:
            raise InputError(f"{source!r} is not a color, a side and a number")
        color, side = Color(color), Side(side)
        name = f"source {color.word}:{side}:{index}"
        edges = board.height if side in (Side.LEFT, Side.RIGHT) else board.width
        if color not in board.sinks:
            raise InputError(f"{name}: the board has no {color.word} sink")
        if not 0 <= index < edges:
            raise InputError(f"{name}: the {side} side has the edges 0 to {edges - 1}")
        found.add(Source(color, side, index))
    return tuple(sorted(found))
