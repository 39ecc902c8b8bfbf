"""The rules of the game as clauses. The checkers write them, so a refutation is evidence."""

from tgingtli.boards.packets import grid_of
from tgingtli.boards.problem import LayoutProblem
from tgingtli.checkers.clauses import Formula
from tgingtli.encodings.direct_maze import reading
from tgingtli.solving.model import Model


def encode(problem: LayoutProblem) -> Model:
    others = [grid_of(layout) for layout in problem.other_than]
    formula = Formula(problem.puzzle(), others, problem.fewer_than)
    sizes = formula.variables, len(formula.clauses)
    return Model(formula.clauses, *sizes, *reading(problem, formula.arrow), provable=True)
