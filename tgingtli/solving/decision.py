"""Holds the solvers' results on one problem against each other."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from tgingtli.files import Json, PathLike, format_json, write_text
from tgingtli.problems.certificate import Certificate
from tgingtli.problems.model import Problem, Verdict
from tgingtli.solving.answer import Answer
from tgingtli.solving.result import Result, Status


@dataclass(frozen=True, repr=False)
class Decision(Answer):
    """What is known about a problem after all its runs."""

    problem: Problem
    results: tuple[Result, ...]

    @property
    def witness(self) -> Result | None:
        """The first result whose own evidence the checkers accepted."""
        certified = (result for result in self.results if result.status is Status.CERTIFIED)
        return next((r for r in certified if r.evidence_from == r.solver), None)

    @property
    def certified(self) -> bool:
        return self.witness is not None

    @property
    def statement(self) -> str:
        return self.witness.detail if self.witness else ""

    @property
    def checker(self) -> str:
        return (self.witness and self.witness.checker) or super().checker

    @property
    def certificate(self) -> Certificate | None:
        return self.witness.certificate if self.witness else None

    @property
    def verdict(self) -> Verdict:
        """The certified verdict. Failing that, "unsat" if a solver says so without proof."""
        if self.witness:
            return self.witness.verdict
        for result in self.results:
            if result.status is Status.UNCERTIFIED and result.verdict is Verdict.UNSAT:
                return Verdict.UNSAT
        crashed = all(result.status is Status.ERROR for result in self.results)
        return Verdict.ERROR if crashed else Verdict.UNKNOWN

    @property
    def disputed(self) -> bool:
        verdicts = {result.verdict for result in self.results}
        wrong = any(result.status is Status.WRONG for result in self.results)
        return wrong or {Verdict.SAT, Verdict.UNSAT} <= verdicts

    def to_json(self) -> Json:
        return {**super().to_json(), "results": [result.to_json() for result in self.results]}

    def save_dispute(self, folder: PathLike) -> None:
        """Write the problem, every run's settings, and every certificate, rejected or not."""
        record = {"problem": self.problem.statement(), **self.to_json()}
        write_text(Path(folder, "dispute.report.json"), format_json(record) + "\n")
        described = self.problem.description()
        write_text(Path(folder, described.file_name), described.text)
        for number, result in enumerate(self.results):
            if result.certificate:
                suffix = "json" if result.status is Status.CERTIFIED else "rejected"
                result.certificate.save(Path(folder, f"run-{number}-{result.status}.{suffix}"))


def reconcile(problem: Problem, results: Iterable[Result]) -> Decision:
    """A verdict that came without evidence is certified, or wrong, by another's evidence."""
    decision = Decision(problem, tuple(results))
    witness = decision.witness
    if witness is None:
        return decision

    def judged(result: Result) -> Result:
        if result.status is not Status.UNCERTIFIED:
            return result
        if result.verdict is not witness.verdict:
            detail = f"{witness.solver} has certified the opposite: {witness.detail}"
            return replace(result, status=Status.WRONG, detail=detail, checker=witness.checker)
        return replace(
            result,
            status=Status.CERTIFIED,
            detail=witness.detail,
            evidence_from=witness.solver,
            certificate=witness.certificate,
            checker=witness.checker,
        )

    return Decision(problem, tuple(map(judged, decision.results)))
