"""The CDCL engines of PySAT."""

from pysat.solvers import Solver

from tgingtli.solving.model import Reply, Request, Verdict


def solve(request: Request) -> Reply:
    with Solver(name=request.option) as solver:
        if request.option == "cadical195":
            solver.configure({"seed": request.seed})
        for clause in request.model.body:
            solver.add_clause(clause)
        if not solver.solve():
            return Reply(Verdict.UNSAT)
        return Reply(Verdict.SAT, {literal: 1 for literal in solver.get_model() if literal > 0})
