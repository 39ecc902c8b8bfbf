"""What examining a claim is given, and what it returns.

A claim's module has a function `(Context) -> Entry`, which `ledger.py` lists.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Literal

from tgingtli.backends import Backend
from tgingtli.boards.packets import Goal
from tgingtli.characterization.search import Characterization
from tgingtli.errors import InputError
from tgingtli.files import Json
from tgingtli.problems.certificate import Certificate
from tgingtli.problems.model import Problem
from tgingtli.running.runner import Runner
from tgingtli.solving.decision import Decision
from tgingtli.solving.plan import Plan, decide_all


class Strength(StrEnum):
    """How well a claim is established, in rising order."""

    TESTED = "tested"
    ARGUED = "argued"
    CHECKED = "checked"
    FORMAL = "formal"

    @property
    def rank(self) -> int:
        return list(Strength).index(self)


class Standing(StrEnum):
    """The status of a claim. Only the first three have a strength."""

    PROVED = "proved"
    TESTED = "tested"
    REPAIRED = "repaired"
    REFUTED = "refuted"
    UNDECIDED = "undecided"
    FAILED = "failed"


MEANINGS: dict[Strength | Standing, str] = {
    Strength.TESTED: "up to the stated size only",
    Strength.ARGUED: "for all sizes, but neither the checkers nor Lean confirm every step",
    Strength.CHECKED: "wholly by the checkers",
    Strength.FORMAL: "by Lean, in this very run",
    Standing.PROVED: "the claim holds for all sizes, as surely as its strength says",
    Standing.REPAIRED: "the claim holds, but the paper's proof must change",
    Standing.REFUTED: "a counterexample was found",
    Standing.UNDECIDED: "a limit or a crash came first, so nothing is shown either way",
    Standing.FAILED: "a check failed or solvers disagreed, so nothing is shown either way",
}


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
class Assumption:
    """A step that neither the checkers nor Lean confirm. What rests on one is at most argued."""

    name: str
    """Two or three words."""
    text: str
    """What it says, and where it is proved."""

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Repair:
    """What has to change in the paper's proof."""

    change: str
    only_if: str = ""
    """Set if the proof is right under one reading of the rules: the other reading.
    The status is then not "repaired"."""

    def __str__(self) -> str:
        return f"if {self.only_if}: {self.change}" if self.only_if else self.change


@dataclass(frozen=True)
class Entry:
    outcome: Strength | Literal[Standing.REFUTED, Standing.UNDECIDED, Standing.FAILED]
    """The ledger lowers a strength to that of the weakest thing that the claim rests on."""
    scope: str
    """At most 60 characters: for which sizes."""
    evidence: tuple[str, ...] = ()
    trusted: tuple[str, ...] = ()
    """The code that is believed, and the definitions."""
    findings: tuple[Finding, ...] = ()
    certificates: Mapping[str, Certificate] = field(default_factory=dict)
    """Checked certificates, by their paths in the folder of certificates."""
    data: Json = field(default_factory=dict)
    """More keys for the claim's JSON."""
    table: str = ""
    """Printed above the ledger."""
    rests_on: tuple[str | Assumption, ...] = ()
    """Assumptions, and the ids of claims. Those claims are examined whenever this one is."""
    repair: Repair | None = None
    lean: tuple[str, ...] = ()
    """The Lean theorems that state the claim. The ledger fills this in."""

    @property
    def strength(self) -> Strength | None:
        return self.outcome if isinstance(self.outcome, Strength) else None

    @property
    def standing(self) -> Standing:
        if not isinstance(self.outcome, Strength):
            return self.outcome
        if self.repair and not self.repair.only_if:
            return Standing.REPAIRED
        return Standing.TESTED if self.outcome is Strength.TESTED else Standing.PROVED

    @property
    def assumptions(self) -> list[Assumption]:
        return [basis for basis in self.rests_on if isinstance(basis, Assumption)]


def _fitted(plan: Plan, problems: Sequence[Problem]) -> Plan:
    def applies(solver: str | Backend, encoding: str | None) -> bool:
        try:
            return all(map(replace(plan, solvers=(solver,), encoding=encoding).jobs, problems))
        except InputError:
            return False

    for encoding in (plan.encoding, None):
        if solvers := tuple(solver for solver in plan.solvers if applies(solver, encoding)):
            return replace(plan, solvers=solvers, encoding=encoding)
    return replace(plan, solvers=(), encoding=None)


@dataclass(frozen=True)
class Context:
    plan: Plan
    runner: Runner
    disputes: list[Decision] = field(default_factory=list)
    troubles: dict[str, str] = field(default_factory=dict)
    """For each solver that left a run without an answer, why."""
    characterizations: dict[tuple[int, Goal], Characterization] = field(default_factory=dict)

    def decide(
        self, problems: Sequence[Problem], label: str, plan: Plan | None = None
    ) -> list[Decision]:
        """Certified decisions on which all solvers agree; anything less ends the examination.

        The chosen solvers run where they apply. If none does, the fastest runs.
        """
        decisions = decide_all(problems, _fitted(plan or self.plan, problems), self.runner, label)
        for result in (result for decision in decisions for result in decision.results):
            if result.status in ("unknown", "error"):
                self.troubles.setdefault(result.solver, f"{result.status}: {result.detail}")
        if disputed := [decision for decision in decisions if decision.disputed]:
            self.disputes.extend(disputed)
            raise Failed(f"{label}: a wrong answer on {len(disputed)} of {len(decisions)}")
        if left := sum(not decision.certified for decision in decisions):
            raise Undecided(f"{label}: no certified answer on {left} of {len(decisions)}")
        return decisions
