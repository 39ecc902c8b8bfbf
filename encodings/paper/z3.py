"""The paper's own method, as its text describes it: the baseline of every speed figure.

Lemma 4.1: color every cell so that, for each color, the cells of that color and the
boundary edges are connected by visibility. Ranks express the connection.
"""

from tgingtli.boards.board import Board, Cell, Color, Direction
from tgingtli.boards.lanes import direct_arrows
from tgingtli.boards.packets import all_sources, grid_of
from tgingtli.boards.visibility import visible
from tgingtli.checkers.rules import enter
from tgingtli.encodings.builders import Script, any_of
from tgingtli.files import Json
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Model, Values


def _has(script: Script, board: Board, cell: Cell, color: Color) -> str:
    return f"(= {script.var('Int', 'color', *cell)} {list(board.sinks).index(color)})"


def every_cell_has_a_color(script: Script, board: Board) -> None:
    for color, cell in board.sinks.items():
        script.add(_has(script, board, cell, color))
    for cell in board.free_cells():
        script.add(f"(<= 0 {script.var('Int', 'color', *cell)} {len(board.sinks) - 1})")


def every_edge_sees_every_color(script: Script, board: Board) -> None:
    grid = grid_of(board)
    for color, side, index in all_sources(board):
        start, heading = enter(grid, side, index)
        seen = visible(board, color, start, Direction(heading))
        script.add(any_of(_has(script, board, cell, color) for cell in seen))


def every_cell_sees_its_color_at_a_lower_rank(script: Script, board: Board) -> None:
    for cell in board.free_cells():
        rank = script.var("Int", "rank", *cell)
        for color in board.sinks:
            parents = (
                f"(and {_has(script, board, other, color)} "
                f"(< {script.var('Int', 'rank', *other)} {rank}))"
                for way in Direction
                for other in visible(board, color, cell, way)[1:]
            )
            script.add(f"(=> {_has(script, board, cell, color)} {any_of(parents)})")


CONSTRAINTS = (
    every_cell_has_a_color,
    every_edge_sees_every_color,
    every_cell_sees_its_color_at_a_lower_rank,
)


def encode(problem: LayoutProblem) -> Model:
    board, script = problem.board, Script("QF_LIA")
    for constraint in CONSTRAINTS:
        constraint(script, board)
    colors = list(board.sinks)
    symbols = {cell: script.var("Int", "color", *cell) for cell in board.free_cells()}

    def decode(values: Values) -> Json:
        numbers = {cell: values.get(symbol, 0) for cell, symbol in symbols.items()}
        coloring = {cell: colors[k] for cell, k in numbers.items() if 0 <= k < len(colors)}
        return {"layout": direct_arrows(board, coloring).rows()}

    names = " ".join(colors)
    return script.model(
        decode, {symbol: f"color of {cell}, from 0: {names}" for cell, symbol in symbols.items()}
    )
