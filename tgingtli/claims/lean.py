"""Which Lean theorems state which claims, and what a run of Lean adds to the ledger."""

from dataclasses import replace

from tgingtli.claims.entry import Entry, Standing, Strength
from tgingtli.formal.lean import ProofFailed
from tgingtli.formal.proof import Proof, theorems

THEOREMS = {
    "4.1": ("lemma_4_1", "lemma_4_1_counterexample"),
    "4.2": ("lemma_4_2",),
    "4.3": ("lemma_4_3",),
    "4.4": ("lemma_4_4",),
    "4.5": ("lemma_4_5",),
    "4.6": ("theorem_4_6",),
    "4.7": ("lemma_4_7",),
    "4.8": ("lemma_4_8",),
    "4.9": ("lemma_4_9",),
    "real-game": ("real_game",),
    "more-colors": ("one_color", "three_counts"),
    "damage-free": ("damage_free",),
}
"""By the claim's id, in the namespace `Tgingtli`. Together they state the whole claim."""

_ANY_COLORS = ("4.2", "4.4", "4.8")
"""Lean proves these for more colors than the audit examines."""

_TRUSTED = "Lean's kernel, and the statements in proofs/"
_ALSO_TRUSTED = {"real-game": ("the placement rule, which is read from the game's code",)}

LeanRun = Proof | ProofFailed | None
"""None if Lean was not asked."""


def with_lean(claim: str, entry: Entry, run: LeanRun) -> Entry:
    """Lean raises an entry, but hides no setback of the audit's own."""
    names = [f"Tgingtli.{name}" for name in THEOREMS.get(claim, ())]
    if not names or not set(names) <= set(run.theorems if isinstance(run, Proof) else theorems()):
        return entry
    entry, listed = replace(entry, lean=tuple(names)), ", ".join(names)
    if entry.strength is None:
        return entry
    if run is None:
        note = f"In Lean: {listed}. That was not re-run; `audit --formal` does so."
        return replace(entry, evidence=(*entry.evidence, note))
    if isinstance(run, ProofFailed):
        return Entry(Standing.FAILED, "the Lean proof failed", (str(run),), lean=entry.lean)
    axioms = ", ".join(sorted({axiom for name in names for axiom in run.theorems[name]})) or "none"
    return replace(
        entry,
        outcome=Strength.FORMAL,
        scope="all sizes, with any number of colors" if claim in _ANY_COLORS else entry.scope,
        evidence=(f"Lean's kernel has checked {listed}. Axioms: {axioms}.", *entry.evidence),
        trusted=(_TRUSTED, *_ALSO_TRUSTED.get(claim, ())),
        rests_on=(),
    )
