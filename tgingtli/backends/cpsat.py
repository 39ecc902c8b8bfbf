"""OR-Tools CP-SAT, on one thread, with its full linear relaxation: that does the counting."""

import ctypes
import io
import os
import re
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import Any

import ortools
from ortools.sat.python import cp_model

from tgingtli.backends.logs import own_refutation
from tgingtli.formulas.proofs import Proof
from tgingtli.problems.model import Model, Reply, Request, Verdict
from tgingtli.problems.sat import FormulaModel

_SMALL = 2000
"""With fewer variables than this, presolving costs more than it saves."""


def solve(request: Request) -> Reply:
    model = request.model
    small = model.variables < _SMALL
    solver = _solver(request.seed, presolve=False)
    status = _at_a_glance(solver, model) if small else cp_model.UNKNOWN
    if status == cp_model.UNKNOWN:
        solver = _solver(request.seed, presolve=not small)
        solver.parameters.linearization_level = 2
        status = solver.solve(model.body)
    if status == cp_model.INFEASIBLE:
        if request.prove and model.provable and isinstance(model, FormulaModel):
            request.refuted()
            return _prove(model, request.seed, request.formal)
        return Reply(Verdict.UNSAT)
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Reply(Verdict.SAT, dict(enumerate(solver.response_proto.solution)))
    verdict = Verdict.ERROR if status == cp_model.MODEL_INVALID else Verdict.UNKNOWN
    return Reply(verdict, detail=solver.solution_info())


def _solver(seed: int, presolve: bool) -> Any:
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.random_seed = seed
    solver.parameters.catch_sigint_signal = False
    if not presolve:
        solver.parameters.cp_model_presolve = False
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.symmetry_level = 0
    return solver


def _at_a_glance(solver: Any, model: Model) -> Any:
    """A few conflicts settle most small models, sooner than the relaxation can be built."""
    solver.parameters.linearization_level = 0
    solver.parameters.max_number_of_conflicts = 200
    return solver.solve(model.body)


def _prove(model: FormulaModel, seed: int, formal: bool) -> Reply:
    """A second search, by clauses alone: the log has no steps for presolving or for counting."""
    solver = _solver(seed, presolve=False)
    if not hasattr(solver.parameters, "output_drat_proof") or not (parse := _flag_parser()):
        return Reply(Verdict.UNSAT, detail="this build of OR-Tools cannot log a proof")
    solver.parameters.linearization_level = 0
    solver.parameters.output_drat_proof = True
    source, sink = os.pipe()  # not a file: CP-SAT aborts if a write fails
    with os.fdopen(source, "rb") as pipe, ThreadPoolExecutor(1) as reader, os.fdopen(sink, "wb"):
        log = reader.submit(pipe.read)
        parse(2, (ctypes.c_char_p * 2)(b"tgingtli", b"--cp_model_drat_output=/dev/fd/%d" % sink))
        solver.solve(model.body)
    literals = {s * (int(k) + 1): s * v for k, v in model.numbers.items() for s in (1, -1)}
    steps = Proof(io.BytesIO(log.result())).lemmas()
    proof = ((added, [literals[x] for x in clause]) for added, clause in steps)
    return own_refutation(model.clauses, proof, formal)


class _Vector(ctypes.Structure):
    _fields_ = (("pointers", ctypes.c_void_p * 3),)


@cache
def _flag_parser() -> Any:
    """`absl::ParseCommandLine`, or None. The log's path is a flag that Python is not offered, and
    its default is one file in /tmp, in which parallel runs would collide."""
    for library in Path(ortools.__file__).parent.glob(".libs/libabsl_flags_parse*"):
        if symbol := re.search(rb"_ZN4absl\w*16ParseCommandLineEiPPc", library.read_bytes()):
            function = ctypes.CDLL(str(library))[symbol[0].decode()]
            function.restype = _Vector
            return function
    return None
