"""Solves a layout problem, and reads the layout, obstruction or proof out of the certificate."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from tgingtli.backends import corroborator
from tgingtli.boards.board import Board
from tgingtli.boards.reasons import Reason, reasons_in
from tgingtli.boards.text import parse_board
from tgingtli.checkers.clauses import oversize
from tgingtli.files import Json
from tgingtli.formulas.dimacs import dimacs_text
from tgingtli.pictures.obstructions import reasons_svg
from tgingtli.pictures.svg import board_svg
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Dialect, Verdict, require_room
from tgingtli.problems.proofs import proof_text
from tgingtli.running.task import Runner
from tgingtli.solving.decision import Decision, reconcile
from tgingtli.solving.plan import Plan, decide_all, open_pool
from tgingtli.solving.result import Status

_PROVER = (corroborator(Dialect.CNF).name, "direct")

NOTEBOOK_CELLS = 10_000
"""A notebook shows no picture of a larger board."""


@dataclass(frozen=True, repr=False)
class Solution(Decision):
    """A decision about a board. Its layout, obstruction or proof has passed the checkers."""

    problem: LayoutProblem
    plan: Plan = field(default_factory=Plan, compare=False)

    def _repr_svg_(self) -> str | None:
        return self.picture(None)

    def picture(self, layout: Board | None) -> str | None:
        """For a notebook: the given layout, or else its own, or the reasons why there is none."""
        board = self.problem.board
        if board.height * board.width > NOTEBOOK_CELLS:
            return None
        if self.reasons:
            return reasons_svg(board, self.problem.goal, self.reasons)
        return board_svg(layout or self.layout or board, sources=self.problem.sources or ())

    @property
    def _fields(self) -> Json:
        return self.certificate.fields if self.certificate else {}

    @property
    def layout(self) -> Board | None:
        return parse_board(self._fields["layout"]) if "layout" in self._fields else None

    @property
    def layouts(self) -> list[Board]:
        return [layout] if (layout := self.layout) else []

    @cached_property
    def reasons(self) -> list[Reason]:
        return reasons_in(self._fields, self.problem.board)

    @property
    def explanation(self) -> str | None:
        """Why there is no layout, if an obstruction or some needs show it."""
        return "\n".join(reason.text for reason in self.reasons) or None

    @property
    def cnf(self) -> str:
        """The problem as a standard DIMACS file: the formula that `proof` refutes."""
        formula = self.problem.direct_encoding()
        legend = (
            f"{variable} means {color.lower()}{way} on {cell}"
            for (cell, color, way), variable in formula.arrow.items()
        )
        return dimacs_text(formula.variables, formula.clauses, legend)

    @cached_property
    def proof(self) -> str | None:
        """A checked refutation of `cnf` as a standard LRAT file, if a run gave one. Where needs
        certify the answer and the board fits the direct encoding, that run is made on first use."""
        results = self.results
        if "needs" in self._fields and not oversize(self.problem.puzzle()):
            results = with_proof(self, self.plan).results
        checked = (r.certificate for r in results if r.status is Status.CERTIFIED and r.certificate)
        direct = (c for c in checked if "proof" in c.fields and "needs" not in c.fields)
        return next(map(proof_text, direct), None)

    def to_json(self) -> Json:
        return {
            **super().to_json(),
            "layout": self._fields.get("layout"),
            "obstruction": self._fields.get("obstruction"),
            "explanation": self.explanation,
        }


def solve_on(runner: Runner, problem: LayoutProblem, plan: Plan, spent: float = 0.0) -> Solution:
    for job in plan.jobs(problem):
        require_room(problem, job.encoding)
    (decision,) = decide_all([problem], plan, runner, spent=spent)
    return Solution(problem, decision.results, plan)


def solve_problem(problem: LayoutProblem, plan: Plan, jobs: int | None = None) -> Solution:
    with open_pool(problem, plan, jobs) as runner:
        return solve_on(runner, problem, plan)


def with_proof(solution: Solution, plan: Plan, jobs: int | None = None) -> Solution:
    """An `unsat` that an obstruction or needs certify, with a refutation of the direct encoding as
    a second piece of evidence. Any other solution stays as it is."""
    tried = any((result.solver, result.encoding) == _PROVER for result in solution.results)
    if solution.verdict is not Verdict.UNSAT or tried:
        return solution
    problem, (solver, encoding) = solution.problem, _PROVER
    prover = replace(plan, solvers=(solver,), encoding=encoding)
    spent = solution.witness.seconds if solution.witness else 0.0
    with open_pool(problem, prover, jobs) as runner:
        added = solve_on(runner, problem, prover, spent).results[:1]  # the rest would be repeats
    return Solution(problem, reconcile(problem, solution.results + added).results, plan)
