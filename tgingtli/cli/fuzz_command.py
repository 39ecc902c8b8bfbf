"""Run solvers on seeded boards and formulas, and shrink any wrong answer or crash.

Each fault gets a folder with the smallest instance found, the solver's own input for its
bug tracker, and the evidence against it. One solver is enough: the checkers are its rival.
"""

import argparse
import tempfile
from functools import cache

from tgingtli.cli import common
from tgingtli.files import Json
from tgingtli.fuzzing.campaign import BUDGET, Campaign
from tgingtli.fuzzing.samples import KINDS
from tgingtli.outputs import OutputFolder
from tgingtli.running.runner import LocalRunner
from tgingtli.solving.result import Status

EXAMPLES = """  tgingtli fuzz
  tgingtli fuzz --solver exec:cadical --kind formulas --count 1000 --seed 7 --out faults
  tgingtli fuzz --solver z3 --solver cvc5 --encoding direct"""


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_solvers(parser, "all")
    parser.add_argument("--kind", choices=KINDS, help="(default: both)")
    parser.add_argument(
        "--count", type=int, default=100, metavar="N", help="instances of each kind (default: 100)"
    )
    parser.add_argument(
        "--shrink",
        type=int,
        default=BUDGET,
        metavar="N",
        help="the most trials for shrinking a fault (default: %(default)d)",
    )
    common.add_encoding(parser)
    parser.add_argument("--out", metavar="DIR", help="for faults (default: a new temporary folder)")
    common.add_json(parser)
    common.add_limits(parser, timeout=10)


def run(arguments: argparse.Namespace) -> int:
    if arguments.out:  # checked first, though it is made only for a fault: that may take hours
        OutputFolder(arguments.out, [f"{kind}-{arguments.seed}-*-*/*" for kind in KINDS])
    folder = cache(lambda: arguments.out or tempfile.mkdtemp(prefix="tgingtli-fuzz-"))
    kinds = [arguments.kind] if arguments.kind else list(KINDS)
    faults = []
    with LocalRunner(arguments.jobs) as runner:
        campaign = Campaign(common.plan_from(arguments), runner)
        for fault in campaign.faults(arguments.count, kinds, arguments.shrink):
            faults.append(fault.save(folder()))
            common.warn(
                f"FAULT: {fault.symptom.name} of {fault.run.solver}: {faults[-1]['folder']}"
            )
    for trouble in campaign.troubles.values():
        common.warn(trouble)
    if arguments.json:
        tallies = {"instances": campaign.verdicts, "runs": campaign.runs}
        common.print_json({"ok": not faults, "seed": arguments.seed, **tallies, "faults": faults})
    else:
        print(_headline(campaign, faults), _table(campaign), *map(_describe, faults), sep="\n\n")
    if faults:
        return common.Exit.FAILED
    tested = all(runs[Status.CERTIFIED] for runs in campaign.runs.values())
    return common.Exit.OK if tested else common.Exit.UNDECIDED


def _headline(campaign: Campaign, faults: list[Json]) -> str:
    found = {0: "no fault", 1: "1 fault"}.get(len(faults), f"{len(faults)} faults")
    shares = ", ".join(f"{count} {what}" for what, count in sorted(campaign.verdicts.items()))
    return f"{found} on {campaign.verdicts.total()} instances ({shares})"


def _table(campaign: Campaign) -> str:
    from tabulate import tabulate

    rows = [(name, *(runs[status] for status in Status)) for name, runs in campaign.runs.items()]
    return tabulate(rows, ("solver", *Status))


def _describe(fault: Json) -> str:
    before, after = fault["sizes"]
    lines = {
        "found": f"number {fault['number']} of the {fault['kind']} ({before})",
        "smallest": f"{fault['smallest']} ({after})",
        "its input": fault["input"],
        "replay": fault["replay"],
        "note": None if fault["minimal"] else "shrinking ran out of trials; see --shrink",
    }
    return "\n".join([fault["summary"], *(f"  {k + ':':<11}{v}" for k, v in lines.items() if v)])
