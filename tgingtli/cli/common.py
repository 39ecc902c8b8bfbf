"""Options and output that several commands share."""

import argparse
import tempfile
from enum import IntEnum

from tgingtli.backends import MAIN
from tgingtli.boards.packets import Goal
from tgingtli.files import Json, format_json
from tgingtli.problems.model import Verdict
from tgingtli.progress import notice
from tgingtli.running.task import Limits
from tgingtli.solving.decision import Decision
from tgingtli.solving.plan import Plan
from tgingtli.solving.result import Status

warn = notice
GOAL_HELP = "; ".join(f"{goal}: every packet is to {goal.aim}" for goal in Goal)
GOAL_HELP += f" (default: {Goal.PERFECT})"


class Exit(IntEnum):
    OK = 0
    FAILED = 1
    BAD_INPUT = 2
    UNDECIDED = 3


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON document")


def add_goal(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--goal",
        choices=[str(goal) for goal in Goal],
        default=str(Goal.PERFECT),
        help=GOAL_HELP,
    )


def add_solvers(parser: argparse.ArgumentParser, default: str = "the fastest") -> None:
    parser.add_argument(
        "--solver",
        action="append",
        metavar="S",
        help=f"{', '.join(MAIN)}, all, or another from docs/solvers.md; "
        f"may be repeated (default: {default})",
    )


def add_encoding(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--encoding",
        metavar="E",
        help="for boards: lanes, paper (the paper's own method, in Z3), traps, needs or direct",
    )


def add_limits(parser: argparse.ArgumentParser, timeout: float = Limits.timeout) -> None:
    group = parser.add_argument_group("running")
    group.add_argument(
        "--timeout",
        type=float,
        default=timeout,
        metavar="SECONDS",
        help="for each run, encoding included (default: %(default)g)",
    )
    group.add_argument(
        "--memory",
        type=int,
        default=Limits.memory,
        metavar="MB",
        help="for each run (default: %(default)d)",
    )
    group.add_argument("--jobs", type=int, metavar="N", help="processes (default: one a core)")
    group.add_argument("--seed", type=int, default=0, metavar="N", help="(default: 0)")


def plan_from(
    arguments: argparse.Namespace, default: tuple[str, ...] = (), *, formal: bool = False
) -> Plan:
    return Plan(
        tuple(getattr(arguments, "solver", None) or default),
        getattr(arguments, "encoding", None),
        arguments.seed,
        Limits(arguments.timeout, arguments.memory),
        formal,
    )


def print_json(document: Json) -> None:
    print(format_json(document))


def results_table(decision: Decision) -> str:
    from tabulate import tabulate

    rows = [
        (
            *(r.solver, r.encoding, r.verdict, r.status, r.evidence_from or "-"),
            *(r.encode_seconds, r.solve_seconds, r.check_seconds),
        )
        for r in decision.results
    ]
    headers = ("solver", "encoding", "verdict", "status", "evidence from")
    return tabulate(rows, (*headers, "encode s", "solve s", "check s"), floatfmt=".3f")


def conclude(decision: Decision) -> Exit:
    """Say on standard error what went wrong, save any dispute, and give the exit status."""
    for result in decision.results:
        if result.status is Status.WRONG:
            warn(f"WRONG ANSWER: {result.solver} says {result.verdict}, but {result.detail}")
        elif result.status in (Status.ERROR, Status.UNKNOWN) or (
            result.status is Status.UNCERTIFIED and result.detail
        ):
            warn(f"{result.solver}: {result.status}: {result.detail}")
    if decision.disputed:
        folder = tempfile.mkdtemp(prefix="tgingtli-dispute-")
        decision.save_dispute(folder)
        warn(f"DISAGREEMENT: what reproduces it is saved in {folder}")
        return Exit.FAILED
    if decision.verdict is Verdict.ERROR and any(result.transient for result in decision.results):
        return Exit.BAD_INPUT
    return Exit.OK if decision.certified else Exit.UNDECIDED
