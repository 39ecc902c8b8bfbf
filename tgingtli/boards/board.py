"""Boards, and the things that stand on them."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from operator import index
from typing import NamedTuple

from tgingtli.checkers.rules import MAX_CELLS, MAX_SIDE, STEPS
from tgingtli.errors import InputError

Cell = tuple[int, int]
"""(row, column), from 0 at the top left."""


class Color(StrEnum):
    RED = "R"
    GREEN = "G"
    BLUE = "B"
    YELLOW = "Y"
    MAGENTA = "M"
    CYAN = "C"

    @property
    def word(self) -> str:
        return self.name.lower()


class Direction(StrEnum):
    UP = "^"
    DOWN = "v"
    LEFT = "<"
    RIGHT = ">"

    @property
    def step(self) -> tuple[int, int]:
        return STEPS[self]


class Side(StrEnum):
    TOP = "top"
    BOTTOM = "bottom"
    LEFT = "left"
    RIGHT = "right"


class Arrow(NamedTuple):
    color: Color
    direction: Direction


class Source(NamedTuple):
    """Packets of one color that enter from a side, at the row or column `index`."""

    color: Color
    side: Side
    index: int  # type: ignore[assignment]  # hides tuple.index

    @classmethod
    def of(cls, source: tuple[str, str, int]) -> "Source":
        """From the checkers' form."""
        return cls(Color(source[0]), Side(source[1]), source[2])

    def to_json(self) -> dict[str, str | int]:
        return {"color": str(self.color), "side": str(self.side), "index": self.index}

    @property
    def edge(self) -> str:
        line = "row" if self.side in (Side.LEFT, Side.RIGHT) else "column"
        return f"the {self.side}, {line} {self.index}"

    @property
    def words(self) -> str:
        return f"{self.color.word} from {self.edge}"


def oversize(height: int, width: int) -> str | None:
    """Why a board of this size is refused, if it is."""
    if max(height, width) > MAX_SIDE or height * width > MAX_CELLS:
        return f"a board has at most {MAX_SIDE:,} rows or columns, and {MAX_CELLS:,} cells"
    return None


def _arrow(color: str, direction: str) -> Arrow:
    return Arrow(Color(color), Direction(direction))


@dataclass(frozen=True)
class Board:
    """A grid with one sink for each of its colors. With arrows on it, it is a layout."""

    height: int
    width: int
    sinks: Mapping[Color, Cell]
    arrows: Mapping[Cell, Arrow] = field(default_factory=dict)

    def __post_init__(self) -> None:
        try:  # copies, so that the caller cannot change a board that has been checked
            size = index(self.height), index(self.width)
            places = {color: (index(row), index(at)) for color, (row, at) in self.sinks.items()}
            kinds = {kind: _arrow(*kind) for kind in set(self.arrows.values())}
            arrows = {(index(row), index(at)): kinds[k] for (row, at), k in self.arrows.items()}
        except (TypeError, ValueError, AttributeError) as error:
            raise InputError(
                "a board's size and cells are whole numbers, and an arrow is a color and one of "
                f"{' '.join(Direction)} ({error})"
            ) from None
        if cause := oversize(*size):
            raise InputError(cause)
        if not self.sinks or not set(self.sinks) <= set(Color):
            raise InputError(f"a board needs a sink, and its colors are {' '.join(Color)}")
        # One order of colors, so that equal boards give equal models and equal certificates.
        sinks = {color: places[color] for color in Color if color in places}
        vars(self).update(height=size[0], width=size[1], sinks=sinks, arrows=arrows)
        filled = [*sinks.values(), *self.arrows]
        if len(set(filled)) < len(filled):
            raise InputError("a sink shares its cell with another sink or an arrow")
        for cell in filled:
            if not (0 <= cell[0] < self.height and 0 <= cell[1] < self.width):
                raise InputError(f"cell {cell} is off the {self.size} board")
        for cell, (color, _) in self.arrows.items():
            if color not in sinks:
                raise InputError(f"the arrow at {cell} has a color with no sink")

    def __hash__(self) -> int:
        return hash((self.height, self.width, *self.sinks.items(), frozenset(self.arrows.items())))

    def __repr__(self) -> str:
        sinks = " ".join(f"{color}({row},{column})" for color, (row, column) in self.sinks.items())
        arrows = f"{len(self.arrows):,} arrow{'s' * (len(self.arrows) != 1)}"
        return f"<Board {self.size}, sinks {sinks}, {arrows}>"

    def __str__(self) -> str:
        return "\n".join(self.rows())

    @property
    def size(self) -> str:
        return f"{self.height}x{self.width}"

    def rows(self) -> list[str]:
        """The board text, a row a string."""
        pad = 2 if self.arrows else 1
        grid = [[".".ljust(pad)] * self.width for _ in range(self.height)]
        for color, (row, column) in self.sinks.items():
            grid[row][column] = color.ljust(pad)
        for (row, column), (color, direction) in self.arrows.items():
            grid[row][column] = color.lower() + direction
        return [" ".join(cells).rstrip() for cells in grid]

    def free_cells(self) -> Iterator[Cell]:
        """The cells with no sink and no arrow, row by row."""
        sinks = set(self.sinks.values())
        for row in range(self.height):
            for column in range(self.width):
                if (row, column) not in sinks and (row, column) not in self.arrows:
                    yield row, column

    def bare(self) -> "Board":
        """The board without its arrows."""
        return Board(self.height, self.width, self.sinks)

    def with_arrows(self, arrows: Mapping[Cell, Arrow]) -> "Board":
        return Board(self.height, self.width, self.sinks, {**self.arrows, **arrows})


def board_with_sinks(height: int, width: int, cells: Iterable[Cell]) -> Board:
    """An empty board whose sinks take the colors in reading order."""
    return Board(height, width, dict(zip(Color, sorted(cells), strict=False)))
