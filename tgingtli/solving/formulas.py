"""Decides a formula, and reads the model or the proof out of the certificate."""

from dataclasses import dataclass, replace

from tgingtli.files import Json
from tgingtli.formulas.formula import Formula
from tgingtli.problems.proofs import proof_text
from tgingtli.problems.sat import SatProblem
from tgingtli.running.runner import LocalRunner, cores
from tgingtli.solving.decision import Decision, reconcile
from tgingtli.solving.plan import Plan, decide_all
from tgingtli.solving.result import Result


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


def solve_formula(
    formula: Formula, plan: Plan, jobs: int | None = None, first: Result | None = None
) -> SatSolution:
    """`first` is the result of the plan's only job, if that has been done already."""
    problem = SatProblem(formula)
    runs = len(plan.jobs(problem))
    with LocalRunner(min(runs, cores()) if jobs is None else jobs) as runner:
        if first is None:
            return SatSolution(problem, decide_all([problem], plan, runner)[0].results)
        results = [first]
        if plan.follow_up(Decision(problem, (first,))):
            prover, spent = replace(plan, solvers=()), first.seconds + first.check_seconds
            results += decide_all([problem], prover, runner, spent=spent)[0].results
    return SatSolution(problem, reconcile(problem, results).results)
