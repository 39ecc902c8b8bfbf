"""Needs for Z3, with its cardinality constraint for each cell."""

from collections.abc import Sequence

from tgingtli.checkers.needs import Arrows
from tgingtli.encodings.builders import Script
from tgingtli.encodings.needs.rounds import Rounds, Sharing
from tgingtli.encodings.needs.smt import share_in
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Dialect, Model


def share(needs: Sequence[Arrows]) -> Sharing:
    return share_in(Script("ALL"), needs, lambda terms: f"((_ at-most 1) {' '.join(terms)})")


def encode(problem: LayoutProblem) -> Model:
    return Rounds(problem, Dialect.Z3, share).model()
