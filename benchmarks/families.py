"""Unsatisfiable formulas of three families, and CaDiCaL's proofs of them at any size."""

import time
from itertools import combinations
from pathlib import Path
from random import Random

import pysolvers
from pysat.solvers import Solver

from tgingtli.formulas.formula import Clause, Formula


def pigeons(holes: int) -> Formula:
    rows = [tuple(range(p * holes + 1, (p + 1) * holes + 1)) for p in range(holes + 1)]
    apart = [(-x, -y) for hole in zip(*rows, strict=True) for x, y in combinations(hole, 2)]
    return Formula(holes * (holes + 1), (*rows, *apart))


def parity(bits: int) -> Formula:
    """The sum of the same bits is even when they are added in one order, and odd in another."""
    random, last = Random(1), bits
    clauses: list[Clause] = []
    for sign in (1, -1):
        total, *middle, end = random.sample(range(1, bits + 1), bits)
        for bit in middle:
            last += 1
            clauses += [(x * total, y * bit, -x * y * last) for x in (1, -1) for y in (1, -1)]
            total = last
        clauses += [(total, sign * end), (-total, -sign * end)]
    return Formula(last, tuple(clauses))


def any_copy(formula: Formula, copies: int) -> Formula:
    """One of some copies must hold, so the proof grows in step with their number."""
    width = formula.variables + 1
    chosen = tuple(range(width, width * copies + 1, width))
    clauses = [
        (*(x + shift if x > 0 else x - shift for x in clause), -shift - width)
        for shift in range(0, width * copies, width)
        for clause in formula.clauses
    ]
    return Formula(width * copies, (chosen, *clauses))


def write_proof(formula: Formula, path: Path, *, lrat: bool, binary: bool) -> float:
    """Gives the seconds of the search. The formula must have no unit clause, or the ids shift."""
    with path.open("w+b") as file, Solver(name="cadical195") as solver:
        solver.configure({"lrat": int(lrat), "binary": int(binary)})
        solver.solver.prfile = file
        log = pysolvers.cadical195_tracepr(solver.solver.cadical, file)
        solver.append_formula(formula.clauses)
        started = time.perf_counter()
        if solver.solve():
            raise RuntimeError("the benchmark's formula should be unsatisfiable")
        pysolvers.flushpr(log)
        return time.perf_counter() - started
