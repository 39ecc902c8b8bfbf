"""The rules of the game as clauses. The checkers write them, so a refutation is evidence."""

from tgingtli.boards.problem import LayoutProblem
from tgingtli.checkers.clauses import Formula
from tgingtli.encodings.direct import decoder, legend
from tgingtli.solving.model import Model


def encode(problem: LayoutProblem) -> Model:
    formula = Formula(*problem.for_checkers())
    arrows = {
        (cell, color, way): number
        for cell, colors in formula.arrows.items()
        for color, ways in colors.items()
        for way, number in ways.items()
    }
    sizes = formula.variables, len(formula.clauses)
    return Model(formula.clauses, *sizes, decoder(problem, arrows), legend(arrows), provable=True)
