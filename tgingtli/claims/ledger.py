"""The list of claims, and the audit that examines them."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from importlib import import_module
from pathlib import Path

from tgingtli.claims.entry import Context, Entry, Failed, Standing, Strength, Undecided
from tgingtli.claims.lean import LeanRun, with_lean
from tgingtli.errors import InputError
from tgingtli.files import Json, PathLike, format_json
from tgingtli.formal.lean import ProofFailed
from tgingtli.formal.proof import prove
from tgingtli.outputs import OutputFolder
from tgingtli.problems.certificate import Certificate
from tgingtli.running.task import Runner
from tgingtli.solving.decision import Decision
from tgingtli.solving.plan import Plan


@dataclass(frozen=True)
class Claim:
    id: str
    name: str
    """As the paper calls it: "Lemma 4.7"."""
    says: str
    examiner: str
    """The module in this package, and its function."""
    in_paper: bool = True


def _numbered(kind: str, number: str, says: str, examiner: str) -> Claim:
    return Claim(number, f"{kind} {number}", says, examiner)


CLAIMS = (
    _numbered("Lemma", "2.1", "3DSAT is NP-complete", "three_dsat.examine"),
    _numbered("Theorem", "2.2", "the game is NP-hard", "hardness.examine"),
    _numbered("Lemma", "3.1", "the game is in Sigma-2-P", "skipping.examine_3_1"),
    _numbered("Lemma", "3.2", "equal periods: simulation in P", "skipping.examine_3_2"),
    _numbered("Theorem", "3.3", "periodic sums: NP-complete", "periodic.examine_3_3"),
    _numbered("Theorem", "3.4", "simulation is NP-hard", "periodic.examine_3_4"),
    _numbered("Theorem", "3.5", "simulation is coNP-hard", "periodic.examine_3_5"),
    _numbered("Lemma", "4.1", "colors, not arrows", "colorings.examine_4_1"),
    _numbered("Lemma", "4.2", "sinks need margins", "all_sizes.examine_4_2"),
    _numbered("Lemma", "4.3", "four impossible patterns", "all_sizes.examine_4_3"),
    _numbered("Lemma", "4.4", "the area inequality", "all_sizes.examine_4_4"),
    _numbered("Lemma", "4.5", "least sizes, by type", "induction.examine_4_5"),
    _numbered("Theorem", "4.6", "which boards are solvable", "all_sizes.examine_4_6"),
    _numbered("Lemma", "4.7", "minimal boards are solvable", "minimal.examine"),
    _numbered("Lemma", "4.8", "adding a row or column", "colorings.examine_4_8"),
    _numbered("Lemma", "4.9", "removing a row or column", "induction.examine_4_9"),
    Claim("real-game", "Abstract", "most real games are solved", "real_game.examine"),
    Claim("more-colors", "More colors", "three counts decide", "beyond.examine_more_colors", False),
    Claim("six-colors", "Six colors", "a fourth count is needed", "six_colors.examine", False),
    Claim("damage-free", "Damage-free", "margins decide", "beyond.examine_damage_free", False),
    Claim("sigma-2", "Sigma-2-P", "the game is complete for it", "sigma_two.examine", False),
    Claim("simulation", "Simulation", "it is in P^NP", "first_exit.examine", False),
    Claim("counting", "Counting", "#P-hard and ASP-hard", "parsimony.examine", False),
)


_BY_ID = {claim.id: claim for claim in CLAIMS}

_SETBACKS = {
    Standing.REFUTED: "The audit REFUTES",
    Standing.FAILED: "The audit FAILED on",
    Standing.UNDECIDED: "The audit is undecided on",
}


@dataclass(frozen=True)
class Audit:
    """The examined claims, in the order of `CLAIMS`."""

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
            ("claims", "the paper's claims", {c: e for c, e in chosen if c.in_paper}),
            ("beyond", "beyond the paper", {c: e for c, e in chosen if not c.in_paper}),
            ("premises", "what they rest on", dict(self.premises)),
        ]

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
    def ok(self) -> bool:
        """Whether every claim holds, at some strength."""
        return not self.failed and not self.undecided

    @property
    def verdict(self) -> str:
        """The outcome in a sentence or two."""
        if not self.ok:
            named = {words: self._named(standing) for standing, words in _SETBACKS.items()}
            return " ".join(f"{words}: {', '.join(n)}." for words, n in named.items() if n)
        paper = {c.id: entry for c, entry in self.entries.items() if c.in_paper}
        entries = paper.values() or self.entries.values()
        counts = Counter(entry.strength for entry in entries)
        tally = ", ".join(f"{counts[kind]} {kind}" for kind in reversed(Strength) if counts[kind])
        if repairs := sum(entry.repair is not None for entry in entries):
            tally += f"; {repairs} with a repair"
        how = {Strength.ARGUED: "with some steps on paper", Strength.FORMAL: "in Lean"}
        headline = ""
        if "4.6" in paper and (strength := paper["4.6"].strength) in how:
            headline = f"Theorem 4.6 is proved for boards of every size, {how[strength]}. "
        unused = any(one.lean and one.strength is not Strength.FORMAL for one in entries)
        note = " The Lean proof was not re-run: --formal does so." if unused else ""
        return f"{headline}Claims {'of the paper ' if paper else ''}examined: {tally}.{note}"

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

    def save(self, folder: PathLike) -> None:
        """Write `certificates/`, `report.html` and `audit.report.json` into a folder.

        It refuses if that could replace a file that tgingtli did not write.
        """
        from tgingtli.claims.report.page import audit_report

        out = output_folder(folder)
        for path, certificate in self.certificates.items():
            certificate.save(Path(folder, "certificates", path))
        out.write("audit.report.json", format_json(self.to_json()) + "\n")
        out.write("report.html", audit_report(self))


def output_folder(folder: PathLike) -> OutputFolder:
    certificates = ("certificates/**/*.json", "certificates/**/*.lrat")
    return OutputFolder(folder, ("report.html", "audit.report.json", *certificates, "disputes/*/*"))


def _entry_json(claim: Claim, entry: Entry) -> Json:
    return {
        "id": claim.id,
        "name": claim.name,
        "says": claim.says,
        "status": entry.standing,
        "strength": entry.strength,
        "repair": entry.repair and str(entry.repair),
        "rests_on": list(map(str, entry.rests_on)),
        "lean": entry.lean,
        "scope": entry.scope,
        "evidence": entry.evidence,
        "trusted": [*(f"{one}: {one.text}" for one in entry.assumptions), *entry.trusted],
        "findings": [
            {"title": f.title, "text": f.text, "witness": f.witness} for f in entry.findings
        ],
        "certificates": list(entry.certificates),
        **entry.data,
    }


def select(ids: Iterable[str]) -> list[Claim]:
    """The claims with these ids or names; with none, all."""
    names = {name.lower(): claim for claim in CLAIMS for name in (claim.id, claim.name)}
    chosen = set()
    for text in ids:
        if (claim := names.get(text.strip().lower())) is None:
            raise InputError(f"no claim {text!r}; choose from {', '.join(c.id for c in CLAIMS)}")
        chosen.add(claim)
    return [claim for claim in CLAIMS if claim in chosen or not chosen]


def examine(claim: Claim, context: Context) -> Entry:
    module, function = claim.examiner.split(".")
    try:
        entry: Entry = getattr(import_module(f"{__package__}.{module}"), function)(context)
    except Failed as error:
        return Entry(Standing.FAILED, "a check failed", (str(error),))
    except Undecided as error:
        return Entry(Standing.UNDECIDED, "a limit or a crash came first", (str(error),))
    return entry


def limited(entry: Entry, premises: Mapping[Claim, Entry]) -> Entry:
    """The entry, no stronger than anything that it rests on."""
    if entry.strength is None:
        return entry
    if fallen := {claim: one for claim, one in premises.items() if one.strength is None}:
        waits = all(one.standing is Standing.UNDECIDED for one in fallen.values())
        return Entry(
            Standing.UNDECIDED if waits else Standing.FAILED,
            "it rests on a claim that is not established",
            tuple(f"{claim.name}: {one.standing}." for claim, one in fallen.items()),
            rests_on=entry.rests_on,
        )
    bounds = [one.strength for one in premises.values() if one.strength]
    bounds += [Strength.ARGUED for _ in entry.assumptions]
    return replace(entry, outcome=min([entry.strength, *bounds], key=lambda bound: bound.rank))


def _run_lean() -> LeanRun:
    try:
        return prove()
    except ProofFailed as error:
        return error


def run_audit(claims: Sequence[Claim], plan: Plan, runner: Runner, formal: bool = False) -> Audit:
    context, lean = Context(plan, runner), _run_lean() if formal else None
    settled: dict[Claim, Entry] = {}

    def settle(claim: Claim) -> Entry:
        if claim not in settled:
            entry = with_lean(claim.id, examine(claim, context), lean)
            premises = [_BY_ID[basis] for basis in entry.rests_on if isinstance(basis, str)]
            settled[claim] = limited(entry, {premise: settle(premise) for premise in premises})
        return settled[claim]

    entries = {claim: settle(claim) for claim in claims}
    premises = {c: settled[c] for c in CLAIMS if c in settled and c not in entries}
    return Audit(entries, context.disputes, context.troubles, premises)
