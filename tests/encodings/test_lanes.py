"""The sums that let a solver refute a board with too little area."""

from itertools import product

import pytest
from board_cases import run
from forging import published
from pysat.solvers import Solver

from tgingtli import parse_board
from tgingtli.backends import SOLVERS
from tgingtli.boards.board import board_with_sinks
from tgingtli.checkers.three_counts import spare_area
from tgingtli.encodings.builders import Cnf


@pytest.mark.parametrize("size", range(6))
def test_a_count_between_bounds(size):
    for least, most in product(range(size + 2), range(-1, size + 2)):
        cnf = Cnf()
        literals = [cnf.var("x", k) for k in range(size)]
        cnf.between(least, most, literals)
        with Solver(name="minisat22") as solver:
            solver.append_formula(cnf.clauses)
            for signs in product((1, -1), repeat=size):
                chosen = [sign * x for sign, x in zip(signs, literals, strict=True)]
                assert solver.solve(chosen) == (least <= signs.count(1) <= most)


@pytest.mark.parametrize("solver", SOLVERS)
def test_the_sums_are_exact_on_both_sides_of_the_border(solver):
    minimal = (parse_board(rows).bare() for rows in published("perfect-4.json")["minimal"])
    full = next(b for b in minimal if not spare_area(b.height, b.width, [*b.sinks.values()]))
    assert run(full, solver).status == "certified"
    assert run(board_with_sinks(9, 10, [(3, 3), (3, 6), (5, 4), (5, 5)]), solver).verdict == "unsat"
