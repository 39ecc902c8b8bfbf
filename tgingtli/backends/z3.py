"""Z3. Text goes in and out, which is far quicker than handling its terms in Python."""

import re
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import chdir
from itertools import groupby
from pathlib import Path

import z3

from tgingtli.backends.logs import own_refutation, require_whole, smt_clause
from tgingtli.formulas.proofs import Lemma
from tgingtli.problems.model import Reply, Request, Verdict
from tgingtli.problems.sat import FormulaModel

_DEFINITION = re.compile(r"\(define-fun (\S+) \(\) \w+\s+(true|\d+)\)")
_LOGGED = re.compile(rb"\((assume|del)\b(.*)\)|\(infer\b(.*) \S+\)")


def solve(request: Request) -> Reply:
    model = request.model
    if not (request.prove and model.provable and isinstance(model, FormulaModel)):
        return _search(request)
    # From a process's second log on, Z3 puts a number before the path, so that must be relative.
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        z3.set_param("solver.proof.log", "log")
        try:
            reply = _search(request)
        finally:
            z3.set_param("solver.proof.log", "")
        if reply.verdict is not Verdict.UNSAT:
            return reply
        request.refuted()
        with next(Path().glob("*log"), Path("log")).open("a+b") as log:
            require_whole(log)
            log.seek(0)
            return own_refutation(model.clauses, _lemmas(model, log), request.formal)


def _lemmas(model: FormulaModel, log: Iterable[bytes]) -> Iterator[Lemma]:
    """This log keeps the variables' names, which Z3's DRAT does not. It has most lines twice."""
    for line, _ in groupby(log):
        if step := _LOGGED.match(line):
            clause = smt_clause(model, (step[2] or step[3] or b"").decode())
            if clause is not None:
                yield step[1] != b"del", clause


def _search(request: Request) -> Reply:
    # A context of its own keeps a run from depending on the runs before it.
    solver = z3.SimpleSolver(ctx=z3.Context())
    solver.set(random_seed=request.seed)
    try:
        solver.from_string(request.model.body)
        answer = solver.check()
    except z3.Z3Exception as error:
        if "memory" in str(error):
            raise MemoryError from None
        if "Could not open file" in str(error):
            raise OSError("Z3 cannot write its proof log") from None
        raise
    if answer == z3.unsat:
        return Reply(Verdict.UNSAT)
    if answer != z3.sat:
        return Reply(Verdict.UNKNOWN, detail=solver.reason_unknown())
    found = _DEFINITION.findall(solver.model().sexpr())
    values = {name: int(text) if text.isdigit() else 1 for name, text in found}
    return Reply(Verdict.SAT, values)
