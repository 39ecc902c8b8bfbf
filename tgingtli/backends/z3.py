"""Z3. It is handed text, which is far quicker than building its terms in Python."""

import z3

from tgingtli.solving.model import Reply, Request, Variable, Verdict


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
    model = solver.model()
    values: dict[Variable, int] = {}
    for symbol in model.decls():
        if (name := symbol.name()) in request.model.legend:
            text = model.get_interp(symbol).sexpr()
            values[name] = int(text) if text.isdigit() else int(text == "true")
    return Reply(Verdict.SAT, values)
