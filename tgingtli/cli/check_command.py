"""Send a packet of every color in from every boundary edge of a layout.

A certificate, a scenario or the output of `solve --json` brings its own goal and sources.
"""

import argparse

from tgingtli.boards.packets import Goal, check_layout
from tgingtli.cli import common
from tgingtli.problems.inputs import read_subject

EXAMPLES = """  tgingtli check examples/layout.txt
  tgingtli check examples/looping.txt --goal damage-free --json
  tgingtli solve examples/solvable.txt | tgingtli check -"""

_SHOWN = 20


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a layout or a certificate, or - for standard input"
    )
    common.add_goal(parser)
    parser.set_defaults(goal=None)
    common.add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    subject = read_subject(arguments.file)
    goal = Goal(arguments.goal or subject.goal)
    check = check_layout(subject.layout(), goal, subject.problem().sources)
    if arguments.json:
        counts = {"goal": goal, "packets": check.packets, "failed": check.failed}
        failures = [trip.to_json() for trip in check.failures]
        common.print_json({"ok": check.ok, **counts, "failures": failures})
    elif check.ok:
        print(f"ok: the layout is {goal} for all {check.packets} packets")
    else:
        print(f"not {goal}: {check.failed} of {check.packets} packets fail")
        shown = check.failures[:_SHOWN]
        print(*shown, sep="\n")
        if check.failed > len(shown):
            print(f"and {check.failed - len(shown)} more; see --json")
    return common.Exit.OK if check.ok else common.Exit.FAILED
