"""Certificates of kind `characterization`: which empty boards, of any size, have a layout.

A board is a *pattern* of sinks plus its *gaps*, the lengths of its runs of sink-free rows
and columns. Two lemmas, proved in `docs/obstructions.md`, make the question finite:

* Growth (Lemma 4.8). A board with a layout keeps one when a gap grows. So a board without
  one still has none when a gap shrinks.
* Stretching. An obstruction survives the growth of any gap that is not empty and in which it
  marks no cell: a copy of an unmarked line joins only lanes that the line joined already.

The certificate has a layout for each minimal board, and an obstruction for each family.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum
from itertools import accumulate, combinations, pairwise, product
from math import inf
from operator import le
from typing import Any

from . import theorem, three_counts
from .obstruction import check_obstruction
from .reading import Json, Opener, certificate, choice, integer, items, record, require, within
from .rules import COLORS, GOALS, Cell, Grid, all_sources, check_layout, read_grid

Pattern = tuple[Cell, ...]
Gaps = tuple[float, ...]
"""The row gaps, then the column gaps. In a family, `inf` stands for every length."""

Condition = Callable[[int, int, list[Cell]], bool]

FAR = 200
"""None of the known conditions tells a gap of this length from a longer one."""

MAX_STEPS = 10**7


def decompose(grid: Grid) -> tuple[Pattern, list[tuple[int, range]]]:
    """The pattern, and for each gap its axis and its lines."""
    rows, columns = (sorted({cell[axis] for cell in grid.sinks}) for axis in (0, 1))
    pattern = tuple(sorted((rows.index(r), columns.index(c)) for r, c in grid.sinks))
    return pattern, [
        (axis, range(before + 1, after))
        for axis, lines in enumerate(([-1, *rows, grid.height], [-1, *columns, grid.width]))
        for before, after in pairwise(lines)
    ]


def images(pattern: Pattern, gaps: Gaps) -> Iterator[tuple[Pattern, Gaps]]:
    """The eight rotations and reflections. Colors play no part: any renaming will do."""
    height, width = (max(cell[axis] for cell in pattern) + 1 for axis in (0, 1))
    rows, columns = gaps[: height + 1], gaps[height + 1 :]
    for _ in range(4):
        pattern = tuple(sorted((height - 1 - row, column) for row, column in pattern))
        rows = rows[::-1]
        yield pattern, rows + columns
        pattern = tuple(sorted((column, row) for row, column in pattern))
        rows, columns, height, width = columns, rows, width, height
        yield pattern, rows + columns


def all_patterns(colors: int) -> Iterator[tuple[Pattern, int]]:
    """Every way to place the sinks with no empty row or column, and its number of gaps."""
    for height, width in product(range(1, colors + 1), repeat=2):
        for pattern in combinations(product(range(height), range(width)), colors):
            if len({r for r, _ in pattern}) == height and len({c for _, c in pattern}) == width:
                yield pattern, height + width + 2


def below(small: Gaps, large: Gaps) -> bool:
    return all(map(le, small, large))


def least_outside(families: list[Gaps], dimension: int) -> set[Gaps]:
    """The minimal gap vectors that lie in no family. To leave one, exceed it in some gap."""
    least: set[Gaps] = {(0,) * dimension}
    steps = 0
    for family in families:
        inside = {gaps for gaps in least if below(gaps, family)}
        least -= inside
        raised = {
            (*gaps[:k], bound + 1, *gaps[k + 1 :])
            for gaps in inside
            for k, bound in enumerate(family)
            if bound != inf
        }
        steps += (len(raised) + 1) * (len(least) + len(raised))
        within(steps <= MAX_STEPS, "the families take too many steps to compare")
        for gaps in sorted(raised, key=sum):
            if not any(below(other, gaps) for other in least):
                least.add(gaps)
    return least


def read_board(value: Any, what: str, colors: int) -> Grid:
    grid = read_grid(value, what)
    require(len(grid.sinks) == colors, f"{what} does not have {colors} sinks")
    return grid


def read_minimal(value: Any, goal: str, colors: int) -> tuple[Pattern, Gaps]:
    layout = read_board(value, "a minimal board", colors)
    check_layout(layout, goal, all_sources(layout))
    pattern, spans = decompose(layout)
    return pattern, tuple(len(lines) for _, lines in spans)


def read_family(value: Any, goal: str, colors: int) -> tuple[Pattern, Gaps]:
    family = record(value, "a family", ("board", "unbounded", "obstruction"))
    board = read_board(family["board"], "a family's board", colors)
    require(not board.arrows, "a family's board has arrows")
    marked = check_obstruction(board, goal, family["obstruction"], {})
    pattern, spans = decompose(board)
    gaps: list[float] = [len(lines) for _, lines in spans]
    for entry in items(family["unbounded"], "unbounded"):
        k = integer(entry, "an unbounded gap", 0, len(gaps) - 1)
        axis, lines = spans[k]
        require(0 < gaps[k] < inf, f"gap {k} is empty, or listed twice")
        require(all(cell[axis] not in lines for cell in marked), f"gap {k} has marked cells")
        gaps[k] = inf
    return pattern, tuple(gaps)


def by_pattern(boards: list[tuple[Pattern, Gaps]]) -> dict[Pattern, list[Gaps]]:
    """Each board in every orientation whose pattern is the least of its eight."""
    found: dict[Pattern, dict[Gaps, None]] = defaultdict(dict)
    for board in boards:
        turned = sorted(set(images(*board)))
        require(turned[0][1] not in found[turned[0][0]], "a board or a family is listed twice")
        for pattern, gaps in turned:
            if pattern == turned[0][0]:
                found[pattern][gaps] = None
    return {pattern: list(vectors) for pattern, vectors in found.items()}


def meets(condition: Condition, pattern: Pattern, gaps: Gaps) -> bool:
    split = max(row for row, _ in pattern) + 2
    rows, columns = (
        [end - 1 for end in accumulate(int(min(gap, FAR)) + 1 for gap in half)]
        for half in (gaps[:split], gaps[split:])
    )
    sinks = [(rows[row], columns[column]) for row, column in pattern]
    return condition(rows[-1], columns[-1], sinks)


def configuration(family: Json) -> str:
    """A family in words. The first line of each unbounded gap is dashed."""
    board = read_grid(family["board"], "a family's board")
    spans = [span for k, span in enumerate(decompose(board)[1]) if k in family["unbounded"]]
    rows, columns = ([lines.start for axis, lines in spans if axis == way] for way in (0, 1))
    sinks = " ".join(f"({row},{column})" for row, column in sorted(board.sinks))
    return (
        f"{board.height}x{board.width} with sinks {sinks}, dashed rows {rows} and columns {columns}"
    )


class Criterion(Enum):
    """Each survives growth. So one that holds on the minimal boards, and fails on the
    families, says of every board whether it has a layout."""

    THEOREM = "it meets the three conditions of Theorem 4.6"
    MARGINS = "each sink is {margin} or more cells from the boundary"
    COUNTS = "it passes the counts of margins, area and room"


def known_conditions(colors: int) -> Iterator[tuple[Criterion, Condition]]:
    if colors == 3:
        yield Criterion.THEOREM, theorem.holds
    if colors > 1:
        yield Criterion.MARGINS, three_counts.wide_margins
        yield Criterion.COUNTS, three_counts.passes


@dataclass(frozen=True)
class Facts:
    """What a characterization proves."""

    colors: int
    goal: str
    minimal: int
    families: int
    criteria: tuple[Criterion, ...]
    """Those that hold on exactly the boards that have a layout."""
    forbidden: tuple[str, ...] = ()
    """If the counts are needed but do not suffice, the families that pass them."""

    def __str__(self) -> str:
        board, layout = f"empty {self.colors}-color board", f"a {self.goal} layout"
        if not self.families:
            return f"every {board}, of any size, has {layout}"
        criteria = [one.value.format(margin=self.colors - 1) for one in self.criteria]
        if self.forbidden:
            criteria.append(
                f"{Criterion.COUNTS.value}, and cannot be made, up to symmetry and colors, by "
                "adding empty lines at the dashed ones and deleting empty lines, from any of these "
                f"{len(self.forbidden)} configurations: {'; '.join(self.forbidden)}"
            )
        criteria = criteria or [
            "deleting empty lines can make it a listed minimal board, up to symmetry and colors"
        ]
        return (
            f"an {board} of any size has {layout} if and only if "
            + "; equivalently, ".join(criteria)
            + f" (minimal boards: {self.minimal}, unsolvable families: {self.families})"
        )


def check(value: Json, _: Opener) -> str:
    return str(establish(value))


def establish(value: Json) -> Facts:
    fields = certificate(value, ("colors", "goal", "minimal", "families"))
    choice(fields["verdict"], "verdict", ("proved",))
    goal = choice(fields["goal"], "goal", GOALS)
    colors = integer(fields["colors"], "colors", 1, len(COLORS))
    minimal = [read_minimal(x, goal, colors) for x in items(fields["minimal"], "minimal")]
    families = [read_family(x, goal, colors) for x in items(fields["families"], "families")]

    solvable, unsolvable = by_pattern(minimal), by_pattern(families)
    for pattern, dimension in all_patterns(colors):
        if pattern == min(images(pattern, (0,) * dimension))[0]:
            least = least_outside(unsolvable.get(pattern, []), dimension)
            listed = set(solvable.get(pattern, []))
            where = f"the pattern {pattern} with the gaps {min(least ^ listed, default=())}"
            require(least == listed, f"{where} is not covered, or is listed but not minimal")

    criteria, forbidden = [], []
    for criterion, condition in known_conditions(colors):
        if all(meets(condition, *board) for board in minimal):
            missed = (k for k, family in enumerate(families) if meets(condition, *family))
            if (first := next(missed, None)) is None:
                criteria.append(criterion)
            elif criterion is Criterion.COUNTS:
                forbidden = [configuration(fields["families"][k]) for k in (first, *missed)]
    return Facts(colors, goal, len(minimal), len(families), tuple(criteria), tuple(forbidden))
