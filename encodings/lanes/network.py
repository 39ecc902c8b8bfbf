"""The lanes of a board as a directed network: the vocabulary of the lane encodings.

An *arc* says that a lane's exit is a given cell, which leads into the lane crossing there.
"""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from tgingtli.boards.board import Board, Cell, Color
from tgingtli.boards.lanes import ROOT, direct_arrows, lane_graphs
from tgingtli.encodings.builders import Decode
from tgingtli.files import Json
from tgingtli.problems.model import Values, Variable


class Node(NamedTuple):
    """A lane of one color, by its number."""

    color: Color
    number: int

    @property
    def is_root(self) -> bool:
        return self.number == ROOT


class Arc(NamedTuple):
    cell: Cell
    tail: Node
    head: Node
    vertical: bool
    """The arrow on the cell is vertical if it leaves a row."""


class Stretch(NamedTuple):
    """Cells in line that form an outer lane of `demand` colors, so hold that many exits."""

    cells: tuple[Cell, ...]
    is_row: bool
    demand: int


class Network:
    def __init__(self, board: Board) -> None:
        self.board = board
        self.graphs = lane_graphs(board)
        self.at: dict[Cell, list[Arc]] = {cell: [] for cell in board.free_cells()}
        self.exits: dict[Node, list[Arc]] = {}
        """The arcs that leave each lane but the roots."""
        self.entries: dict[Node, list[Arc]] = {}
        self.inner: set[Node] = set()
        self.rows: set[Node] = set()
        for graph in self.graphs:
            lanes = [Node(graph.color, number) for number in range(graph.count)]
            self.exits |= {lane: [] for lane in lanes[1:]}
            self.entries |= {lane: [] for lane in lanes}
            self.inner |= {lanes[number] for number in graph.inner}
            self.rows |= {lane for lane in lanes if graph.is_row(lane.number)}
            for cell, ends in zip(self.at, graph.ends(self.at), strict=True):
                row, column = (lanes[number] for number in ends)
                for arc in (Arc(cell, row, column, True), Arc(cell, column, row, False)):
                    if not arc.tail.is_root:
                        self.at[cell].append(arc)
                        self.exits[arc.tail].append(arc)
                        self.entries[arc.head].append(arc)
        self.arcs = [arc for arcs in self.at.values() for arc in arcs]
        self.outer = [lane for lane in self.exits if lane not in self.inner]

    def roots(self) -> list[Node]:
        """The roots that some other lane must reach."""
        return list(dict.fromkeys(Node(lane.color, ROOT) for lane in self.outer))

    def stretches(self) -> list[Stretch]:
        """The counts in the proof of Lemma 4.4."""
        demands = Counter(
            (tuple(arc.cell for arc in self.exits[lane]), lane in self.rows) for lane in self.outer
        )
        return [Stretch(*key, demand) for key, demand in demands.items()]

    @property
    def crowded(self) -> bool:
        """Whether to help a solver add up the stretches. With three colors it manages alone, and
        with twice as many cells as exits the sum says nothing."""
        return len(self.board.sinks) > 3 and len(self.at) < 2 * len(self.outer)

    def reading(self, variables: Mapping[Arc, Variable]) -> tuple[Decode, dict[Variable, str]]:
        """How to turn an assignment of the arcs' variables into a layout, and their legend."""

        def decode(values: Values) -> Json:
            coloring = {arc.cell: arc.tail.color for arc, v in variables.items() if values.get(v)}
            return {"layout": direct_arrows(self.board, coloring, self.graphs).rows()}

        return decode, {
            variable: f"{arc.cell} holds a {'vertical' if arc.vertical else 'horizontal'} "
            f"{arc.tail.color.word} arrow"
            for arc, variable in variables.items()
        }
