"""Decides a formula, and reads the model or the proof out of the certificate."""

from dataclasses import dataclass

from tgingtli.files import Json
from tgingtli.formulas.formula import Formula
from tgingtli.problems.proofs import proof_text
from tgingtli.problems.sat import SatProblem
from tgingtli.running.runner import LocalRunner, cores
from tgingtli.solving.decision import Decision
from tgingtli.solving.plan import Plan, decide_all


@dataclass(frozen=True)
class SatSolution(Decision):
    """A decision about a formula. Its model or proof has passed the checkers."""

    problem: SatProblem

    @property
    def model(self) -> list[int] | None:
        """Signed integers, for the variables of the formula as it was given."""
        return self.certificate.fields.get("model") if self.certificate else None

    @property
    def proof(self) -> str | None:
        """The refutation as a standard LRAT file."""
        found = self.certificate
        return proof_text(found) if found and "proof" in found.fields else None

    def to_json(self) -> Json:
        return {**super().to_json(), "model": self.model}


def solve_formula(formula: Formula, plan: Plan, jobs: int | None = None) -> SatSolution:
    problem = SatProblem(formula)
    runs = len(plan.jobs(problem))
    with LocalRunner(min(runs, cores()) if jobs is None else jobs) as runner:
        (decision,) = decide_all([problem], plan, runner)
    return SatSolution(problem, decision.results)
