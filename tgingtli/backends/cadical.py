"""PySAT's CaDiCaL 1.9.5 on a file, through three methods that PySAT does not offer.

Its own parser numbers the clauses as LRAT does, so its log is a proof as it stands. And Python's
other threads go on while it searches.
"""

import ctypes
import os

import pysolvers
from pysat.solvers import Solver

from tgingtli.backends.logs import require_whole
from tgingtli.problems.model import Reply, Verdict
from tgingtli.problems.sat import DimacsFile

_METHODS = ("11trace_proofEPKc", "11read_dimacsEPKcRii", "5solveEv")
"""Of `CaDiCaL195::Solver`, as a C++ compiler names them."""
_STRICT, _SATISFIABLE = 1, 10


def solve_file(file: DimacsFile) -> Reply:
    try:
        library = ctypes.CDLL(pysolvers.__file__)
        trace, read, solve = (library[f"_ZN10CaDiCaL1956Solver{name}"] for name in _METHODS)
    except AttributeError:
        raise ImportError("this build of PySAT hides CaDiCaL's parser") from None
    pointer = ctypes.pythonapi.PyCapsule_GetPointer
    trace.restype, read.restype, pointer.restype = ctypes.c_bool, ctypes.c_char_p, ctypes.c_void_p
    with Solver(name="cadical195") as solver:
        solver.configure({"lrat": 1, "binary": 1})
        engine = solver.solver.cadical
        this = ctypes.c_void_p(pointer(ctypes.py_object(engine), None))
        if not trace(this, os.fsencode(file.proof)):
            raise OSError("cannot write a log in the temporary folder")
        if error := read(this, os.fsencode(file.path), ctypes.byref(ctypes.c_int()), _STRICT):
            raise OSError(error.decode(errors="replace"))
        satisfiable = solve(this) == _SATISFIABLE
        model = satisfiable and pysolvers.cadical195_model(engine)
    if satisfiable:
        return Reply(Verdict.SAT, {literal: 1 for literal in model or () if literal > 0})
    if file.proof.is_file():
        with file.proof.open("r+b") as log:
            require_whole(log)
    return Reply(Verdict.UNSAT)
