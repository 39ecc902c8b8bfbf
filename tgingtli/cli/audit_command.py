"""Check the paper, claim by claim, and print the ledger.

Each claim gets one verdict, which says how far this run and Lean establish it. The faults in the
paper's proofs follow. With --claim or --verbose, the statements, the evidence and all findings are
printed too. A refuted claim exits 1.
"""

import argparse
import tempfile
from pathlib import Path

from tgingtli.claims.audit import Audit, output_folder, run_audit
from tgingtli.claims.catalog import CLAIMS, select
from tgingtli.claims.report.terminal import describe
from tgingtli.cli import common
from tgingtli.cli.running import add_running, runner_from

EXAMPLES = """  tgingtli audit --out audit                # all claims; then open audit/report.html
  tgingtli audit --claim 4.6                # the main theorem, for every size
  tgingtli audit --formal                   # with the Lean proofs run again
  tgingtli audit --claim 4.7 --solver z3 --encoding paper    # the paper's own search"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--claim",
        action="append",
        metavar="N",
        help=f"{', '.join(CLAIMS)}; may be repeated",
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
            print(describe(audit, bool(arguments.claim or arguments.verbose)), flush=True)
    finally:  # a reader such as `head` may have closed the pipe
        _save(audit, arguments.out)
    if audit.failed:
        return common.Exit.FAILED
    return common.Exit.UNDECIDED if audit.undecided else common.Exit.OK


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
