"""The outcome of an audit: a verdict for each claim, the findings, and the JSON."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from tgingtli.claims.catalog import Claim
from tgingtli.claims.entry import Entry, Finding, Kind, Standing, Strength
from tgingtli.claims.notation import plain
from tgingtli.files import Json
from tgingtli.problems.certificate import Certificate
from tgingtli.solving.decision import Decision


class Assurance(StrEnum):
    """A claim's one verdict, in plain words."""

    LEAN = "proved in Lean"
    LEAN_CORE = "core proved in Lean"
    CHECKED_AND_STATED = "checked; Lean not rerun"
    STATED = "in Lean, not rerun"
    STATED_CORE = "core in Lean, not rerun"
    CHECKED = "checked"
    ARGUED = "proved on paper"
    TESTED = "checked in part"
    MISSING = "Lean proof missing"
    REFUTED = "REFUTED"
    FAILED = "FAILED"
    UNDECIDED = "undecided"


_MEANINGS = {
    Assurance.LEAN: "Lean checked all of it in this run",
    Assurance.LEAN_CORE: "Lean checked the reduction or bound; steps like Cook-Levin are on paper",
    Assurance.CHECKED_AND_STATED: "the checkers confirmed it in this run; Lean has a proof too",
    Assurance.STATED: "Lean has a proof of all of it, which this run did not repeat",
    Assurance.STATED_CORE: "Lean has the reduction or bound; steps like Cook-Levin are on paper",
    Assurance.CHECKED: "the checkers confirmed all of it in this run",
    Assurance.ARGUED: "it holds for all sizes, by an argument that no program checks in full",
    Assurance.TESTED: "this run checked only some cases, which the claim's entry names",
    Assurance.MISSING: "a theorem that should state it is not in proofs/",
    Assurance.REFUTED: "a counterexample was found",
    Assurance.FAILED: "a check failed or solvers disagreed, so nothing is shown either way",
    Assurance.UNDECIDED: "a limit or a crash came first, so nothing is shown either way",
}
_SETBACKS = {
    Standing.REFUTED: "The audit REFUTES",
    Standing.FAILED: "The audit FAILED on",
    Standing.UNDECIDED: "The audit is undecided on",
}


def assurance(claim: Claim, entry: Entry) -> Assurance:
    if entry.strength and entry.missing:
        return Assurance.MISSING
    if entry.strength and entry.lean_checked:
        return Assurance.LEAN_CORE if claim.on_paper else Assurance.LEAN
    if entry.strength is Strength.CHECKED and entry.lean:
        return Assurance.CHECKED_AND_STATED
    if entry.strength and entry.lean:
        return Assurance.STATED_CORE if claim.on_paper else Assurance.STATED
    return Assurance[entry.outcome.name]


def tally(findings: Iterable[Finding]) -> str:
    """For example, "2 gaps, 1 typo"."""
    counts = Counter(finding.kind for finding in findings)
    return ", ".join(f"{n} {kind}{'s' * (n > 1)}" for kind in Kind if (n := counts[kind]))


