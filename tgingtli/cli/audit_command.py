"""Check the paper, claim by claim, and print the ledger.

Each claim has a strength: tested (up to a size), argued (all sizes, with some step on paper),
checked (wholly by the checkers) or formal (by Lean, in this run). None is stronger than what it
rests on. A refuted claim exits 1. With --claim or --verbose, the evidence is printed too.
"""

import argparse
import tempfile
import textwrap
from pathlib import Path

from tabulate import tabulate

from tgingtli.claims.entry import Entry
from tgingtli.claims.ledger import CLAIMS, Audit, Claim, output_folder, run_audit, select
from tgingtli.cli import common
from tgingtli.cli.running import add_running, runner_from

EXAMPLES = """  tgingtli audit --out audit                # all claims; then open audit/report.html
  tgingtli audit --claim 4.6                # the main theorem, for every size
  tgingtli audit --formal                   # with section 4 proved in Lean
  tgingtli audit --claim 4.7 --solver z3 --encoding paper    # the paper's own search"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--claim",
        action="append",
        metavar="N",
        help=f"{', '.join(claim.id for claim in CLAIMS)}; may be repeated",
    )
    parser.add_argument("--formal", action="store_true", help="run the Lean proof too (minutes)")
    common.add_solvers(parser, "all")
    common.add_encoding(parser)
    parser.add_argument("--out", metavar="DIR", help="for the certificates and report.html")
    parser.add_argument("--verbose", action="store_true", help="print all evidence and findings")
    common.add_json(parser)
    common.add_limits(parser)
    add_running(parser)


def run(arguments: argparse.Namespace) -> int:
    claims, plan = select(arguments.claim or ()), common.plan_from(arguments, ("all",))
    if arguments.out is not None:
        output_folder(arguments.out)  # a refusal must come before the work
    with runner_from(arguments, arguments.out) as runner:
        audit = run_audit(claims, plan, runner, arguments.formal)
    try:
        if arguments.json:
            common.print_json(audit.to_json())
        else:
            print(_describe(audit, bool(arguments.claim or arguments.verbose)), flush=True)
    finally:  # a reader such as `head` may have closed the pipe
        _save(audit, arguments.out)
    return common.Exit.FAILED if audit.failed else common.Exit.UNDECIDED * audit.undecided


def _save(audit: Audit, folder: str | None) -> None:
    for solver, trouble in audit.troubles.items():
        common.warn(f"{solver} left some runs without an answer: {trouble}")
    if audit.disputes:
        _save_disputes(audit, folder or tempfile.mkdtemp(prefix="tgingtli-"))
    if folder:
        audit.save(folder)
        common.warn(f"the report is {Path(folder, 'report.html')}")


def _save_disputes(audit: Audit, folder: str) -> None:
    for number, decision in enumerate(audit.disputes, 1):
        decision.save_dispute(Path(folder, "disputes", str(number)))
    results = [result for decision in audit.disputes for result in decision.results]
    for solver, result in {r.solver: r for r in results if r.status == "wrong"}.items():
        common.warn(f"WRONG ANSWER: {solver} says {result.verdict}, but {result.detail}")
    common.warn(f"DISAGREEMENT: what reproduces it is saved in {Path(folder, 'disputes')}")


def _describe(audit: Audit, verbose: bool) -> str:
    examined = audit.examined.items()
    parts = [entry.table for entry in audit.entries.values() if entry.table]
    parts += [
        _details(claim, entry)
        for claim, entry in examined
        if not entry.strength or (verbose and claim in audit.entries)
    ]
    for _, heading, entries in audit.parts:
        rows = [(c.name, c.says, e.standing, e.strength, e.scope) for c, e in entries.items()]
        parts += [tabulate(rows, ("", heading, "status", "strength", "scope"))] if rows else []
    bases = [
        (c.name, ", ".join(map(str, e.rests_on)), str(e.repair or ""), "\n".join(e.lean))
        for c, e in examined
        if e.rests_on or e.repair or e.lean
    ]
    if bases:
        headers, widths = ("", "rests on", "repair", "in Lean"), [None, 52, 36, None]
        parts.append(tabulate(bases, headers, maxcolwidths=widths, disable_numparse=True))
    if not verbose:
        titles = [f"  {c.name}: {one.title}" for c, entry in examined for one in entry.findings]
        parts.append("\n".join(["Findings (--claim N prints evidence and trust):", *titles]))
    return "\n\n".join([*parts, audit.verdict])


def _details(claim: Claim, entry: Entry) -> str:
    lines = [
        *(f"evidence: {text}" for text in entry.evidence),
        *(f"finding:  {finding.title}. {finding.text}" for finding in entry.findings),
        *(f"assumed:  {one}: {one.text}" for one in entry.assumptions),
        *(f"trusted:  {text}" for text in entry.trusted),
    ]
    wrapper = textwrap.TextWrapper(100, initial_indent="  ", subsequent_indent=" " * 12)
    return "\n".join([f"{claim.name}, {claim.says}: {entry.standing}", *map(wrapper.fill, lines)])
