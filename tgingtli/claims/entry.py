"""What examining a claim is given, and what it returns.

A claim's module has a function `(Context) -> Entry`, which `ledger.py` lists.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum

from tgingtli.errors import InputError
from tgingtli.files import Json
from tgingtli.problems.certificate import Certificate
from tgingtli.problems.model import Problem
from tgingtli.running.runner import Runner
from tgingtli.solving.decision import Decision
from tgingtli.solving.plan import Plan, decide_all


class Standing(StrEnum):
    """The status of a claim."""

    PROVED = "proved"
    """For all sizes, given what the entry lists as trusted."""
    TESTED = "tested"
    """Up to the size that the entry's scope states."""
    REPAIRED = "repaired"
    """It holds after the repair that the entry's scope states."""
    REFUTED = "refuted"
    NOT_EXAMINED = "not examined"
    UNDECIDED = "undecided"
    """A limit or a crash kept the examination from its end."""
    FAILED = "failed"
    """A check failed or solvers disagreed, so the examination shows nothing."""


class Undecided(Exception):
    """Raised by an examination that cannot reach a result."""


class Failed(Exception):
    """Raised by an examination when one of its own checks fails."""


def expect(condition: object, otherwise: str) -> None:
    if not condition:
        raise Failed(otherwise)


@dataclass(frozen=True)
class Figure:
    caption: str
    svg: str


@dataclass(frozen=True)
class Finding:
    """Something that a referee should know, with the witness just computed for it."""

    title: str
    text: str
    figures: tuple[Figure, ...] = ()
    witness: Json = field(default_factory=dict)


@dataclass(frozen=True)
class Entry:
    standing: Standing
    scope: str
    """At most 60 characters: for which sizes, or after which repair."""
    evidence: tuple[str, ...] = ()
    trusted: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()
    certificates: Mapping[str, Certificate] = field(default_factory=dict)
    """Checked certificates, by their paths in the folder of certificates."""
    data: Json = field(default_factory=dict)
    """More keys for the claim's JSON."""
    table: str = ""
    """Printed above the ledger."""


@dataclass(eq=False)
class Context:
    plan: Plan
    runner: Runner
    disputes: list[Decision] = field(default_factory=list)
    troubles: dict[str, str] = field(default_factory=dict)
    """For each solver that left a run without an answer, why."""

    def _fitted(self, problems: Sequence[Problem]) -> Plan:
        def applies(plan: Plan) -> bool:
            try:
                return all(plan.jobs(problem) for problem in problems)
            except InputError:
                return False

        for encoding in (self.plan.encoding, None):
            plans = [replace(self.plan, solvers=(s,), encoding=encoding) for s in self.plan.solvers]
            if solvers := tuple(plan.solvers[0] for plan in plans if applies(plan)):
                return replace(self.plan, solvers=solvers, encoding=encoding)
        return replace(self.plan, solvers=(), encoding=None)

    def decide(
        self, problems: Sequence[Problem], label: str, plan: Plan | None = None
    ) -> list[Decision]:
        """Certified decisions on which all solvers agree; anything less ends the examination.

        The chosen solvers run where they apply. If none does, the fastest runs.
        """
        decisions = decide_all(problems, plan or self._fitted(problems), self.runner, label)
        for result in (result for decision in decisions for result in decision.results):
            if result.status in ("unknown", "error"):
                self.troubles.setdefault(result.solver, f"{result.status}: {result.detail}")
        if disputed := [decision for decision in decisions if decision.disputed]:
            self.disputes += disputed
            raise Failed(f"{label}: a wrong answer on {len(disputed)} of {len(decisions)}")
        if left := sum(not decision.certified for decision in decisions):
            raise Undecided(f"{label}: no certified answer on {left} of {len(decisions)}")
        return decisions
