"""Decides whether an empty board has a perfect layout, exactly and with no solver.

Once it is fixed which inner lanes are used, the question is matroid partition. There are
at most (c - 1)(c - 2) inner lanes for c colors, so the time is polynomial for a fixed c.
"""

from collections.abc import Sequence

from tgingtli.boards.board import Board, Cell, Color
from tgingtli.boards.gaps import Gaps, Pattern, decompose
from tgingtli.boards.lanes import ROOT, LaneGraph, direct_arrows, lane_graphs
from tgingtli.boards.obstruction import (
    Cases,
    InnerLane,
    Obstruction,
    Shortage,
    Split,
    marked_cells,
    moved,
)
from tgingtli.boards.packets import Goal
from tgingtli.boards.partition import Forest, Partition

SMALL = 400
"""A board with more cells than this is decided through a smaller one of its pattern."""


def decide(board: Board) -> Board | Obstruction:
    """A perfect layout of an empty board, or the reason why there is none."""
    if shortage := margin_shortage(board):
        return shortage
    if board.height * board.width <= SMALL:
        search = Search(board)
        found = search.run({})
        return direct_arrows(board, found, search.graphs) if isinstance(found, dict) else found
    pattern, gaps = decompose(board)
    small, found = decide_shrunk(pattern, gaps)
    rows, columns = _stretch(pattern, small, gaps)
    if not isinstance(found, dict):
        return moved(found, lambda cell: (rows[cell[0]][0], columns[cell[1]][0]))
    # Lemma 4.8: a new row or column repeats the colors of its neighbor.
    coloring: dict[Cell, Color] = {}
    for (row, column), color in found.items():
        coloring |= {(copy, columns[column][0]): color for copy in rows[row]}
        coloring |= {(rows[row][0], copy): color for copy in columns[column]}
    return direct_arrows(board, coloring)


def find_obstruction(board: Board, goal: Goal) -> Obstruction | None:
    """A counting argument from the sinks alone. Margins count for any goal that forbids damage."""
    if "lanes" not in goal.encodings:
        return margin_shortage(board)
    found = decide(board.bare())
    return None if isinstance(found, Board) else found


def margin_shortage(board: Board) -> Shortage | None:
    """Lemma 4.2: between the boundary and a sink, every other color needs an arrow."""
    spans = [
        (length, (row, column), step)
        for row, column in board.sinks.values()
        for length, step in (
            (row, (-1, 0)),
            (board.height - 1 - row, (1, 0)),
            (column, (0, -1)),
            (board.width - 1 - column, (0, 1)),
        )
    ]
    length, (row, column), (down, right) = min(spans)
    if length >= len(board.sinks) - 1:
        return None
    return Shortage(frozenset((row + k * down, column + k * right) for k in range(1, length + 1)))


def decide_shrunk(pattern: Pattern, gaps: Gaps) -> tuple[Gaps, dict[Cell, Color] | Obstruction]:
    """Shorten the long gaps as far as the answer carries over to the board itself.

    A coloring always does. An obstruction does if it marks no cell of a shortened gap.
    """
    small = tuple(min(gap, len(pattern.core.sinks)) for gap in gaps)
    while True:
        board = pattern.board(small)
        found = margin_shortage(board) or Search(board).run({})
        if isinstance(found, dict):
            return small, found
        tight = [k for k in marked_gaps(pattern, small, found) if small[k] < gaps[k]]
        if not tight:
            return small, found
        small = tuple(min(gaps[k], gap + 2) if k in tight else gap for k, gap in enumerate(small))


def marked_gaps(pattern: Pattern, gaps: Gaps, obstruction: Obstruction) -> list[int]:
    cells = marked_cells(obstruction)
    marked = [{cell[axis] for cell in cells} for axis in (0, 1)]
    return [k for k, (axis, span) in enumerate(pattern.lines(gaps)) if marked[axis] & set(span)]


