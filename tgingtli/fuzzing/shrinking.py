"""Shrinks an instance for as long as it keeps some property."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

from tgingtli.boards.board import Board, Cell, Color
from tgingtli.formulas.formula import Clause, Formula
from tgingtli.fuzzing.samples import Instance
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.sat import SatProblem

Step = Callable[[], Instance]
"""Makes a strictly smaller instance. Most steps are skipped, so they are made on demand."""

_BATCH = 4


def shrink(
    instance: Instance, keeps: Callable[[Sequence[Instance]], list[bool]], budget: int
) -> tuple[Instance, bool]:
    """The smallest instance found in about `budget` trials, and whether no single step shrinks it
    further. After a success the search goes on from the same place in the list of steps."""
    start, whole_pass = 0, True
    while budget > 0:
        trials = [step() for step in islice(_steps(instance), start, start + _BATCH)]
        if not trials:
            if whole_pass:
                return instance, True
            start, whole_pass = 0, True
        elif any(kept := keeps(trials)):
            instance, whole_pass = trials[kept.index(True)], False
            start += kept.index(True)
        else:
            start += _BATCH
        budget -= len(trials)
    return instance, False


def _steps(instance: Instance) -> Iterator[Step]:
    if isinstance(instance, SatProblem):
        return _formula_steps(instance.formula)
    return _board_steps(instance)


def _formula_steps(formula: Formula) -> Iterator[Step]:
    """Drop a run of clauses, fix a variable, drop a literal, or close the gaps in the numbers."""
    clauses = formula.clauses

    def made(new: Iterable[Clause]) -> Instance:
        return SatProblem(Formula(formula.variables, tuple(new)))

    def without(first: int, count: int) -> Instance:
        return made(clauses[:first] + clauses[first + count :])

    def assuming(true: int) -> Instance:
        return made(tuple(x for x in c if x != -true) for c in clauses if true not in c)

    def shortened(index: int, place: int) -> Instance:
        clause = clauses[index][:place] + clauses[index][place + 1 :]
        return made((*clauses[:index], clause, *clauses[index + 1 :]))

    def renumbered() -> Instance:
        new = {sign * v: sign * k for k, v in enumerate(formula.occurring, 1) for sign in (1, -1)}
        return SatProblem(Formula(len(new) // 2, tuple(tuple(new[x] for x in c) for c in clauses)))

    for power in reversed(range(len(clauses).bit_length())):
        yield from (partial(without, k, 2**power) for k in range(0, len(clauses), 2**power))
    yield from (partial(assuming, sign * v) for v in formula.occurring for sign in (1, -1))
    for index, clause in enumerate(clauses):
        yield from (partial(shortened, index, place) for place in range(len(clause)))
    if len(formula.occurring) < formula.variables:
        yield renumbered


def _board_steps(problem: LayoutProblem) -> Iterator[Step]:
    """Drop a color, a row or a column without a sink, or an arrow."""
    board = problem.board

    def without_color(color: Color) -> Instance:
        sinks = {own: cell for own, cell in board.sinks.items() if own is not color}
        arrows = {cell: arrow for cell, arrow in board.arrows.items() if arrow.color is not color}
        return replace(problem, board=replace(board, sinks=sinks, arrows=arrows))

    def without_line(axis: int, line: int) -> Instance:
        def moved(cell: Cell) -> Cell:
            past = cell[axis] > line
            return cell[0] - (past and axis == 0), cell[1] - (past and axis == 1)

        sinks = {color: moved(cell) for color, cell in board.sinks.items()}
        arrows = {moved(cell): arrow for cell, arrow in board.arrows.items() if cell[axis] != line}
        return replace(problem, board=Board(*moved((board.height, board.width)), sinks, arrows))

    def without_arrow(gone: Cell) -> Instance:
        arrows = {cell: arrow for cell, arrow in board.arrows.items() if cell != gone}
        return replace(problem, board=replace(board, arrows=arrows))

    if len(board.sinks) > 1:
        yield from (partial(without_color, color) for color in board.sinks)
    for axis, length in enumerate((board.height, board.width)):
        taken = {cell[axis] for cell in board.sinks.values()}
        yield from (partial(without_line, axis, k) for k in range(length) if k not in taken)
    yield from (partial(without_arrow, cell) for cell in sorted(board.arrows))
