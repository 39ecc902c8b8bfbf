"""The CDCL engines of PySAT. Most of them log a proof as they search."""

import mmap
import tempfile
from collections.abc import Callable
from functools import cache
from typing import Any

import pysolvers
from pysat.solvers import Solver

from tgingtli.backends.cadical import solve_file
from tgingtli.backends.engines import ENGINES
from tgingtli.backends.logs import own_refutation, require_whole
from tgingtli.backends.trim import trim
from tgingtli.checkers.lrat import Step
from tgingtli.formulas.formula import MAX_UNUSED, Formula
from tgingtli.formulas.proofs import Proof
from tgingtli.formulas.reduction import without_gaps
from tgingtli.problems.model import Clauses, Model, Reply, Request, Verdict
from tgingtli.problems.proofs import refutation
from tgingtli.problems.sat import DimacsFile


def solve(request: Request) -> Reply:
    if isinstance(request.model.body, DimacsFile):
        return solve_file(request.model.body)
    clauses, original = _dense(request.model)
    kind = ENGINES[request.option]
    log = kind.log if request.prove and request.model.provable else None
    if not clauses:  # Maplesat crashes on these
        return Reply(Verdict.SAT)
    if not all(clauses):  # no engine logs an empty clause that it is given
        empty = 1 + [len(clause) for clause in clauses].index(0)
        step: Step = (len(clauses) + 1, [], [empty])
        return refutation([step], len(clauses)) if log else Reply(Verdict.UNSAT)
    with Solver(name=kind.name, **({"with_proof": True} if log == "drat" else {})) as solver:
        if kind.seeded:
            solver.configure({"seed": request.seed})
        engine = solver.solver
        if log == "lrat":
            _start_log(engine)
        for clause in clauses:
            engine.add_clause(clause)
        if engine.solve():
            true = (literal for literal in engine.get_model() or () if literal > 0)
            return Reply(Verdict.SAT, dict.fromkeys(map(original, true), 1))
        if not log:
            return Reply(Verdict.UNSAT)
        request.refuted()
        pysolvers.flushpr(engine.prfp)
        require_whole(engine.prfile)
        if log == "lrat":
            with mmap.mmap(engine.prfile.fileno(), 0, access=mmap.ACCESS_READ) as steps:
                return refutation(trim(steps, len(clauses), original), len(clauses))
        with open(engine.prfile.fileno(), "rb", closefd=False) as stream:
            stream.seek(0)
            literal = cache(lambda x: original(x - kind.shift if x > 0 else x + kind.shift))
            lemmas = Proof(stream).lemmas()
            proof = ((added, list(map(literal, clause))) for added, clause in lemmas)
            return own_refutation(request.model.body, proof, request.formal)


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

    def original(new: int) -> int:
        added = abs(new) > len(old)  # by the engine, in a RAT step
        variable = abs(new) + model.variables if added else old[abs(new) - 1]
        return variable if new > 0 else -variable

    return without_gaps(formula).clauses, original
