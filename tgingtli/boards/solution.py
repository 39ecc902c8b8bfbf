"""Solves a layout problem, and reads the layout or the obstruction out of the certificate."""

from dataclasses import dataclass

from tgingtli.boards.board import Board
from tgingtli.boards.obstruction import Obstruction, explain, obstruction_from_json
from tgingtli.boards.problem import LayoutProblem
from tgingtli.boards.text import parse_board
from tgingtli.files import Json
from tgingtli.solving.decision import Decision
from tgingtli.solving.plan import Plan, decide_all
from tgingtli.solving.runner import LocalRunner, cores


@dataclass(frozen=True)
class Solution(Decision):
    """A decision about a board. Its layout or obstruction has passed the checkers."""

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

    def to_json(self) -> Json:
        return {
            **super().to_json(),
            "layout": self._fields.get("layout"),
            "obstruction": self._fields.get("obstruction"),
            "explanation": self.explanation,
        }


def solve_problem(problem: LayoutProblem, plan: Plan, jobs: int | None = None) -> Solution:
    runs = len(plan.jobs(problem))
    with LocalRunner(min(runs, cores()) if jobs is None else jobs) as runner:
        (decision,) = decide_all([problem], plan, runner)
    return Solution(problem, decision.results)
