"""The CDCL engines of PySAT. CaDiCaL 1.9.5 also proves its refutations."""

import mmap
import tempfile
from collections.abc import Callable
from random import Random
from typing import Any

import pysolvers
from pysat.solvers import Solver

from tgingtli.backends.trim import trim
from tgingtli.formulas.formula import MAX_UNUSED, Formula
from tgingtli.formulas.reduction import without_gaps
from tgingtli.problems.model import Clauses, Model, Reply, Request, Verdict
from tgingtli.problems.proofs import refutation

_PROVER = "cadical195"
_SEEDED = ("cadical153", "cadical195", "cadical300")


def solve(request: Request) -> Reply:
    clauses, original = _dense(request.model)
    proving = request.prove and request.model.provable and request.option == _PROVER
    if not clauses:  # Maplesat crashes on these
        return Reply(Verdict.SAT)
    if not all(clauses):  # no engine logs an empty clause that it is given
        empty = 1 + [len(clause) for clause in clauses].index(0)
        return refutation([f"{len(clauses) + 1} 0 {empty} 0"]) if proving else Reply(Verdict.UNSAT)
    with Solver(name=request.option) as solver:
        if request.option in _SEEDED:
            solver.configure({"seed": request.seed})
        elif request.seed:  # the others take no seed, but the order of the clauses steers them
            clauses = Random(request.seed).sample(clauses, len(clauses))
        engine = solver.solver
        if proving:
            _start_log(engine)
        for clause in clauses:
            engine.add_clause(clause)
        if engine.solve():
            true = (literal for literal in engine.get_model() or () if literal > 0)
            return Reply(Verdict.SAT, dict.fromkeys(map(original, true), 1))
        if not proving:
            return Reply(Verdict.UNSAT)
        pysolvers.flushpr(engine.prfp)
        with mmap.mmap(engine.prfile.fileno(), 0, access=mmap.ACCESS_READ) as log:
            return refutation(trim(log, len(clauses), original))


def _start_log(engine: Any) -> None:
    """As PySAT's `with_proof`, which opens the log before the format can be chosen."""
    engine.configure({"lrat": 1, "binary": 1})
    engine.prfile = tempfile.TemporaryFile()  # noqa: SIM115 (the engine closes it)
    engine.prfp = pysolvers.cadical195_tracepr(engine.cadical, engine.prfile)


def _dense(model: Model) -> tuple[Clauses, Callable[[int], int]]:
    """An engine allocates every variable up to the highest, so a few high ones are renumbered.
    Also gives the way back for a literal."""
    if model.variables <= model.constraints + MAX_UNUSED:
        return model.body, int
    formula = Formula(model.variables, model.body)
    old = formula.domain
    return without_gaps(formula).clauses, lambda new: old[new - 1] if new > 0 else -old[-new - 1]
