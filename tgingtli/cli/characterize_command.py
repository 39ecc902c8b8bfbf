"""Find the minimal solvable boards and the unsolvable families, for boards of every size.

The search does not consult Theorem 4.6. The checkers then verify every layout, every
family, and that together they cover all boards.
"""

import argparse
from pathlib import Path

from tabulate import tabulate

from tgingtli.boards.board import Color
from tgingtli.boards.packets import Goal
from tgingtli.characterization.search import Characterization, search
from tgingtli.characterization.summary import describe, tally
from tgingtli.cli import common
from tgingtli.cli.running import add_running, runner_from
from tgingtli.outputs import OutputFolder
from tgingtli.problems.layout import LayoutProblem
from tgingtli.solving.decision import Decision
from tgingtli.solving.plan import decide_all

EXAMPLES = """  tgingtli characterize --colors 3
  tgingtli characterize --colors 4 --solver all --timeout 5
  tgingtli characterize --colors 5 --out five       # run it again to resume
  tgingtli characterize --colors 3 --goal damage-free --json"""

_COLUMNS = ("sat", "unsat", "uncertified", "unknown", "error", "wrong")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--colors", type=int, choices=range(1, len(Color) + 1), required=True)
    common.add_goal(parser)
    parser.add_argument(
        "--solver",
        action="append",
        metavar="S",
        help="also cross-check each minimal board, and a member of each family, with this "
        "solver or with all; may be repeated",
    )
    parser.add_argument("--out", metavar="DIR", help="for the certificate and stored results")
    common.add_json(parser)
    common.add_limits(parser)
    add_running(parser)


def run(arguments: argparse.Namespace) -> int:
    plan, goal = common.plan_from(arguments), Goal(arguments.goal)
    if arguments.out:
        OutputFolder(arguments.out, [f"{goal}-{arguments.colors}.json"])
    decisions: list[Decision] = []
    with runner_from(arguments, arguments.out) as runner:
        found = search(arguments.colors, goal, runner, plan.limits)
        if arguments.out and found.certificate:
            found.certificate.save(Path(arguments.out, found.file_name))
        if plan.solvers and found.certified:
            boards = [*found.minimal, *(family.board for family in found.families)]
            problems = [LayoutProblem(board, goal) for board in boards]
            decisions = decide_all(problems, plan, runner, "cross-check")
    if arguments.json:
        common.print_json({**found.to_json(), "cross_check": tally(decisions)})
    else:
        _print(found, decisions)
    if not found.certified:
        return common.Exit.UNDECIDED if found.unfinished else common.Exit.FAILED
    disputed = [common.conclude(decision) for decision in decisions if decision.disputed]
    return common.Exit.FAILED if disputed else common.Exit.OK


def _print(found: Characterization, decisions: list[Decision]) -> None:
    if not found.certified:
        print(f"not certified: {found.statement}")
        return
    print(f"certified: {found.statement}\n\n{describe(found)}")
    if decisions:
        rows = [[name, *(n[key] for key in _COLUMNS)] for name, n in tally(decisions).items()]
        print(f"\n{tabulate(rows, ('cross-check', *_COLUMNS))}")