@dataclass(frozen=True)
class Ledger:
    """The examined claims, in the order of the catalog."""

    entries: Mapping[Claim, Entry]
    disputes: Sequence[Decision]
    troubles: Mapping[str, str]
    """For each solver that left a run without an answer, why."""
    premises: Mapping[Claim, Entry] = field(default_factory=dict)
    """The claims that were examined only because a chosen one rests on them."""

    @property
    def examined(self) -> dict[Claim, Entry]:
        return {**self.entries, **self.premises}

    @property
    def parts(self) -> list[tuple[str, str, dict[Claim, Entry]]]:
        """The ledger's three parts: the key in JSON, the heading, and the entries."""
        chosen = self.entries.items()
        return [
            ("claims", "The paper's claims", {c: e for c, e in chosen if c.in_paper}),
            ("beyond", "Its open questions", {c: e for c, e in chosen if not c.in_paper}),
            ("premises", "What they rest on", dict(self.premises)),
        ]

    @property
    def legend(self) -> dict[Assurance, str]:
        """The meanings of the verdicts that occur."""
        used = {assurance(*pair) for pair in self.examined.items()}
        return {word: meaning for word, meaning in _MEANINGS.items() if word in used}

    @property
    def findings(self) -> dict[Finding, list[Claim]]:
        """The gravest first, each with the chosen claims that it concerns."""
        found: dict[Finding, list[Claim]] = {}
        for claim, entry in self.entries.items():
            for finding in entry.findings:
                found.setdefault(finding, []).append(claim)
        return {one: found[one] for kind in Kind for one in found if one.kind is kind}

    def _named(self, standing: Standing) -> list[str]:
        return [claim.name for claim, entry in self.examined.items() if entry.standing is standing]

    @property
    def failed(self) -> bool:
        """Whether a claim is refuted, or a check failed."""
        return bool(self._named(Standing.REFUTED) or self._named(Standing.FAILED))

    @property
    def undecided(self) -> bool:
        return bool(self._named(Standing.UNDECIDED))

    @property
    def incomplete(self) -> list[str]:
        """The names of the claims that lack one of their Lean theorems."""
        return [claim.name for claim, entry in self.examined.items() if entry.missing]

    @property
    def ok(self) -> bool:
        """Whether every claim holds, at some strength."""
        return not self.failed and not self.undecided

    @property
    def verdict(self) -> str:
        """The outcome in a few sentences."""
        if not self.ok:
            named = {words: self._named(standing) for standing, words in _SETBACKS.items()}
            return " ".join(f"{words}: {', '.join(n)}." for words, n in named.items() if n)
        paper = {claim.id: entry for claim, entry in self.entries.items() if claim.in_paper}
        how = {Strength.ARGUED: "in this run with some steps on paper", Strength.FORMAL: "in Lean"}
        said = []
        if "4.6" in paper and (strength := paper["4.6"].strength) in how:
            said.append(f"Theorem 4.6 is proved for boards of every size, {how[strength]}.")
        count = len(paper or self.entries)
        whose = "the paper's claims" if paper else "our own claims"
        said.append(f"The audit examined {count} of {whose}, and refuted none.")
        if found := tally(one for one, claims in self.findings.items() if claims[0].in_paper):
            said.append(f"Findings: {found}.")
        if self.incomplete:
            said.append(f"A Lean proof is missing for: {', '.join(self.incomplete)}.")
        if any(one.lean and not (one.lean_checked or one.missing) for one in self.entries.values()):
            said.append("The Lean proof was not re-run: --formal does so.")
        return " ".join(said)

    @property
    def certificates(self) -> dict[str, Certificate]:
        entries = self.entries.values()
        return {path: one for entry in entries for path, one in entry.certificates.items()}

    def to_json(self) -> Json:
        return {
            "ok": self.ok,
            "verdict": self.verdict,
            **{key: [_entry_json(*pair) for pair in part.items()] for key, _, part in self.parts},
            "troubles": dict(self.troubles),
        }


def _entry_json(claim: Claim, entry: Entry) -> Json:
    return {
        "id": claim.id,
        "name": claim.name,
        "says": claim.says,
        "statement": plain(claim.statement),
        "verdict": assurance(claim, entry),
        "status": entry.standing,
        "strength": entry.strength,
        "repair": " ".join(plain(one.repair) for one in entry.findings if one.repair) or None,
        "rests_on": list(map(str, entry.rests_on)),
        "lean": [statement.name for statement in entry.lean],
        "missing": entry.missing,
        "scope": entry.scope,
        "evidence": entry.evidence,
        "trusted": [*(f"{one}: {one.text}" for one in entry.assumptions), *entry.trusted],
        "findings": [
            {"kind": f.kind, "title": plain(f.title), "text": plain(f.text), "witness": f.witness}
            for f in entry.findings
        ],
        "certificates": list(entry.certificates),
        **entry.data,
    }
