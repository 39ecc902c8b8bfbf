"""Obstructions: counting arguments which show that a board has no layout.

For one color, cut every row and column at the sinks of the other colors. The pieces are
*lanes*. A packet changes lanes only at an arrow of its color, which *joins* the two lanes
that cross there. An obstruction marks some cells, and counts more arrows that must stand
on marked cells than there are marked cells. `docs/obstructions.md` has the full argument.
"""

from collections.abc import Iterator
from itertools import product
from typing import Any

from .reading import Unreadable, choice, integer, items, record, require
from .rules import MAX_CELLS, Cell, Grid

Lane = tuple[int, int, int]
"""The axis (0 for a row, 1 for a column), its number, and how many cuts come before."""

Cases = dict[tuple[str, Lane], bool]
"""Assumptions: whether the arrows of a color join a lane to that color's sink."""


class Lanes:
    """The lanes of one color."""

    def __init__(self, grid: Grid, color: str) -> None:
        self.cuts: dict[tuple[int, int], list[int]] = {}
        for cell, other in grid.sinks.items():
            if other == color:
                self.sink = cell
            else:
                for axis in (0, 1):
                    self.cuts.setdefault((axis, cell[axis]), []).append(cell[1 - axis])
        # The first and last piece of each line, even if empty: packets enter there.
        self.outer = {
            (axis, line, piece)
            for axis, lines in enumerate((grid.height, grid.width))
            for line in range(lines)
            for piece in (0, len(self.cuts.get((axis, line), ())))
        }

    def lane(self, axis: int, cell: Cell) -> Lane:
        cuts = self.cuts.get((axis, cell[axis]))
        return axis, cell[axis], sum(cut < cell[1 - axis] for cut in cuts) if cuts else 0

    def crossing(self, cell: Cell) -> tuple[Lane, Lane]:
        return self.lane(0, cell), self.lane(1, cell)


def granted(grid: Grid, color: str, marked: set[Cell]) -> Iterator[Cell]:
    """Every unmarked cell, but for the sinks of the other colors."""
    for cell in product(range(grid.height), range(grid.width)):
        if cell not in marked and grid.sinks.get(cell, color) == color:
            yield cell


def needed_for_perfect(grid: Grid, color: str, marked: set[Cell], cases: Cases) -> int:
    """Give this color every unmarked cell. If the lanes that must reach its sink still lie
    in k separate groups, it needs k - 1 arrows on marked cells."""
    lanes = Lanes(grid, color)
    assumed = {lane: used for (owner, lane), used in cases.items() if owner == color}
    leader: dict[Lane, Lane] = {}

    def group(lane: Lane) -> Lane:
        while lane in leader:
            leader[lane] = leader.get(leader[lane], leader[lane])  # keeps the chains short
            lane = leader[lane]
        return lane

    for cell in granted(grid, color, marked):
        row, column = lanes.crossing(cell)
        if assumed.get(row, True) and assumed.get(column, True):
            row, column = group(row), group(column)
            if row != column:
                leader[row] = column
    must = {lanes.lane(0, lanes.sink), *lanes.outer, *(lane for lane in assumed if assumed[lane])}
    return len({group(lane) for lane in must}) - 1


def needed_for_damage_free(grid: Grid, color: str, marked: set[Cell], _: Cases) -> int:
    """An outer lane without the sink needs an arrow of its own, or a packet runs through
    it and does damage. Parallel lanes share no cell: count those with none unmarked."""
    lanes = Lanes(grid, color)
    starved = lanes.outer - {
        lane for cell in granted(grid, color, marked) for lane in lanes.crossing(cell)
    }
    return max(sum(lane[0] == axis for lane in starved) for axis in (0, 1))


NEEDED = {"perfect": needed_for_perfect, "damage-free": needed_for_damage_free}


def read_inner_lane(grid: Grid, value: Any) -> tuple[str, Lane]:
    """A color, and its lane between two neighboring sinks of other colors."""
    split = record(value, "a split", ("color", "between"))
    cells = {color: cell for cell, color in grid.sinks.items()}
    color = choice(split["color"], "a split's color", cells)
    others = [other for other in cells if other != color]
    ends = [cells[choice(end, "a lane's end", others)] for end in items(split["between"], "ends")]
    require(len(ends) == 2, "a lane has two ends")
    first, last = sorted(ends)
    axis = 0 if first[0] == last[0] else 1
    lanes = Lanes(grid, color)
    lane = lanes.lane(axis, last)
    require(
        lanes.lane(axis, first) == (axis, last[axis], lane[2] - 1)
        and lane not in lanes.crossing(lanes.sink),
        "a split must name two sinks of one line with no sink between them",
    )
    return color, lane


def check_obstruction(grid: Grid, goal: str, value: Any, cases: Cases) -> set[Cell]:
    """Check the count of every case, and return all the cells that any of them marks."""
    if type(value) is dict and "split" in value:
        node = record(value, "a case split", ("split", "used", "unused"))
        lane = read_inner_lane(grid, node["split"])
        require(lane not in cases, "a lane is split twice")
        if grid.height * grid.width * 2 ** len(cases) > MAX_CELLS:  # each case scans the board
            raise Unreadable("too many cases for a board of this size")
        used = check_obstruction(grid, goal, node["used"], {**cases, lane: True})
        return used | check_obstruction(grid, goal, node["unused"], {**cases, lane: False})

    marked: set[Cell] = set()
    for entry in items(record(value, "an obstruction", ("marked",))["marked"], "marked"):
        require(len(items(entry, "a marked cell")) == 2, "a marked cell is a row and a column")
        row = integer(entry[0], "a marked row", 0, grid.height - 1)
        cell = (row, integer(entry[1], "a marked column", 0, grid.width - 1))
        require(cell not in marked and cell not in grid.sinks, f"{cell} is a sink or marked twice")
        marked.add(cell)
    needed = sum(NEEDED[goal](grid, color, marked, cases) for color in grid.sinks.values())
    require(
        needed > len(marked), f"no shortage: {len(marked)} marked cells, {needed} arrows needed"
    )
    return marked
