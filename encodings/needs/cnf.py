"""Needs as clauses. The checkers write them, so a refutation is evidence."""

from collections.abc import Sequence
from functools import partial

from tgingtli.checkers.needs import Arrows, clauses_of
from tgingtli.encodings.needs.rounds import Sharing, first_round
from tgingtli.problems.model import Dialect


def share(needs: Sequence[Arrows]) -> Sharing:
    variables, clauses = clauses_of(needs)
    return Sharing(clauses, len(clauses), variables)


encode = partial(first_round, Dialect.CNF, share)
