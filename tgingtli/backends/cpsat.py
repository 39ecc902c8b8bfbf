"""OR-Tools CP-SAT, on one thread, with its full linear relaxation: that does the counting."""

from ortools.sat.python import cp_model

from tgingtli.solving.model import Reply, Request, Verdict


def solve(request: Request) -> Reply:
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    solver.parameters.random_seed = request.seed
    solver.parameters.catch_sigint_signal = False
    status = solver.solve(request.model.body)
    if status == cp_model.INFEASIBLE:
        return Reply(Verdict.UNSAT)
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Reply(Verdict.SAT, dict(enumerate(solver.response_proto.solution)))
    verdict = Verdict.ERROR if status == cp_model.MODEL_INVALID else Verdict.UNKNOWN
    return Reply(verdict, detail=solver.solution_info())
