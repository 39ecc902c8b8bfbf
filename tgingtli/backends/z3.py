"""Z3. Text goes in and out, which is far quicker than handling its terms in Python."""

import re

import z3

from tgingtli.problems.model import Reply, Request, Verdict

_DEFINITION = re.compile(r"\(define-fun (\S+) \(\) \w+\s+(true|\d+)\)")


def solve(request: Request) -> Reply:
    # A context of its own keeps a run from depending on the runs before it.
    solver = z3.SimpleSolver(ctx=z3.Context())
    solver.set(random_seed=request.seed)
    try:
        solver.from_string(request.model.body)
        answer = solver.check()
    except z3.Z3Exception as error:
        if "memory" in str(error):
            raise MemoryError from None
        raise
    if answer == z3.unsat:
        return Reply(Verdict.UNSAT)
    if answer != z3.sat:
        return Reply(Verdict.UNKNOWN, detail=solver.reason_unknown())
    found = _DEFINITION.findall(solver.model().sexpr())
    values = {name: int(text) if text.isdigit() else 1 for name, text in found}
    return Reply(Verdict.SAT, values)
