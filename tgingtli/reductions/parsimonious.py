"""From a formula to a game whose layouts match its models one to one (`docs/reductions.md`).

A variable's blue stream takes one of two rows, and a clause's red stream one of its columns.
Where a row contradicts a column, both need the same free cell.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from tgingtli.boards.board import Board, Color, Direction, Side, Source
from tgingtli.boards.text import parse_board
from tgingtli.errors import InputError
from tgingtli.formulas.formula import Clause, Formula
from tgingtli.game.scenario import Scenario, Stream
from tgingtli.game.text import format_scenario
from tgingtli.reductions.floorplan import require_room
from tgingtli.reductions.gadgets import conflict
from tgingtli.reductions.game import require_board

TILE, MARGIN = conflict().tile.height, 2
_CHOICE = ("bv", ".", "bv", "bv", "bv", "bv", ".", "bv", "bv", "b<")
"""Column 1 beside a variable's two rows of tiles."""
_OTHER = {Color.RED: Color.BLUE, Color.BLUE: Color.RED}


@dataclass(frozen=True)
class CountingReduction:
    """The layouts of `scenario`, told apart by the packets' paths, are the models of `formula`."""

    formula: Formula
    scenario: Scenario

    def decode(self, layout: Board) -> list[int]:
        """The literal whose row each variable's stream takes."""
        require_board(layout, self.scenario)
        literals = []
        for variable in range(1, self.formula.variables + 1):
            arrows = {x: layout.arrows.get((_top(x) + 1, 1)) for x in (variable, -variable)}
            taken = [x for x, arrow in arrows.items() if arrow == (Color.BLUE, Direction.RIGHT)]
            if not taken:
                raise InputError(
                    f"no blue arrow turns the stream of variable {variable} into a row"
                )
            literals.append(taken[0])
        return literals


def _top(literal: int) -> int:
    """The first row of a literal's tiles."""
    return MARGIN + TILE * (2 * abs(literal) - 1 - (literal > 0))


def _board(variables: int, clauses: Sequence[Clause]) -> tuple[Board, list[Source]]:
    height = MARGIN + 2 * TILE * variables + 1
    width = MARGIN + TILE * sum(map(len, clauses)) + 1
    require_room(height, width)
    grid = [["b^"] * width, *(["r<", *["b>"] * (width - 2), "bv"] for _ in range(height - 2))]
    grid.append([*["r>"] * (width - 2), "R", "B"])
    sources, left = [], MARGIN
    tile = [row.split() for row in conflict().tile.rows()]
    for variable in range(1, variables + 1):
        sources.append(Source(Color.BLUE, Side.LEFT, _top(variable)))
        for row, cell in enumerate(_CHOICE, _top(variable)):
            grid[row][1] = cell
    for clause in clauses:
        sources.append(Source(Color.RED, Side.TOP, left))
        for k, literal in enumerate(clause):  # this column says that it is the first true one
            grid[1][left : left + TILE] = "r>", ".", "r>", "r>", "r>"
            for contradicted in (*clause[:k], -literal):
                for row, cells in enumerate(tile, _top(contradicted)):
                    grid[row][left : left + TILE] = cells
            left += TILE
        grid[1][left - 1] = "r^"
    return parse_board([" ".join(row) for row in grid]), sources


def reduce_parsimoniously(formula: Formula) -> CountingReduction:
    """Only the first packets count: if they are not all delivered, the damage ends the game."""
    clauses = [tuple(dict.fromkeys(clause)) for clause in formula.clauses]
    if () in clauses:  # its stream would cross no free cell, and be left out of the count
        clauses = [(1,), (-1,)]
    elif not formula.variables:  # the one model, the empty one, needs a stream to win by
        clauses = [(1,)]
    board, sources = _board(max(formula.variables, 1), clauses)
    late = 2 * (board.height + board.width)
    streams = [Stream(source, late + 2) for source in sources]
    streams += [Stream(s._replace(color=_OTHER[s.color]), late + 2, late) for s in sources]
    return CountingReduction(formula, Scenario(board, tuple(streams), 0, len(sources)))


def reduce_text(formula: Formula) -> str:
    comment = (
        "The layouts that `tgingtli solve --count` counts match the formula's models one to one.\n"
        "They are the ones that win. `tgingtli decode` reads a model from each."
    )
    return format_scenario(reduce_parsimoniously(formula).scenario, comment)
