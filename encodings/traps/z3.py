"""Traps for Z3: "busy" is one of its cardinality constraints."""

from tgingtli.boards.lanes import ROOT
from tgingtli.encodings.builders import Script, all_of, any_of
from tgingtli.encodings.traps import common
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Model


def encode(problem: LayoutProblem) -> Model:
    board, script = problem.board, Script("ALL")
    painted = {
        (color, cell): script.var("Bool", color, *cell) for color, cell in common.paints(board)
    }
    for cell in board.free_cells():
        script.add(f"((_ at-most 1) {' '.join(painted[color, cell] for color in board.sinks)})")
    for color, number, outer, members in common.lanes(board):
        busy = script.var("Bool", "busy", color, number)
        cells = " ".join(painted[color, cell] for cell, _ in members)
        script.add(f"(=> {busy} ((_ at-least 2) {cells}))" if cells else f"(not {busy})")
        if outer:
            ways = [busy]
            for cell, crossing in members:
                safe = [] if crossing == ROOT else [script.var("Bool", "busy", color, crossing)]
                ways.append(all_of([painted[color, cell], *safe]))
            script.add(any_of(ways))
    return script.model(*common.reading(board, painted))
