"""Small seeded instances for the differential mode, rich in the corners where faults hide."""

from collections.abc import Callable, Sequence
from functools import reduce
from operator import or_
from random import Random

from tgingtli.boards.board import Arrow, Board, Direction, board_with_sinks
from tgingtli.boards.packets import Goal
from tgingtli.boards.placed import scattered
from tgingtli.formulas.formula import Clause, Formula
from tgingtli.formulas.generate import THRESHOLD, generate
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Problem
from tgingtli.problems.sat import SatProblem


def _board(random: Random, colors: int, least: int, most: int) -> Board:
    """Most have the margin that their colors need, since the others are plainly unsolvable."""
    height, width = random.randint(least, most), random.randint(least, most)
    margin = min(colors - 1, (min(height, width) - 2) // 2) if random.random() < 0.9 else 0
    rows, columns = (range(max(margin, 0), side - max(margin, 0)) for side in (height, width))
    cells = [(row, column) for row in rows for column in columns]
    return board_with_sinks(height, width, random.sample(cells, min(colors, len(cells))))


def _contested(random: Random) -> LayoutProblem:
    """So many arrows are down that the colors compete for the free cells."""
    board = _board(random, 3, 8, 12)
    room = (board.height - 4) * (board.width - 4) - len(board.sinks)
    count = random.randint(room // 4, 3 * room // 4)
    board = scattered(board, count, random.getrandbits(32), rim=2, in_line=True)
    return LayoutProblem(board, random.choice([Goal.PERFECT, *Goal]))


def sample_board(random: Random) -> LayoutProblem:
    style = random.random()
    if style < 0.25:
        return _contested(random)
    if style < 0.7:
        colors = random.randint(1, 3)
        return LayoutProblem(_board(random, colors, *[(1, 5), (3, 7), (6, 9)][colors - 1]))
    board = _board(random, random.randint(1, 2), 3, 5)
    arrows = {
        cell: Arrow(random.choice(list(board.sinks)), random.choice(list(Direction)))
        for cell in random.sample(list(board.free_cells()), random.randint(0, 3))
    }
    return LayoutProblem(board.with_arrows(arrows), random.choice(list(Goal)))


def _clause(random: Random, variables: int, lengths: Sequence[int]) -> Clause:
    """Its literals may repeat, or oppose each other."""
    size = random.choice(lengths)
    return tuple(random.choice((1, -1)) * random.randint(1, variables) for _ in range(size))


def _on_the_brink(random: Random) -> Formula:
    """Clauses of mixed lengths, added until one model is left, or just past that.

    There a single misread literal is likely to change the answer; elsewhere it seldom does.
    """
    variables = random.randint(3, 12)
    # A set of assignments is the bits of an integer.
    models = everything = 2**2**variables - 1
    true_in = {-v: everything // (2**2 ** (v - 1) + 1) for v in range(1, variables + 1)}
    true_in |= {-literal: everything ^ bits for literal, bits in true_in.items()}
    clauses, satisfiable = [], random.random() < 0.6
    while models.bit_count() > satisfiable:
        clause = _clause(random, variables, (2, 3, 3, 3, 4, 4, 4, 5, 6))
        left = models & reduce(or_, map(true_in.__getitem__, clause))
        if left or not satisfiable:
            clauses.append(clause)
            models = left
    return Formula(variables, tuple(clauses))


def sample_formula(random: Random) -> SatProblem:
    """A CNF on the brink, 3DSAT near its threshold, or a CNF with unit and empty clauses."""
    style, variables = random.random(), random.randint(3, 30)
    if style < 0.4:
        return SatProblem(_on_the_brink(random))
    count = round(variables * THRESHOLD * random.uniform(0.7, 1.3))
    if style < 0.75:
        kind = random.choice(("random", "random", "planted", "unsatisfiable"))
        return SatProblem(generate(kind, variables, count, random.getrandbits(32)))
    lengths = random.choices(range(7), (2, 10, 30, 40, 10, 5, 3), k=10)
    clauses = (_clause(random, variables, lengths) for _ in range(random.randint(0, count)))
    return SatProblem(Formula(variables, tuple(clauses)))


KINDS: dict[str, Callable[[Random], Problem]] = {
    "boards": sample_board,
    "formulas": sample_formula,
}


def sample(kind: str, seed: int, number: int) -> Problem:
    """An instance depends on these three alone."""
    return KINDS[kind](Random(f"{kind} {seed} {number}"))
