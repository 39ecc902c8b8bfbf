"""Needs for Z3, with its cardinality constraint for each cell."""

from collections.abc import Sequence
from functools import partial

from tgingtli.checkers.needs import Arrows
from tgingtli.encodings.builders import Script
from tgingtli.encodings.needs.rounds import Sharing, first_round
from tgingtli.encodings.needs.smt import share_in
from tgingtli.problems.model import Dialect


def share(needs: Sequence[Arrows]) -> Sharing:
    return share_in(Script("ALL"), needs, lambda terms: f"((_ at-most 1) {' '.join(terms)})")


encode = partial(first_round, Dialect.Z3, share)
