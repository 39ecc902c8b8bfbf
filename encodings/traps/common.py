"""Damage-free layouts of an empty board, in terms of lanes (`docs/damage-free.md`).

Two arrows that face each other in one lane are a *trap*. So a color's cells make a lane
safe as soon as they join it to the root or to two other lanes. That is a local condition:
each outer lane has a cell of its color that crosses the root, or that shares one of its
two lanes with a second cell of the color. A lane that has two is called *busy*.
"""

from collections.abc import Mapping
from typing import NamedTuple

from tgingtli.boards.board import Arrow, Board, Cell, Color
from tgingtli.boards.lanes import ROOT, Coloring, grow_tree, lane_graphs, toward
from tgingtli.encodings.builders import Decode
from tgingtli.files import Json
from tgingtli.problems.model import Values, Variable

Paint = tuple[Color, Cell]
"""The statement that a cell has a color."""


class LaneCells(NamedTuple):
    color: Color
    number: int
    outer: bool
    members: list[tuple[Cell, int]]
    """Its free cells, each with the number of the lane that crosses there."""


def lanes(board: Board) -> list[LaneCells]:
    """Every lane but the roots."""
    return [
        LaneCells(graph.color, number, number not in graph.inner, members)
        for graph in lane_graphs(board)
        for number, members in enumerate(graph.members(list(board.free_cells())))
        if number != ROOT
    ]


def paints(board: Board) -> list[Paint]:
    return [(color, cell) for cell in board.free_cells() for color in board.sinks]


def set_traps(board: Board, coloring: Coloring) -> Board:
    """Grow a tree from the root, then from one busy lane of each group still left out."""
    arrows: dict[Cell, Arrow] = {}
    for graph in lane_graphs(board):
        color = graph.color
        members = graph.members(sorted(cell for cell in coloring if coloring[cell] is color))
        exits = {ROOT: graph.sink}
        arrows |= grow_tree(color, members, exits, [ROOT])
        for lane, cells in enumerate(members):
            if lane not in exits and len(cells) > 1:
                (first, _), (second, _) = cells[:2]
                exits[lane] = first
                # The first cell cannot point at itself: it faces the second.
                exits[cells[0][1]] = first
                arrows[first] = Arrow(color, toward(first, second))
                arrows |= grow_tree(color, members, exits, [lane, cells[0][1]])
    return board.with_arrows(arrows)


def reading(
    board: Board, variables: Mapping[Paint, Variable]
) -> tuple[Decode, dict[Variable, str]]:
    def decode(values: Values) -> Json:
        coloring = {cell: color for (color, cell), v in variables.items() if values.get(v)}
        return {"layout": set_traps(board, coloring).rows()}

    return decode, {v: f"{cell} is {color.word}" for (color, cell), v in variables.items()}
