"""From a ∀∃ formula to a game on five rows, which can be won exactly if the formula is false.

`docs/reductions.md` describes it. Lean's `sigma_two` is about another game, on one row.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from tgingtli.boards.board import Arrow, Board, Cell, Color, Direction, Side, Source
from tgingtli.boards.text import parse_board
from tgingtli.formulas.qdimacs import Qbf
from tgingtli.game.scenario import Scenario, Stream
from tgingtli.game.text import format_scenario
from tgingtli.reductions.game import require_board
from tgingtli.reductions.periodic_sum import to_periodic_sum

ROUND = 4
"""The ticks for each t: gains come in the even ones, and damage in the odd ones."""

_EDGE = ("R", "r^", "r^", "bv", "B")
_GADGET = (
    " r< r< r< r<",
    " r^ r^ r> r^",
    " bv r^ .  r^",
    " bv bv b> bv",
    " b< b< b< b<",
)
_GAIN, _DAMAGE = (Source(color, Side.LEFT, 0) for color in (Color.RED, Color.BLUE))

SHORTCUTS = {True: Arrow(Color.RED, Direction.LEFT), False: Arrow(Color.BLUE, Direction.LEFT)}
"""For each value of an outer variable, the arrow that cancels the other value's dip."""


@dataclass(frozen=True)
class QbfReduction:
    """The player can win `scenario` exactly if `formula` is false."""

    formula: Qbf
    scenario: Scenario
    cells: Mapping[int, Cell]
    """The free cell of each outer variable that is in a clause."""
    primes: Mapping[int, int]
    delay: int
    """Round t begins at the tick `delay + 4t`."""

    def decode(self, layout: Board) -> list[int]:
        """The outer variables' values, as literals. If the arrows win, these leave the matrix
        unsatisfiable."""
        require_board(layout, self.scenario)
        true = {v for v, cell in self.cells.items() if layout.arrows.get(cell) == SHORTCUTS[True]}
        return [variable if variable in true else -variable for variable in self.formula.outer]


def gadget_board(gadgets: int) -> Board:
    return parse_board([edge + row * gadgets for edge, row in zip(_EDGE, _GADGET, strict=True)])


def gadget_sources(column: int) -> tuple[Source, Source]:
    """Those that make good the dips at t ≡ 0 and at t ≡ 1."""
    return Source(Color.RED, Side.BOTTOM, column), Source(Color.BLUE, Side.TOP, column)


def reduce_qbf(formula: Qbf) -> QbfReduction:
    instance = to_periodic_sum(formula.matrix)
    outer = sorted(set(formula.outer).intersection(formula.matrix.occurring))
    board, delay = gadget_board(len(outer)), 4 * len(outer) + 4
    cells = dict(zip(outer, board.free_cells(), strict=True))

    def stream(source: Source, period: int, residue: int, tick: int) -> Stream:
        return Stream(source, ROUND * period, delay + ROUND * residue + tick)

    def lift(period: int, residue: int) -> list[Stream]:
        return [stream(_GAIN, period, residue, 0), stream(_DAMAGE, period, residue, 3)]

    def streams() -> Iterator[Stream]:
        for period, residue, value in instance.terms:
            if value > 0:
                yield stream(_DAMAGE, period, residue, 1)
                yield stream(_GAIN, period, residue, 2)
            else:
                yield from lift(period, residue)
        for variable, (_, column) in cells.items():
            prime = instance.primes[variable]
            yield from lift(prime, prime - 1)
            for residue, source in enumerate(gadget_sources(column)):
                yield stream(_DAMAGE, prime, residue, 1)
                yield stream(source, prime, residue, 2 - (column + 6))

    start = instance.tau + len(outer) - 1
    scenario = Scenario(board, tuple(streams()), start, start + len(instance.primes) + len(outer))
    return QbfReduction(formula, scenario, cells, instance.primes, delay)


def reduce_text(formula: Qbf) -> str:
    reduction = reduce_qbf(formula)
    key = " ".join(f"{variable}:{prime}" for variable, prime in reduction.primes.items())
    comment = (
        "The player can win exactly if the quantified formula is false.\n"
        "`tgingtli solve --goal win` finds arrows, and `tgingtli decode` reads values from them.\n"
        f"Round t begins at tick {reduction.delay} + {ROUND}t. variable:prime {key}"
    )
    return format_scenario(reduction.scenario, comment)
