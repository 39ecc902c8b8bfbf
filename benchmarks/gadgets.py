"""The time to build Theorem 2.2's game grows no faster than its board."""

from collections.abc import Iterator

from benchmarks.ratio import Ratio, seconds
from tgingtli.formulas.generate import generate
from tgingtli.reductions.game import reduce_text, reduce_to_game


def _per_cell(variables: int, repeats: int) -> tuple[str, float]:
    formula = generate("random", variables, 4 * variables)
    board = reduce_to_game(formula).scenario.board
    taken = seconds(lambda: reduce_text(formula), repeats)
    return board.size, 1e6 * taken / (board.height * board.width)


def measure() -> Iterator[Ratio]:
    (small, reference), (large, measured) = _per_cell(20, 5), _per_cell(80, 3)
    what = f"`reduce --to game`, time a cell: a {large} board, against a {small} one"
    yield Ratio(what, measured, reference, 1.5, "µs")
