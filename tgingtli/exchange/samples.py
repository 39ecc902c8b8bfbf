"""Small seeded instances for the differential mode, rich in the corners where faults hide."""

from collections.abc import Callable
from random import Random

from tgingtli.boards.board import Arrow, Board, Direction, board_with_sinks
from tgingtli.boards.packets import Goal
from tgingtli.boards.problem import LayoutProblem
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.generate import THRESHOLD, generate
from tgingtli.formulas.problem import SatProblem

Instance = LayoutProblem | SatProblem


def _board(random: Random, colors: int, least: int, most: int) -> Board:
    """Most have the margin that their colors need, since the others are plainly unsolvable."""
    height, width = random.randint(least, most), random.randint(least, most)
    margin = min(colors - 1, (min(height, width) - 2) // 2) if random.random() < 0.9 else 0
    rows, columns = (range(max(margin, 0), side - max(margin, 0)) for side in (height, width))
    cells = [(row, column) for row in rows for column in columns]
    return board_with_sinks(height, width, random.sample(cells, min(colors, len(cells))))


def sample_board(random: Random) -> LayoutProblem:
    if random.random() < 0.6:
        colors = random.randint(1, 3)
        return LayoutProblem(_board(random, colors, *[(1, 5), (3, 7), (6, 9)][colors - 1]))
    board = _board(random, random.randint(1, 2), 3, 5)
    arrows = {
        cell: Arrow(random.choice(list(board.sinks)), random.choice(list(Direction)))
        for cell in random.sample(list(board.free_cells()), random.randint(0, 3))
    }
    return LayoutProblem(board.with_arrows(arrows), random.choice(list(Goal)))


def sample_formula(random: Random) -> SatProblem:
    """3DSAT near its threshold, or a CNF with repeated literals, tautologies and empty clauses."""
    variables = random.randint(3, 30)
    count = round(variables * THRESHOLD * random.uniform(0.7, 1.3))
    if random.random() < 0.5:
        kind = random.choice(("random", "random", "planted", "unsatisfiable"))
        return SatProblem(generate(kind, variables, count, random.getrandbits(32)))
    lengths = random.choices(range(7), (1, 20, 150, 400, 100, 30, 10), k=random.randint(0, count))
    literals = [sign * variable for variable in range(1, variables + 1) for sign in (1, -1)]
    return SatProblem(
        Formula(variables, tuple(tuple(random.choices(literals, k=k)) for k in lengths))
    )


KINDS: dict[str, Callable[[Random], Instance]] = {
    "boards": sample_board,
    "formulas": sample_formula,
}


def sample(kind: str, seed: int, number: int) -> Instance:
    """An instance depends on these three alone."""
    return KINDS[kind](Random(f"{kind} {seed} {number}"))
