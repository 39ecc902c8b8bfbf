"""Traps for CP-SAT, as a linear program: a lane's cells must score two, where a cell scores
one, or two if it crosses the root or a busy lane."""

from ortools.sat.python.cp_model import CpModel, LinearExpr

from tgingtli.boards.lanes import ROOT
from tgingtli.encodings.traps import common
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Model


def encode(problem: LayoutProblem) -> Model:
    board, model = problem.board, CpModel()
    painted = {paint: model.new_bool_var("") for paint in common.paints(board)}
    for cell in board.free_cells():
        model.add_at_most_one(painted[color, cell] for color in board.sinks)
    lanes = common.lanes(board)
    busy = {(lane.color, lane.number): model.new_bool_var("") for lane in lanes}
    for color, number, outer, members in lanes:
        load = LinearExpr.sum([painted[color, cell] for cell, _ in members])
        model.add(load >= 2 * busy[color, number])
        if outer:
            bonuses = [model.new_bool_var("") for _ in members]
            for bonus, (cell, crossing) in zip(bonuses, members, strict=True):
                model.add_implication(bonus, painted[color, cell])
                if crossing != ROOT:
                    model.add_implication(bonus, busy[color, crossing])
            model.add(load + LinearExpr.sum(bonuses) >= 2)
            model.add_bool_or(painted[color, cell] for cell, _ in members)  # implied
    sizes = len(model.proto.variables), len(model.proto.constraints)
    return Model(model, *sizes, *common.reading(board, {p: painted[p].index for p in painted}))
