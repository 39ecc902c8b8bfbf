"""The gadgets of Theorem 2.2 that have a fixed shape, and that of the parsimonious reduction.

They are ours, designed from the paper's text without its figures. In a drawing, `?` is a
cell that the player may fill, and `#` a filled cell that no packet reaches.
"""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from tgingtli.boards.board import Arrow, Board, Cell, Color, Direction, Side, Source
from tgingtli.formulas.formula import COLORS

FILLER = Arrow(Color.RED, Direction.UP)
"""What stands in a cell that no packet reaches."""


class Tile(Board):
    """A piece of a board. Unlike a board, it needs no sinks."""

    def __post_init__(self) -> None:
        pass


class Passage(NamedTuple):
    """A way through a gadget. It takes `steps` steps, and its `last` cell points it out."""

    source: Source
    last: Cell
    steps: int


@dataclass(frozen=True)
class Gadget:
    """A tile, and a promise that the tests check: the player can open any `capacity`
    of the passages at once but no more, and a packet that takes none loops inside."""

    name: str
    tile: Tile
    passages: tuple[Passage, ...]
    capacity: int


def _tile(drawing: str, color: Color | None = None) -> Tile:
    """An arrow with no letter has the given color."""
    rows = [line.split() for line in drawing.strip().splitlines()]
    arrows = {
        (row, column): FILLER
        if word == "#"
        else Arrow(color or Color(word[0].upper()), Direction(word[-1]))
        for row, words in enumerate(rows)
        for column, word in enumerate(words)
        if word != "?"
    }
    return Tile(len(rows), len(rows[0]), {}, arrows)


@cache
def variable(color: Color) -> Gadget:
    """Up leads to the path of the literal x, and down to that of its negation."""
    drawing = """
        #  >  >
        >  ?  <
        #  >  >
    """
    source = Source(color, Side.LEFT, 1)
    passages = Passage(source, (0, 2), 4), Passage(source, (2, 2), 4)
    return Gadget("variable", _tile(drawing, color), passages, capacity=1)


@cache
def merge(color: Color) -> Gadget:
    """Both literal paths leave by the row between them, toward the next variable."""
    drawing = """
        >  v
        <  <
        >  ^
    """
    passages = tuple(Passage(Source(color, Side.LEFT, row), (1, 0), 4) for row in (0, 2))
    return Gadget("merge", _tile(drawing, color), passages, capacity=2)


@cache
def clause() -> Gadget:
    """A stream passes only by an upward arrow of its own, and there is room for two."""
    drawing = """
        #   #   #   b>  b>  bv  #   #
        #   #   #   g>  g>  r>  gv  #
        #   #   #   r>  r>  g>  b>  rv
        r>  g>  b>  ?   ?   r<  b<  g<
        r^  g^  b^  r^  r^  bv  gv  rv
        r^  g^  b^  g^  g^  bv  gv  rv
        r^  g^  b^  b^  b^  bv  gv  rv
    """
    passages = tuple(
        Passage(Source(color, Side.BOTTOM, k), (6, 7 - k), 16) for k, color in enumerate(COLORS)
    )
    return Gadget("clause", _tile(drawing), passages, capacity=2)


@cache
def conflict() -> Gadget:
    """Blue crosses by row 1 or red by column 1, each by an arrow of its own, but not both."""
    drawing = """
        b>  b>  rv  b>  b>
        b>  b>  bv  b>  b>
        b>  r>  ?   r<  b^
        b>  b>  b^  b>  b>
        b>  rv  r<  b>  b>
    """
    across = Passage(Source(Color.BLUE, Side.LEFT, 1), (1, 4), 7)
    down = Passage(Source(Color.RED, Side.TOP, 1), (4, 1), 7)
    return Gadget("conflict", _tile(drawing), (across, down), capacity=1)
