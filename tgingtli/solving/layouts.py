"""Solves a layout problem, and reads the layout, obstruction or proof out of the certificate."""

from dataclasses import dataclass, replace

from tgingtli.backends import corroborator
from tgingtli.boards.board import Board
from tgingtli.boards.obstruction import Obstruction, explain, obstruction_from_json
from tgingtli.boards.text import parse_board
from tgingtli.files import Json
from tgingtli.formulas.dimacs import dimacs_text
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Dialect, Verdict
from tgingtli.problems.proofs import proof_text
from tgingtli.running.runner import LocalRunner, Runner, cores
from tgingtli.solving.decision import Decision, reconcile
from tgingtli.solving.plan import Plan, decide_all
from tgingtli.solving.result import Status

_PROVER = (corroborator(Dialect.CNF).name, "direct")


@dataclass(frozen=True)
class Solution(Decision):
    """A decision about a board. Its layout, obstruction or proof has passed the checkers."""

    problem: LayoutProblem

    @property
    def _fields(self) -> Json:
        return self.certificate.fields if self.certificate else {}

    @property
    def layout(self) -> Board | None:
        return parse_board(self._fields["layout"]) if "layout" in self._fields else None

    @property
    def obstruction(self) -> Obstruction | None:
        found = self._fields.get("obstruction")
        return obstruction_from_json(found) if found else None

    @property
    def explanation(self) -> str | None:
        """Why there is no layout, if an obstruction shows it."""
        if obstruction := self.obstruction:
            return "\n".join(explain(self.problem.board, self.problem.goal, obstruction))
        return None

    @property
    def cnf(self) -> str:
        """The problem as a standard DIMACS file: the formula that `proof` refutes."""
        formula = self.problem.formula()
        legend = (
            f"{variable} means {color.lower()}{way} on {cell}"
            for (cell, color, way), variable in formula.arrow.items()
        )
        return dimacs_text(formula.variables, formula.clauses, legend)

    @property
    def proof(self) -> str | None:
        """A checked refutation of `cnf` as a standard LRAT file, if a run gave one."""
        checked = (r.certificate for r in self.results if r.status is Status.CERTIFIED)
        return next((proof_text(c) for c in checked if c and "proof" in c.fields), None)

    def to_json(self) -> Json:
        return {
            **super().to_json(),
            "layout": self._fields.get("layout"),
            "obstruction": self._fields.get("obstruction"),
            "explanation": self.explanation,
        }


def open_pool(problem: LayoutProblem, plan: Plan, jobs: int | None) -> LocalRunner:
    """By default it has a process for each of the plan's runs, up to one a core."""
    return LocalRunner(min(len(plan.jobs(problem)), cores()) if jobs is None else jobs)


def solve_on(runner: Runner, problem: LayoutProblem, plan: Plan) -> Solution:
    if any(job.encoding == "direct" for job in plan.jobs(problem)):
        problem.require_room()
    (decision,) = decide_all([problem], plan, runner)
    return Solution(problem, decision.results)


def solve_problem(problem: LayoutProblem, plan: Plan, jobs: int | None = None) -> Solution:
    with open_pool(problem, plan, jobs) as runner:
        return solve_on(runner, problem, plan)


def with_proof(solution: Solution, plan: Plan, jobs: int | None = None) -> Solution:
    """An `unsat` that an obstruction certifies, with an LRAT refutation as a second piece of
    evidence. Any other solution stays as it is."""
    tried = any((result.solver, result.encoding) == _PROVER for result in solution.results)
    if solution.verdict is not Verdict.UNSAT or tried:
        return solution
    problem, (solver, encoding) = solution.problem, _PROVER
    second = solve_problem(problem, replace(plan, solvers=(solver,), encoding=encoding), jobs)
    added = second.results[:1]  # the rest would repeat the obstruction
    return Solution(problem, reconcile(problem, solution.results + added).results)
