"""Proofs as a real solver writes them."""

import tempfile

import pysolvers
from pysat.solvers import Solver

FACTORING = {"factor": 1, "factorcheck": 0, "factordelay": 0, "preprocessinit": 10**6}


def factoring_proof(clauses, **options):
    """CaDiCaL's refutation, in which it brings in variables of its own by RAT steps."""
    with Solver(name="cadical300") as solver:
        engine = solver.solver
        engine.configure({**options, **FACTORING})
        engine.prfile = tempfile.TemporaryFile()  # noqa: SIM115 (the engine closes it)
        log = pysolvers.cadical300_tracepr(engine.cadical, engine.prfile)
        solver.append_formula(clauses)
        assert not solver.solve()
        pysolvers.flushpr(log)
        engine.prfile.seek(0)
        return engine.prfile.read()
