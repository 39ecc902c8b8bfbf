"""OR-Tools CP-SAT, on one thread, with its full linear relaxation: that does the counting."""

from ortools.sat.python import cp_model

from tgingtli.problems.model import Reply, Request, Verdict

_SMALL = 2000
"""With fewer variables than this, presolving costs more than it saves."""


def solve(request: Request) -> Reply:
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    solver.parameters.random_seed = request.seed
    solver.parameters.catch_sigint_signal = False
    if request.model.variables < _SMALL:
        solver.parameters.cp_model_presolve = False
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.symmetry_level = 0
    status = solver.solve(request.model.body)
    if status == cp_model.INFEASIBLE:
        return Reply(Verdict.UNSAT)
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Reply(Verdict.SAT, dict(enumerate(solver.response_proto.solution)))
    verdict = Verdict.ERROR if status == cp_model.MODEL_INVALID else Verdict.UNKNOWN
    return Reply(verdict, detail=solver.solution_info())
