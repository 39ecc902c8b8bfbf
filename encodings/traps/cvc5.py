"""Traps for cvc5, with no count: each cell of a color that matters has a companion."""

from itertools import combinations

from tgingtli.boards.lanes import ROOT
from tgingtli.encodings.builders import Script, any_of
from tgingtli.encodings.traps import common
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Model

OPTIONS = {"decision": "internal", "simplification": "none", "symmetry-breaker": "false"}


def encode(problem: LayoutProblem) -> Model:
    """A cell that crosses no root and has no companion helps no lane, so it may as well
    have no color."""
    board, script = problem.board, Script("QF_UF", OPTIONS)
    painted = {
        (color, cell): script.var("Bool", color, *cell) for color, cell in common.paints(board)
    }
    for cell in board.free_cells():
        for first, second in combinations(board.sinks, 2):
            script.add(f"(not (and {painted[first, cell]} {painted[second, cell]}))")
    companions: dict[common.Paint, list[str]] = {}
    for color, _, outer, members in common.lanes(board):
        if outer:
            script.add(any_of(painted[color, cell] for cell, _ in members))
        for cell, crossing in members:
            if crossing != ROOT:
                others = [painted[color, other] for other, _ in members if other != cell]
                companions.setdefault((color, cell), []).extend(others)
    for paint, others in companions.items():
        script.add(f"(=> {painted[paint]} {any_of(others)})")
    return script.model(*common.reading(board, painted))
