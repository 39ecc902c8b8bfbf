"""Needs as clauses. The checkers write them, so a refutation is evidence."""

from collections.abc import Sequence

from tgingtli.checkers.needs import Arrows, clauses_of
from tgingtli.encodings.needs.rounds import Rounds, Sharing
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Dialect, Model


def share(needs: Sequence[Arrows]) -> Sharing:
    variables, clauses = clauses_of(needs)
    return Sharing(clauses, len(clauses), variables)


def encode(problem: LayoutProblem) -> Model:
    return Rounds(problem, Dialect.CNF, share).model()
