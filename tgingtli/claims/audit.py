"""Examines claims, holds each to what it rests on, and saves the outcome."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from tgingtli.claims import (
    all_sizes,
    beyond,
    colorings,
    hardness,
    induction,
    minimal,
    open_complexity,
    periodic,
    real_game,
    skipping,
)
from tgingtli.claims.catalog import CLAIMS, Claim
from tgingtli.claims.entry import Context, Entry, Failed, Standing, Strength, Undecided
from tgingtli.claims.lean import LeanOutcome, with_lean
from tgingtli.claims.ledger import Ledger
from tgingtli.claims.report.page import audit_report
from tgingtli.files import PathLike, format_json
from tgingtli.formal.lean import ProofFailed
from tgingtli.formal.proof import prove
from tgingtli.outputs import OutputFolder
from tgingtli.running.task import Runner
from tgingtli.solving.plan import Plan

EXAMINERS: dict[str, Callable[[Context], Entry]] = {
    "2.1": hardness.examine_2_1,
    "2.2": hardness.examine_2_2,
    "3.1": skipping.examine_3_1,
    "3.2": skipping.examine_3_2,
    "3.3": periodic.examine_3_3,
    "3.4": partial(periodic.examine_game, negated=False),
    "3.5": partial(periodic.examine_game, negated=True),
    "4.1": colorings.examine_4_1,
    "4.2": all_sizes.examine_4_2,
    "4.3": all_sizes.examine_4_3,
    "4.4": all_sizes.examine_4_4,
    "4.5": all_sizes.examine_4_5,
    "4.6": all_sizes.examine_4_6,
    "4.7": minimal.examine,
    "4.8": colorings.examine_4_8,
    "4.9": induction.examine,
    "real-game": real_game.examine,
    "more-colors": beyond.examine_more_colors,
    "six-colors": beyond.examine_six_colors,
    "damage-free": beyond.examine_damage_free,
    "sigma-2": open_complexity.examine_sigma_two,
    "simulation": skipping.examine_simulation,
    "counting": open_complexity.examine_counting,
}


class Audit(Ledger):
    def save(self, folder: PathLike) -> None:
        """Write `certificates/`, `report.html` and `audit.report.json` into a folder.

        It refuses if that could replace a file that tgingtli did not write.
        """
        out = output_folder(folder)
        for path, certificate in self.certificates.items():
            certificate.save(Path(folder, "certificates", path))
        out.write("audit.report.json", format_json(self.to_json()) + "\n")
        out.write("report.html", audit_report(self))


def output_folder(folder: PathLike) -> OutputFolder:
    certificates = ("certificates/**/*.json", "certificates/**/*.lrat")
    return OutputFolder(folder, ("report.html", "audit.report.json", *certificates, "disputes/*/*"))


def examine(claim: Claim, context: Context) -> Entry:
    try:
        return EXAMINERS[claim.id](context)
    except Failed as error:
        return Entry(Standing.FAILED, "a check failed", (str(error),))
    except Undecided as error:
        return Entry(Standing.UNDECIDED, "a limit or a crash came first", (str(error),))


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


def _run_lean() -> LeanOutcome:
    try:
        return prove()
    except ProofFailed as error:
        return error


def run_audit(claims: Sequence[Claim], plan: Plan, runner: Runner, formal: bool = False) -> Audit:
    context, lean = Context(plan, runner), _run_lean() if formal else None
    settled: dict[Claim, Entry] = {}

    def settle(claim: Claim) -> Entry:
        if claim not in settled:
            entry = with_lean(claim, examine(claim, context), lean)
            premises = [CLAIMS[basis] for basis in entry.rests_on if isinstance(basis, str)]
            settled[claim] = limited(entry, {premise: settle(premise) for premise in premises})
        return settled[claim]

    entries = {claim: settle(claim) for claim in claims}
    premises = {c: settled[c] for c in CLAIMS.values() if c in settled and c not in entries}
    return Audit(entries, context.disputes, context.troubles, premises)
