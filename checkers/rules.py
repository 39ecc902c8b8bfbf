"""The rules of the game, to be held against section 1 of the paper.

A packet enters at a boundary edge and moves straight on. An arrow of its own color turns
it; other arrows are ignored. It ends in a sink, off the board, or in a loop.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from .reading import Rejected, items, require, within

COLORS = tuple("RGBYMC")
_ARROW_COLORS = "".join(COLORS).lower()
STEPS = {"^": (-1, 0), "v": (1, 0), "<": (0, -1), ">": (0, 1)}
MAX_SIDE = 10_000
MAX_CELLS = 4_000_000

DELIVERED, WRONG_SINK, OFF_BOARD, LOOP = "delivered", "wrong sink", "off the board", "loop"
GOALS = {"perfect": (DELIVERED,), "damage-free": (DELIVERED, LOOP)}
"""For each goal, the ends that it allows."""

Cell = tuple[int, int]
Source = tuple[str, str, int]
"""A color, a side of the board, and the row or column at which the packet enters."""


@dataclass(frozen=True)
class Grid:
    height: int
    width: int
    sinks: dict[Cell, str]
    arrows: dict[Cell, tuple[str, str]]


def read_grid(value: Any, what: str) -> Grid:
    """Rows of cells between blanks: `.` is empty, `R` a sink, `r>` an arrow."""
    rows = items(value, what)
    require(rows and all(type(row) is str for row in rows), f"{what} must be a list of rows")
    grid = Grid(len(rows), len(rows[0].split()), {}, {})
    within(
        max(grid.height, grid.width) <= MAX_SIDE and grid.height * grid.width <= MAX_CELLS,
        f"{what} is past the limit of {MAX_SIDE} a side and {MAX_CELLS} cells",
    )
    for row, text in enumerate(rows):
        cells = text.split()
        require(len(cells) == grid.width, f"{what}: row {row} is not as long as row 0")
        for column, cell in enumerate(cells):
            if cell == ".":
                continue
            if cell in COLORS and cell not in grid.sinks.values():
                grid.sinks[row, column] = cell
            elif cell[0] in _ARROW_COLORS and cell[1:] in STEPS:
                grid.arrows[row, column] = (cell[0].upper(), cell[1])
            else:
                raise Rejected(f"{what}: ({row}, {column}) is an unknown cell or a second sink")
    require(grid.sinks, f"{what} has no sink")
    used = {color for color, _ in grid.arrows.values()}
    require(used <= set(grid.sinks.values()), f"{what} has an arrow whose color has no sink")
    return grid


def entrances(grid: Grid) -> dict[str, int]:
    """How many boundary edges each side has."""
    return {"top": grid.width, "bottom": grid.width, "left": grid.height, "right": grid.height}


def all_sources(grid: Grid) -> list[Source]:
    return [
        (color, side, index)
        for color in grid.sinks.values()
        for side, count in entrances(grid).items()
        for index in range(count)
    ]


def enter(grid: Grid, side: str, index: int) -> tuple[Cell, str]:
    """The first cell and the heading of a packet that comes in over a boundary edge."""
    if side in ("top", "bottom"):
        return ((0, index), "v") if side == "top" else ((grid.height - 1, index), "^")
    return ((index, 0), ">") if side == "left" else ((index, grid.width - 1), "<")


def follow(grid: Grid, source: Source, known: dict[Cell, str]) -> tuple[str, list[Cell]]:
    """Send one packet; return how it ends and the cells that it visits.

    What becomes of a packet after a turn depends on that arrow alone. `known` remembers
    it, so that the path stops early at an arrow which an earlier packet has used.
    """
    color, side, index = source
    cell, heading = enter(grid, side, index)
    path, turns, end = [], [], OFF_BOARD
    while 0 <= cell[0] < grid.height and 0 <= cell[1] < grid.width:
        path.append(cell)
        if cell in grid.sinks:
            end = DELIVERED if grid.sinks[cell] == color else WRONG_SINK
            break
        if cell in grid.arrows and grid.arrows[cell][0] == color:
            if cell in known:
                end = known[cell]
                break
            known[cell] = LOOP  # which is the truth, should this packet come back
            turns.append(cell)
            heading = grid.arrows[cell][1]
        down, right = STEPS[heading]
        cell = (cell[0] + down, cell[1] + right)
    for cell in turns:
        known[cell] = end
    return end, path


def failing(grid: Grid, goal: str, sources: Iterable[Source]) -> Iterator[Source]:
    """The sources whose packets end in a way that the goal forbids."""
    known: dict[Cell, str] = {}
    return (source for source in sources if follow(grid, source, known)[0] not in GOALS[goal])


def check_layout(grid: Grid, goal: str, sources: Iterable[Source]) -> None:
    for source in failing(grid, goal, sources):
        end, path = follow(grid, source, {})
        shown = [*path[:15], "...", *path[-15:]] if len(path) > 31 else path
        raise Rejected(
            "the {} packet from {} {} fails: ".format(*source)
            + f"{end}, by the path {' '.join(map(str, shown))}"
        )