def _stretch(pattern: Pattern, small: Gaps, gaps: Gaps) -> list[list[range]]:
    """For each row and column of the small board, the lines of the large one that repeat it."""
    copies: list[list[range]] = [[], []]
    for kept, (axis, span) in zip(small, pattern.lines(gaps), strict=True):
        copies[axis] += [span[k : k + 1] if k < kept - 1 else span[k:] for k in range(kept)]
        copies[axis].append(range(span.stop, span.stop + 1))  # the line of sinks after the gap
    return copies


class Search:
    """Branches on the inner lanes, but only on those that could relieve a shortage."""

    def __init__(self, board: Board) -> None:
        self.graphs = lane_graphs(board)
        # Cells in line with a sink come first: they are the scarce ones.
        rows, columns = (set(lines) for lines in zip(*board.sinks.values(), strict=True))
        self.cells = sorted(
            board.free_cells(), key=lambda cell: cell[0] not in rows and cell[1] not in columns
        )
        self.ends = [graph.ends(self.cells) for graph in self.graphs]

    def run(self, cases: Cases) -> dict[Cell, Color] | Obstruction:
        """Solve with the lanes that `cases` uses, and no other inner lane."""
        forests, wanted = [], 0
        for graph, ends in zip(self.graphs, self.ends, strict=True):
            shut = {lane for lane, name in _named(graph) if not cases.get(name)}
            if shut:
                ends = [(ROOT, ROOT) if a in shut or b in shut else (a, b) for a, b in ends]
            forests.append(Forest(graph.count, ends))
            wanted += graph.count - len(shut) - 1
        partition = Partition(forests, wanted)
        if not partition.missing:
            return {self.cells[k]: self.graphs[owner].color for k, owner in partition.owner.items()}
        return self._branch(cases, set(partition.bottleneck()))

    def _branch(self, cases: Cases, marked: set[int]) -> dict[Cell, Color] | Obstruction:
        """`marked` is short if all the open inner lanes stay unused. Try using them."""
        needed, helpful = self._needed(cases, marked)
        if needed > len(marked):
            return Shortage(frozenset(self.cells[k] for k in marked))
        lane = helpful[0]
        used = self.run({**cases, lane: True})
        if isinstance(used, dict) or (isinstance(used, Shortage) and self._holds(cases, used)):
            return used
        unused = self._branch({**cases, lane: False}, marked)
        return unused if isinstance(unused, dict) else Split(lane, used, unused)

    def _holds(self, cases: Cases, shortage: Shortage) -> bool:
        marked = {k for k, cell in enumerate(self.cells) if cell in shortage.marked}
        return self._needed(cases, marked)[0] > len(marked)

    def _needed(self, cases: Cases, marked: set[int]) -> tuple[int, list[InnerLane]]:
        """The arrows needed on the marked cells, and the open lanes that lower their number."""
        needed, helpful = 0, []
        for graph, ends in zip(self.graphs, self.ends, strict=True):
            optional = {lane: name for lane, name in _named(graph) if not cases.get(name)}
            shut = {lane for lane, name in optional.items() if name in cases}
            edges = [e for k, e in enumerate(ends) if k not in marked and shut.isdisjoint(e)]
            required = [lane for lane in range(graph.count) if lane not in optional]
            group = _groups(graph.count, edges)
            needed += len({group[lane] for lane in required}) - 1
            apart = _groups(graph.count, [e for e in edges if optional.keys().isdisjoint(e)])
            for lane, name in optional.items():
                if len({apart[other] for other in required if group[other] == group[lane]}) > 1:
                    helpful.append(name)
        return needed, helpful


def _named(graph: LaneGraph) -> list[tuple[int, InnerLane]]:
    return [(lane, InnerLane(graph.color, between)) for lane, between in graph.inner.items()]


def _groups(count: int, edges: Sequence[tuple[int, int]]) -> list[int]:
    """Labels each node with its connected component."""
    group = list(range(count))
    for first, second in edges:
        keep, drop = group[first], group[second]
        if keep != drop:
            group = [keep if label == drop else label for label in group]
    return group
