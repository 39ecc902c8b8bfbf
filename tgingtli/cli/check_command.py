"""Send a packet of every color in from every boundary edge of a layout."""

import argparse

from tgingtli.boards.packets import Goal, check_layout
from tgingtli.boards.text import read_board
from tgingtli.cli import common

EXAMPLES = """  tgingtli check examples/layout.txt
  tgingtli check examples/looping.txt --goal damage-free --json"""

_SHOWN = 20


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a layout, or - for standard input")
    common.add_goal(parser)
    common.add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    check = check_layout(read_board(arguments.file), Goal(arguments.goal))
    if arguments.json:
        counts = {"goal": arguments.goal, "packets": check.packets, "failed": check.failed}
        failures = [trip.to_json() for trip in check.failures]
        common.print_json({"ok": check.ok, **counts, "failures": failures})
    elif check.ok:
        print(f"ok: the layout is {arguments.goal} for all {check.packets} packets")
    else:
        print(f"not {arguments.goal}: {check.failed} of {check.packets} packets fail")
        shown = check.failures[:_SHOWN]
        print(*shown, sep="\n")
        if check.failed > len(shown):
            print(f"and {check.failed - len(shown)} more; see --json")
    return common.Exit.OK if check.ok else common.Exit.FAILED
