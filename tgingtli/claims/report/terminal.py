"""The ledger as text, at most 100 columns wide."""

from textwrap import fill, indent

from tgingtli.claims.catalog import CLAIMS, Claim
from tgingtli.claims.entry import Entry, Kind
from tgingtli.claims.ledger import Ledger, assurance
from tgingtli.claims.notation import plain

WIDTH = 100
_ROW = "{:13}{:45}{:25}{}"


def describe(ledger: Ledger, verbose: bool) -> str:
    """The verdict, a row for each claim, and the faults; if `verbose`, every entry in full."""
    legend = [_labeled(word, meaning, 25) for word, meaning in ledger.legend.items()]
    blocks = [fill(ledger.verdict, WIDTH), "\n".join(legend)]
    for _, heading, entries in ledger.parts:
        rows = [_row(claim, entry) for claim, entry in entries.items()]
        blocks += ["\n".join([f"{heading}:", *rows])] if rows else []
    blocks += [
        _details(claim, entry)
        for claim, entry in ledger.examined.items()
        if not entry.strength or (verbose and claim in ledger.entries)
    ]
    if not verbose:
        blocks += [_faults(ledger), "--claim N or --verbose prints the evidence and all findings."]
    return "\n\n".join(filter(None, blocks))


def _labeled(label: str, text: str, column: int = 15) -> str:
    return fill(text, WIDTH, initial_indent=label.ljust(column), subsequent_indent=" " * column)


def _row(claim: Claim, entry: Entry) -> str:
    faults = ", ".join(finding.kind for finding in entry.findings if finding.kind.faults)
    return _ROW.format(claim.name, claim.says, assurance(claim, entry), faults).rstrip()


def _faults(ledger: Ledger) -> str:
    lines = []
    for finding, claims in ledger.findings.items():
        if finding.kind.faults:
            repair = finding.repair if finding.kind is Kind.GAP else ""
            text = f"{' and '.join(claim.name for claim in claims)}: {finding.title}. {repair}"
            lines.append(_labeled(finding.kind, plain(text), 13))
    return "\n".join(["Faults in the paper's proofs:", *lines]) if lines else ""


def _details(claim: Claim, entry: Entry) -> str:
    lines = [("statement", plain(claim.statement)), ("this run", entry.scope)]
    lines += [("evidence", text) for text in entry.evidence]
    lines += [("in Lean", f"{one.name}, in {one.path}") for one in entry.lean]
    lines += [("missing", name) for name in entry.missing]
    lines += [
        ("rests on", CLAIMS[one].name if isinstance(one, str) else f"{one}: {one.text}")
        for one in entry.rests_on
    ]
    lines += [("trusted", text) for text in entry.trusted]
    for finding in entry.findings:
        lines.append((finding.kind, plain(f"{finding.title}. {finding.text}")))
        lines += [("repair", plain(finding.repair))] if finding.repair else []
    heading = f"{claim.name}, {claim.says}: {assurance(claim, entry)}"
    table = [indent(f"\n{entry.table}", "  ")] if entry.table else []
    return "\n".join([heading, *(_labeled(f"  {label}", text) for label, text in lines), *table])
