"""A formula for Z3: propositional SMT-LIB."""

from tgingtli.encodings.builders import Script
from tgingtli.encodings.clauses.common import assert_clauses
from tgingtli.problems.model import Model
from tgingtli.problems.sat import SatProblem


def encode(problem: SatProblem) -> Model:
    return assert_clauses(Script("QF_UF"), problem.formula)
