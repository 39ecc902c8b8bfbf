"""What examining a claim is given, and what it returns.

A claim's module has a function `(Context) -> Entry`, which `audit.py` lists.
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
from tgingtli.formal.statements import Statement
from tgingtli.problems.certificate import Certificate
from tgingtli.problems.model import Problem
from tgingtli.running.task import Runner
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
    """The status of a claim. Only the first three have a strength; "repaired" marks a gap."""

    PROVED = "proved"
    TESTED = "tested"
    REPAIRED = "repaired"
    REFUTED = "refuted"
    UNDECIDED = "undecided"
    FAILED = "failed"


class Kind(StrEnum):
    """What a finding says of a proof, the gravest first."""

    GAP = "gap"
    OMISSION = "omission"
    TYPO = "typo"
    REMARK = "remark"
    CONFIRMATION = "confirmation"

    @property
    def meaning(self) -> str:
        return {
            Kind.GAP: "the proof needs a new argument, which the audit supplies",
            Kind.OMISSION: "the proof leaves out a step that a reader can supply",
            Kind.TYPO: "a slip in the writing",
            Kind.REMARK: "worth knowing, but no fault",
            Kind.CONFIRMATION: "more evidence for the claim",
        }[self]

    @property
    def faults(self) -> bool:
        return self not in (Kind.REMARK, Kind.CONFIRMATION)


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

    kind: Kind
    title: str
    text: str
    """Mathematics stands between dollar signs, as in the title and the repair."""
    repair: str = ""
    """What to change in the paper, if the finding faults it."""
    figures: tuple[Figure, ...] = ()
    witness: Json = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Assumption:
    """A step that neither the checkers nor Lean confirm. What rests on one is at most argued."""

    name: str
    """Two or three words."""
    text: str
    """What it says, and where it is proved."""

    def __str__(self) -> str:
        return self.name


LEAN_PROOF = Assumption("the Lean proof", "It covers every size, and this run did not repeat it.")
"""For a claim with a step whose only full proof is in Lean."""


@dataclass(frozen=True)
class Entry:
    outcome: Strength | Literal[Standing.REFUTED, Standing.UNDECIDED, Standing.FAILED]
    """The ledger lowers a strength to that of the weakest thing that the claim rests on."""
    scope: str
    """What this run has covered, in a few words."""
    evidence: tuple[str, ...] = ()
    trusted: tuple[str, ...] = ()
    """The code that is believed, and the definitions."""
    findings: tuple[Finding, ...] = ()
    certificates: Mapping[str, Certificate] = field(default_factory=dict)
    """Checked certificates, by their paths in the folder of certificates."""
    data: Json = field(default_factory=dict)
    """More keys for the claim's JSON."""
    table: str = ""
    """Printed with the evidence."""
    rests_on: tuple[str | Assumption, ...] = ()
    """Assumptions, and the ids of claims. Those claims are examined whenever this one is."""
    lean: tuple[Statement, ...] = ()
    """What Lean states of the claim. `lean.py` fills in this and the next two."""
    missing: tuple[str, ...] = ()
    """The theorems that ought to be there too."""
    lean_checked: bool = False
    """Whether Lean has proved all of them in this run."""

    @property
    def strength(self) -> Strength | None:
        return self.outcome if isinstance(self.outcome, Strength) else None

    @property
    def standing(self) -> Standing:
        if not isinstance(self.outcome, Strength):
            return self.outcome
        if any(finding.kind is Kind.GAP for finding in self.findings):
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
