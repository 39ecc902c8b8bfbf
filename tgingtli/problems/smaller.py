"""The steps by which a formula or a board is shrunk."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial

from tgingtli.boards.board import Board, Cell, Color
from tgingtli.formulas.formula import Clause, Formula


def smaller_formulas(formula: Formula) -> Iterator[Callable[[], Formula]]:
    """Drop a run of clauses, fix a variable, drop a literal, or close the gaps in the numbers."""
    clauses = formula.clauses

    def made(new: Iterable[Clause]) -> Formula:
        return Formula(formula.variables, tuple(new))

    def without(first: int, count: int) -> Formula:
        return made(clauses[:first] + clauses[first + count :])

    def assuming(true: int) -> Formula:
        return made(tuple(x for x in c if x != -true) for c in clauses if true not in c)

    def shortened(index: int, place: int) -> Formula:
        clause = clauses[index][:place] + clauses[index][place + 1 :]
        return made((*clauses[:index], clause, *clauses[index + 1 :]))

    def renumbered() -> Formula:
        new = {sign * v: sign * k for k, v in enumerate(formula.occurring, 1) for sign in (1, -1)}
        return Formula(len(new) // 2, tuple(tuple(new[x] for x in c) for c in clauses))

    for power in reversed(range(len(clauses).bit_length())):
        yield from (partial(without, k, 2**power) for k in range(0, len(clauses), 2**power))
    yield from (partial(assuming, sign * v) for v in formula.occurring for sign in (1, -1))
    for index, clause in enumerate(clauses):
        yield from (partial(shortened, index, place) for place in range(len(clause)))
    if len(formula.occurring) < formula.variables:
        yield renumbered


def smaller_boards(board: Board) -> Iterator[Callable[[], Board]]:
    """Drop a color, a row or a column without a sink, or an arrow."""

    def without_color(color: Color) -> Board:
        sinks = {own: cell for own, cell in board.sinks.items() if own is not color}
        arrows = {cell: arrow for cell, arrow in board.arrows.items() if arrow.color is not color}
        return replace(board, sinks=sinks, arrows=arrows)

    def without_line(axis: int, line: int) -> Board:
        def moved(cell: Cell) -> Cell:
            past = cell[axis] > line
            return cell[0] - (past and axis == 0), cell[1] - (past and axis == 1)

        sinks = {color: moved(cell) for color, cell in board.sinks.items()}
        arrows = {moved(cell): arrow for cell, arrow in board.arrows.items() if cell[axis] != line}
        return Board(*moved((board.height, board.width)), sinks, arrows)

    def without_arrow(gone: Cell) -> Board:
        arrows = {cell: arrow for cell, arrow in board.arrows.items() if cell != gone}
        return replace(board, arrows=arrows)

    if len(board.sinks) > 1:
        yield from (partial(without_color, color) for color in board.sinks)
    for axis, length in enumerate((board.height, board.width)):
        taken = {cell[axis] for cell in board.sinks.values()}
        yield from (partial(without_line, axis, k) for k in range(length) if k not in taken)
    yield from (partial(without_arrow, cell) for cell in sorted(board.arrows))
