"""Three counts that an empty board with c sinks, c >= 2, must pass to have a perfect layout.

This is the statement of `docs/more-colors.md`. A board that passes them still does when an
empty row or column is put in: the supply of cells keeps up with the demand.
"""

from itertools import combinations

from .rules import STEPS, Cell
from .theorem import margins


def wide_margins(height: int, width: int, sinks: list[Cell]) -> bool:
    """Lemma 4.2: c - 1 cells lie between each sink and each boundary."""
    return all(min(margins(height, width, sink)) >= len(sinks) - 1 for sink in sinks)


def spare_area(height: int, width: int, sinks: list[Cell]) -> int:
    """The slack in the inequality of Lemma 4.4, where p rows and q columns hold a sink."""
    c, p, q = len(sinks), len({row for row, _ in sinks}), len({column for _, column in sinks})
    return height * width - c - c * (height + width) - (c - 2) * (p + q)


def enough_area(height: int, width: int, sinks: list[Cell]) -> bool:
    """Lemma 4.4 holds even without the free cells that have a sink in all four directions."""
    between_in_row: set[Cell] = set()
    between_in_column: set[Cell] = set()
    for (top, left), (bottom, right) in combinations(sorted(sinks), 2):
        between_in_row |= {(top, k) for k in range(left + 1, right) if top == bottom}
        between_in_column |= {(k, left) for k in range(top + 1, bottom) if left == right}
    enclosed = (between_in_row & between_in_column) - set(sinks)
    return spare_area(height, width, sinks) >= len(enclosed)


def view(height: int, width: int, sinks: list[Cell], sink: Cell) -> tuple[set[Cell], int]:
    """The free cells that a sink sees along its row and column, and how many boundary edges."""
    cells, edges = set(), 0
    for down, right in STEPS.values():
        row, column = sink[0] + down, sink[1] + right
        while 0 <= row < height and 0 <= column < width and (row, column) not in sinks:
            cells.add((row, column))
            row, column = row + down, column + right
        edges += (row, column) not in sinks
    return cells, edges


def enough_room(height: int, width: int, sinks: list[Cell]) -> bool:
    """Any k sinks that together see e boundary edges see at least (c - 1) e + k free cells."""
    views = [view(height, width, sinks, sink) for sink in sinks]
    return all(
        len(set().union(*(cells for cells, _ in some)))
        >= (len(sinks) - 1) * sum(edges for _, edges in some) + k
        for k in range(1, len(sinks) + 1)
        for some in combinations(views, k)
    )


def passes(height: int, width: int, sinks: list[Cell]) -> bool:
    return all(count(height, width, sinks) for count in (wide_margins, enough_area, enough_room))
