"""What Lean's statements, and a run of Lean, add to an entry."""

from dataclasses import replace

from tgingtli.claims.catalog import Claim
from tgingtli.claims.entry import LEAN_PROOF, Entry, Standing, Strength
from tgingtli.formal.lean import ProofFailed
from tgingtli.formal.proof import Confirmation
from tgingtli.formal.statements import statements

LeanOutcome = Confirmation | ProofFailed | None
"""None if Lean was not asked."""


def with_lean(claim: Claim, entry: Entry, outcome: LeanOutcome) -> Entry:
    """Lean raises an entry, but hides no setback of the audit's own."""
    known = statements()
    if isinstance(outcome, Confirmation):
        known = {name: known[name] for name in known if name in outcome.theorems}
    entry = replace(
        entry,
        lean=tuple(known[name] for name in claim.lean if name in known),
        missing=tuple(name for name in claim.lean if name not in known),
        rests_on=(*entry.rests_on, *claim.on_paper),
    )
    if entry.strength and entry.missing and LEAN_PROOF in entry.rests_on:
        others = tuple(basis for basis in entry.rests_on if basis != LEAN_PROOF)
        return replace(entry, outcome=Strength.TESTED, scope="small cases", rests_on=others)
    if outcome is None or entry.missing or not (entry.strength and entry.lean):
        return entry
    if isinstance(outcome, ProofFailed):
        return Entry(Standing.FAILED, "the Lean proof failed", (str(outcome),), lean=entry.lean)
    axioms = sorted({axiom for name in claim.lean for axiom in outcome.theorems[name]})
    checked = f"Lean {outcome.lean} has checked {', '.join(claim.lean)}."
    checked += f" Axioms: {', '.join(axioms) or 'none'}."
    if not outcome.replayed:
        checked += " The kernel's replay was skipped, as these very files have passed it before."
    return replace(
        entry,
        outcome=Strength.FORMAL,
        scope="all that the statement covers",
        evidence=(checked, *entry.evidence),
        trusted=("Lean's kernel, and that the Lean statement says what the claim does",),
        rests_on=claim.on_paper,
        lean_checked=True,
    )
