"""A formula for a CDCL solver: its own clauses, in order, so that a proof is about them."""

from tgingtli.encodings.clauses.common import reading
from tgingtli.problems.model import Model
from tgingtli.problems.sat import SatProblem


def encode(problem: SatProblem) -> Model:
    formula = problem.formula
    decode, legend = reading({variable: variable for variable in formula.domain})
    return Model(
        formula.clauses, formula.variables, len(formula.clauses), decode, legend, provable=True
    )
