"""The suite of boards with arrows already down."""

from collections.abc import Callable, Iterator
from functools import partial

from tgingtli.boards.board import Board
from tgingtli.boards.placed import crowded, looping, scattered, shut_in, spread
from tgingtli.problems.layout import LayoutProblem


def _dense(side: int, arrows: int, seed: int) -> LayoutProblem:
    return LayoutProblem(scattered(spread(side), arrows, seed, rim=2, in_line=True))


def _sparse(side: int, spoil: Callable[[Board], Board] = lambda board: board) -> LayoutProblem:
    return LayoutProblem(spoil(scattered(spread(side), side, 0)))


def placed_boards() -> Iterator[tuple[str, Callable[[], LayoutProblem]]]:
    """Dense boards, on which the colors compete; and large ones, three with a local flaw."""
    for side, arrows in ((8, 6), (12, 40), (24, 250), (48, 1200)):
        for seed in range(4):
            yield f"{side}x{side}-a{arrows}-s{seed}", partial(_dense, side, arrows, seed)
    yield "100x100-a100", partial(_sparse, 100)
    for spoil in (shut_in, looping, crowded):
        yield f"100x100-{spoil.__name__.replace('_', '-')}", partial(_sparse, 100, spoil)
