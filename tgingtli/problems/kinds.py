"""The kinds of problem that a solver can be given."""

from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Problem
from tgingtli.problems.sat import SatProblem

KINDS: dict[str, type[Problem]] = {kind.kind: kind for kind in (LayoutProblem, SatProblem)}
