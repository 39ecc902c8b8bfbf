"""The lane graph of each color (`docs/encodings.md`).

For one color, cut every row and column at the sinks of the other colors. The pieces are
the nodes, and each free cell is an edge between the two lanes that cross in it. The two
lanes through the color's own sink are one node, the root. A perfect layout is one tree
for each color, reaching all its outer lanes, with no cell in two trees.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from tgingtli.boards.board import Arrow, Board, Cell, Color, Direction

ROOT = 0
_DIRECTIONS = ((Direction.UP, Direction.DOWN), (Direction.LEFT, Direction.RIGHT))
_ARROWS = {color: {way: Arrow(color, way) for way in Direction} for color in Color}

Coloring = Mapping[Cell, Color]
"""The colors of some free cells."""


@dataclass(frozen=True)
class LaneGraph:
    """The lanes of one color, numbered from `ROOT` to `count - 1`."""

    color: Color
    sink: Cell
    count: int
    inner: Mapping[int, tuple[Color, Color]]
    """The lanes that no packet enters from outside, with the sinks at their ends."""
    first_column_lane: int
    _across: Sequence[Sequence[int]]
    _down: Sequence[Sequence[int]]

    def ends(self, cells: Iterable[Cell]) -> list[tuple[int, int]]:
        """The row lane and the column lane through each of some free cells."""
        across, down = self._across, self._down
        return [(across[row][column], down[column][row]) for row, column in cells]

    def is_row(self, lane: int) -> bool:
        return ROOT < lane < self.first_column_lane

    def members(self, cells: Sequence[Cell]) -> list[list[tuple[Cell, int]]]:
        """For each lane, those of the cells that lie in it, each with the lane it crosses."""
        members: list[list[tuple[Cell, int]]] = [[] for _ in range(self.count)]
        for cell, (row, column) in zip(cells, self.ends(cells), strict=True):
            members[row].append((cell, column))
            members[column].append((cell, row))
        return members


def lane_graph(board: Board, color: Color) -> LaneGraph:
    sink = board.sinks[color]
    inner: dict[int, tuple[Color, Color]] = {}
    tables, starts, count = [], [], 1
    for axis, lines, length in ((0, board.height, board.width), (1, board.width, board.height)):
        cuts = defaultdict(list)
        for other, cell in board.sinks.items():
            if other != color:
                cuts[cell[axis]].append((cell[1 - axis], other))
        table: list[list[int]] = []
        starts.append(count)
        for line in range(lines):
            if line not in cuts and line != sink[axis]:
                table.append([count] * length)
                count += 1
                continue
            lanes: list[int] = []
            before: Color | None = None
            for stop, after in [*sorted(cuts.get(line, ())), (length, None)]:
                if line == sink[axis] and len(lanes) <= sink[1 - axis] < stop:
                    lane = ROOT
                else:
                    lane, count = count, count + 1
                    if before and after:
                        inner[lane] = (before, after)
                lanes += [lane] * (stop + 1 - len(lanes))
                before = after
            table.append(lanes)
        tables.append(table)
    return LaneGraph(color, sink, count, inner, starts[1], *tables)


def lane_graphs(board: Board) -> list[LaneGraph]:
    return [lane_graph(board, color) for color in board.sinks]


def toward(cell: Cell, target: Cell) -> Direction:
    """The direction from a cell to another in its row or column."""
    return _DIRECTIONS[cell[0] == target[0]][target > cell]


def grow_tree(
    color: Color,
    members: Sequence[Sequence[tuple[Cell, int]]],
    exits: dict[int, Cell],
    queue: list[int],
) -> dict[Cell, Arrow]:
    """Extend `exits` breadth first from the lanes in `queue`: each new lane gets one exit
    cell, whose arrow points at the exit of the lane that it crosses."""
    arrows, pointing = {}, _ARROWS[color]
    for lane in queue:
        for cell, other in members[lane]:
            if other not in exits:
                exits[other] = cell
                arrows[cell] = pointing[toward(cell, exits[lane])]
                queue.append(other)
    return arrows


def direct_arrows(board: Board, coloring: Coloring, graphs: Sequence[LaneGraph] = ()) -> Board:
    """The layout of a coloring: perfect, if each color's cells join all its outer lanes to
    its root. Cells that no tree needs stay empty."""
    arrows: dict[Cell, Arrow] = {}
    cells = defaultdict(list)
    for cell, color in coloring.items():
        cells[color].append(cell)
    for graph in graphs or lane_graphs(board):
        members = graph.members(sorted(cells[graph.color]))
        arrows |= grow_tree(graph.color, members, {ROOT: graph.sink}, [ROOT])
    return board.with_arrows(arrows)
