"""The built-in sets of instances."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import product
from random import Random

from tgingtli.boards import catalog
from tgingtli.boards.board import Board, board_with_sinks
from tgingtli.boards.placed import crowded, looping, scattered, shut_in, spread
from tgingtli.formulas.generate import THRESHOLD, generate
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Problem
from tgingtli.problems.sat import SatProblem

Named = tuple[str, Callable[[], Problem]]
"""An instance's name, and what builds it."""


def _boards(boards: Callable[[], Iterable[Board]]) -> Iterator[Named]:
    for board in boards():
        sinks = "-".join(f"{color}{row}.{column}" for color, (row, column) in board.sinks.items())
        yield f"{board.size}-{sinks}", partial(LayoutProblem, board)


def _growing() -> Iterator[Board]:
    """At each side, sinks far apart; and sinks in a knot, which has no layout at any size."""
    for side in (12, 16, 24, 32, 48, 64, 96):
        yield spread(side)
        yield board_with_sinks(side, side, [(2, 2), (2, 3), (3, 2)])


def _more_colors() -> Iterator[Board]:
    """The least margin that k colors allow is k - 1. The closer the sinks, the fewer layouts."""
    random = Random(0)
    for colors, core, _ in product((4, 5, 6), (3, 4, 6), range(3)):
        margin = colors - 1
        lines = range(margin, margin + core)
        cells = list(product(lines, lines))
        side = core + 2 * margin
        yield board_with_sinks(side, side, random.sample(cells, colors))


def _placed() -> Iterator[Named]:
    """Dense boards, on which the colors compete; and large ones, three with a local flaw."""
    for (side, arrows), seed in product(((8, 6), (12, 40), (24, 250), (48, 1200)), range(4)):
        dense = scattered(spread(side), arrows, seed, rim=2, in_line=True)
        yield f"{side}x{side}-a{arrows}-s{seed}", partial(LayoutProblem, dense)
    sparse = scattered(spread(100), 100, 0)
    yield "100x100-a100", partial(LayoutProblem, sparse)
    for spoil in (shut_in, looping, crowded):
        yield f"100x100-{spoil.__name__.replace('_', '-')}", partial(LayoutProblem, spoil(sparse))


def _formula(kind: str, variables: int, clauses: int, seed: int) -> Named:
    def build() -> Problem:
        return SatProblem(generate(kind, variables, clauses, seed))

    return f"{kind}-v{variables}-c{clauses}-s{seed}", build


def _threshold() -> Iterator[Named]:
    for variables, offset, seed in product((60, 120, 180, 240), (-0.2, 0, 0.2), range(2)):
        yield _formula("random", variables, round(variables * (THRESHOLD + offset)), seed)


def _alike() -> Iterator[Named]:
    """No few of these outweigh the rest, so they tell solvers apart better than a range does."""
    return (_formula("random", 200, 860, seed) for seed in range(24))


def _parity() -> Iterator[Named]:
    for variables, seed in product((36, 48, 60, 72, 84, 96), range(2)):
        yield _formula("unsatisfiable", variables, 8 * variables // 3, seed)


SUITES: dict[str, tuple[str, Callable[[], Iterable[Named]]]] = {
    "minimal": ("the minimal boards of Lemma 4.7", partial(_boards, catalog.minimal_boards)),
    "unsolvable": ("the unsolvable boards to 12x13", partial(_boards, catalog.unsolvable_boards)),
    "real-game": (
        "the boards that the real game deals",
        partial(_boards, catalog.real_game_boards),
    ),
    "sizes": ("three colors, from 12x12 to 96x96", partial(_boards, _growing)),
    "colors": ("four, five and six colors, with the least margins", partial(_boards, _more_colors)),
    "placed": ("boards to 100x100 with arrows already down, solvable and not", _placed),
    "3dsat": ("random 3DSAT around its threshold, 60 to 240 variables", _threshold),
    "3dsat-200": ("random 3DSAT with 200 variables and 860 clauses", _alike),
    "parity": ("unsatisfiable 3DSAT of parity constraints, 36 to 96 variables", _parity),
}
"""By name: a description, and the instances."""
