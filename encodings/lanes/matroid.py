"""Lanes for the `matroid` back end, which builds its graphs from the board itself."""

from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Model


def encode(problem: LayoutProblem) -> Model:
    """The sizes are those of the lane graphs: a cell is a variable, a lane a constraint."""
    board, colors = problem.board, len(problem.board.sinks)
    lanes = colors * (board.height + board.width + 2 * (colors - 1) - 1)
    return Model(problem, board.height * board.width - colors, lanes, lambda _: {}, {})
