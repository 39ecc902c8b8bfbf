"""Lemma 4.7: every board of a minimal size that meets the conditions has a perfect layout."""

from collections.abc import Iterable
from itertools import combinations, product

from . import theorem
from .rules import Cell, all_sources, check_layout, read_grid

Sinks = tuple[int, int, frozenset[Cell]]
"""The height, the width and the sinks."""


def uncovered(layouts: Iterable[list[str]]) -> set[Sinks]:
    """The lemma's boards that none of these layouts solves, however turned or recolored."""
    left = {
        (height, width, frozenset(sinks))
        for kind, sizes in theorem.SIZES.items()
        for height, width in sizes
        for sinks in combinations(product(range(2, height - 2), range(2, width - 2)), 3)
        if theorem.board_type(list(sinks)) == kind and theorem.holds(height, width, list(sinks))
    }
    for rows in layouts:
        layout = read_grid(rows, "a layout")
        check_layout(layout, "perfect", all_sources(layout))
        height, width, cells = layout.height, layout.width, frozenset(layout.sinks)
        for _turn in range(4):
            cells = frozenset((height - 1 - row, column) for row, column in cells)
            left.discard((height, width, cells))
            height, width, cells = width, height, frozenset((c, r) for r, c in cells)
            left.discard((height, width, cells))
    return left
