"""Decides a formula, and reads the model or the proof out of the certificate."""

from dataclasses import dataclass, replace

from tgingtli.files import Json
from tgingtli.formulas.formula import Formula
from tgingtli.problems.proofs import proof_text
from tgingtli.problems.sat import SatProblem
from tgingtli.solving.decision import Decision, reconcile
from tgingtli.solving.plan import Plan, decide_all, open_pool
from tgingtli.solving.result import Result


@dataclass(frozen=True, repr=False)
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
    with open_pool(problem, plan, jobs) as runner:
        if first is None:
            return SatSolution(problem, decide_all([problem], plan, runner)[0].results)
        decision = Decision(problem, (first,))
        if plan.follow_up(decision):
            prover, spent = replace(plan, solvers=()), first.seconds + first.check_seconds
            (proved,) = decide_all([problem], prover, runner, spent=spent)
            decision = reconcile(problem, (first, *proved.results))
    return SatSolution(problem, decision.results)
