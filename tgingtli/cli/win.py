"""`solve SCENARIO --goal win`."""

import argparse

from tgingtli.checkers.board import counted
from tgingtli.cli import common
from tgingtli.cli.outputs import save_or_draw
from tgingtli.errors import InputError
from tgingtli.game.scenario import Scenario
from tgingtli.pictures.terminal import board_text, wants_color
from tgingtli.problems.model import Verdict
from tgingtli.running.runner import Limits
from tgingtli.solving.winning import decide_win

_FOREIGN = {flag: f"--{flag}" for flag in ("source", "solver", "encoding", "cnf", "lrat")}
_FOREIGN["task"] = "--count, --unique or --fewest-arrows"


def run(arguments: argparse.Namespace, scenario: Scenario) -> int:
    for name, flag in _FOREIGN.items():
        if getattr(arguments, name, None):
            raise InputError(f"--goal win plays the game itself, and does not go with {flag}")
    answer = decide_win(scenario, Limits(arguments.timeout, arguments.memory))
    notes = []
    if answer.verdict is Verdict.UNSAT:
        notes.append(
            "This covers every filling of the free cells, and says nothing of arrows placed "
            "during play."
        )
    if scenario.placements:
        moves = counted(len(scenario.placements), "timed placement")
        notes.append(f"Left out, since all arrows go down before play begins: {moves}.")
    if answer.layout and answer.certified:
        notes.append(
            f"Replayed tick by tick: the bar reaches {scenario.goal} at tick {answer.time}. "
            "`render SCENARIO --layout FILE --animate` shows the play."
        )
    try:
        if arguments.json:
            common.print_json({**answer.to_json(), "notes": notes})
        else:
            standing = "certified" if answer.certified else "not certified"
            drawn = [board_text(answer.layout, (), wants_color())] if answer.layout else []
            print(f"{answer.verdict}, {standing}: {answer.statement}", *drawn, *notes, sep="\n\n")
    finally:  # a reader such as `head` may have closed the pipe
        if arguments.out and answer.certificate:
            save_or_draw(answer.certificate, arguments.out)
        elif arguments.out:
            common.warn(f"{arguments.out} is not written: there is no certificate")
    if answer.disputed:
        common.warn(f"DISAGREEMENT: {answer.statement}")
        return common.Exit.FAILED
    return common.Exit.OK if answer.certified else common.Exit.UNDECIDED
