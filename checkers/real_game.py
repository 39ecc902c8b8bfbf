"""Certificates of kind `real-game`: every board that the real game can deal is solvable."""

from itertools import combinations, permutations

from .reading import Json, Opener, certificate, choice, items, require
from .rules import Cell, all_sources, check_layout, read_grid

SIDE = 12
LINES = range(2, 10)
"""The game puts three sinks in these rows and columns, no two in the same one."""


def check(value: Json, _: Opener) -> str:
    fields = certificate(value, ("layouts",))
    choice(fields["verdict"], "verdict", ("proved",))
    left: set[frozenset[Cell]] = {
        frozenset(zip(rows, columns, strict=True))
        for rows in combinations(LINES, 3)
        for columns in permutations(LINES, 3)
    }
    placements = len(left)
    for rows in items(fields["layouts"], "layouts"):
        layout = read_grid(rows, "a layout")
        sinks = frozenset(layout.sinks)
        require(
            layout.height == layout.width == SIDE and sinks in left,
            f"the board with sinks {sorted(sinks)} is not the game's, or is listed twice",
        )
        check_layout(layout, "perfect", all_sources(layout))
        for _turn in range(4):
            sinks = frozenset((column, SIDE - 1 - row) for row, column in sinks)
            left -= {sinks, frozenset((column, row) for row, column in sinks)}
    require(not left, f"{len(left)} placements of the sinks have no layout")
    return (
        f"each of the {placements} 12x12 boards with three sinks in rows and columns 2 to 9, no "
        f"two in line, has a perfect layout ({len(fields['layouts'])} up to symmetry and colors)"
    )
