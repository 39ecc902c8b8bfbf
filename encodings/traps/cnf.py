"""Traps for CDCL solvers: a busy lane has another cell of its color besides any given one."""

from tgingtli.boards.lanes import ROOT
from tgingtli.encodings.builders import Cnf
from tgingtli.encodings.traps import common
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Model


def encode(problem: LayoutProblem) -> Model:
    board, cnf = problem.board, Cnf()
    painted = {paint: cnf.var(*paint) for paint in common.paints(board)}
    for cell in board.free_cells():
        cnf.at_most_one(painted[color, cell] for color in board.sinks)
    for color, number, outer, members in common.lanes(board):
        busy, cells = cnf.var("busy", color, number), [painted[color, c] for c, _ in members]
        cnf.add(-busy, *cells)
        for one in cells:
            cnf.add(-busy, *(other for other in cells if other != one))
        if outer:
            # A lane that is not busy has one cell, which must lead somewhere safe.
            cnf.add(*cells)
            for cell, crossing in members:
                if crossing != ROOT:
                    cnf.add(busy, -painted[color, cell], cnf.var("busy", color, crossing))
    return cnf.model(*common.reading(board, painted))
