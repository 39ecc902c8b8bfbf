"""Needs for CP-SAT: a covering problem, in which the linear relaxation does the counting."""

from collections.abc import Sequence
from functools import partial

from ortools.sat.python.cp_model import CpModel

from tgingtli.checkers.needs import Arrows
from tgingtli.encodings.needs.rounds import Sharing, by_cell, first_round
from tgingtli.problems.model import Dialect


def share(needs: Sequence[Arrows]) -> Sharing:
    model, cells = CpModel(), by_cell(needs)
    placed = {arrow: model.new_bool_var("") for arrows in cells for arrow in arrows}
    for arrows in cells:
        model.add_at_most_one(placed[arrow] for arrow in arrows)
    for need in needs:
        model.add_bool_or([placed[arrow] for arrow in need])
    return Sharing(model, len(cells) + len(needs), {a: placed[a].index for a in placed})


encode = partial(first_round, Dialect.CPSAT, share)
