"""The rules of the game as clauses. The checkers write them, so a refutation is evidence."""

from tgingtli.encodings.direct.maze import reading
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Model


def encode(problem: LayoutProblem) -> Model:
    formula = problem.direct_encoding()
    sizes = formula.variables, len(formula.clauses)
    return Model(formula.clauses, *sizes, *reading(problem, formula.arrow), provable=True)
