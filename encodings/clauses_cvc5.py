"""A formula for cvc5: propositional SMT-LIB."""

from tgingtli.encodings.builders import Script
from tgingtli.encodings.clauses import assert_clauses
from tgingtli.formulas.problem import SatProblem
from tgingtli.solving.model import Model


def encode(problem: SatProblem) -> Model:
    return assert_clauses(Script("QF_UF"), problem.formula)
