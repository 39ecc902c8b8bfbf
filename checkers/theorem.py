"""The three conditions of Theorem 4.6, to be held against section 4 of the paper.

Every way to fail is written as an upper bound on distances: "at most two cells away" where
Lemma 4.3 has "two cells away". That is the same once condition 1 holds, and it shows that a
board which meets the conditions still does when an empty row or column is put in.
"""

from itertools import permutations

from .rules import Cell

SIZES = {
    "Y": [(7, 8)],
    "/": [(7, 8)],
    "C": [(7, 8), (6, 9)],
    "J": [(7, 8), (6, 9)],
    "L": [(7, 7), (6, 9)],
    "I": [(7, 7), (6, 9), (5, 11)],
}
"""Lemma 4.5: a board of each type must have at least one of these sizes."""


def board_type(sinks: list[Cell]) -> str:
    rows, columns = (len({cell[axis] for cell in sinks}) for axis in (0, 1))
    if min(rows, columns) == 1:
        return "I"
    if rows == columns == 2:
        return "L"
    first, middle, last = sorted(sinks if rows == 3 else [(c, r) for r, c in sinks])
    if rows == columns == 3:
        return "/" if (first[1] < middle[1]) == (middle[1] < last[1]) else "Y"
    return "C" if first[1] == last[1] else "J"


def margins(height: int, width: int, sink: Cell) -> tuple[int, int, int, int]:
    """The cells between a sink and the top, bottom, left and right boundary."""
    return sink[0], height - 1 - sink[0], sink[1], width - 1 - sink[1]


def within(one: Cell, other: Cell, blanks: int) -> bool:
    """In one row or column, with at most so many cells between."""
    down, right = abs(one[0] - other[0]), abs(one[1] - other[1])
    return min(down, right) == 0 and down + right - 1 <= blanks


def forbidden(height: int, width: int, sinks: list[Cell]) -> set[str]:
    """The cases of Lemma 4.3 that the board contains."""
    found = set()
    for sink, second, third in permutations(sinks):
        top, bottom, left, right = near = [cells <= 2 for cells in margins(height, width, sink)]
        two_neighbors = within(sink, second, 0) and within(sink, third, 0)
        cases = {
            "a": sum(near) >= 3 and within(sink, second, 0),
            "b": (top or bottom) and (left or right) and two_neighbors,
            "c": ((top and bottom) or (left and right)) and two_neighbors,
            "d": sum(near) >= 3 and within(sink, second, 1) and within(second, third, 0),
        }
        found |= {case for case, present in cases.items() if present}
    return found


def conditions(height: int, width: int, sinks: list[Cell]) -> tuple[bool, bool, bool]:
    short, long = sorted((height, width))
    return (
        all(min(margins(height, width, sink)) >= 2 for sink in sinks),
        not forbidden(height, width, sinks),
        any(short >= m and long >= n for m, n in SIZES[board_type(sinks)]),
    )


def holds(height: int, width: int, sinks: list[Cell]) -> bool:
    return all(conditions(height, width, sinks))
