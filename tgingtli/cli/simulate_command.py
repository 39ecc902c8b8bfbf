"""Play a scenario to its end: a win, a loss, or an endless game.

The engine skips ahead, so a late end costs no more than an early one. A short game is also
replayed tick by tick by the checkers. If the periods differ, the answer may be "undecided".
"""

import argparse
from dataclasses import replace

from tgingtli.cli import common, game_options
from tgingtli.cli.outputs import guard_files
from tgingtli.files import Json
from tgingtli.game import replay
from tgingtli.game.engine import BUDGET, Ending, Outcome, simulate
from tgingtli.game.scenario import Scenario, Ties
from tgingtli.game.state import Snapshot, state_at
from tgingtli.game.text import read_scenario

EXAMPLES = """  tgingtli simulate examples/scenario.toml
  tgingtli simulate examples/ties.toml --ties each --json
  tgingtli simulate examples/endless.toml --at 10^18"""

_SHOWN = 20


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="SCENARIO", help="a scenario file, or -")
    parser.add_argument(
        "--ties",
        choices=[str(rule) for rule in Ties],
        help="test the bar once a tick (net), or after each packet (default: as the file says)",
    )
    game_options.add_layout(parser)
    parser.add_argument(
        "--at", type=game_options.count, metavar="TICK", help="also give the state after this tick"
    )
    parser.add_argument(
        "--budget",
        type=game_options.count,
        default=BUDGET,
        metavar="STEPS",
        help="for the search that differing periods need (default: %(default)d, some seconds)",
    )
    parser.add_argument(
        "--replay",
        type=game_options.count,
        default=replay.STEPS,
        metavar="STEPS",
        help="for the tick-by-tick replay, which is left out if it needs more "
        "(default: %(default)d, under a second)",
    )
    common.add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    guard_files(arguments, arguments.file, arguments.layout)
    scenario = game_options.with_layout(read_scenario(arguments.file), arguments.layout)
    scenario = replace(scenario, ties=Ties(arguments.ties or scenario.ties))
    ending = simulate(scenario, budget=arguments.budget)
    again = replay.second_opinion(scenario, ending, arguments.replay)
    if again and again != ending:
        common.warn(f"DISAGREEMENT: the engine says {ending}, but the reference says {again}")
        if arguments.json:
            common.print_json({"outcome": "error", "time": None, "replayed": False})
        return common.Exit.FAILED
    state = None if arguments.at is None else state_at(scenario, arguments.at)
    if arguments.json:
        document: Json = {"outcome": ending.outcome, "time": ending.time, "bar": ending.bar}
        document |= {"ties": scenario.ties, "replayed": again is not None}
        common.print_json(document | ({"state": _state_json(state)} if state else {}))
    else:
        print(*_report(scenario, ending, again is not None, arguments.budget), sep="\n")
        if state:
            print("", *_state_lines(state, ending), sep="\n")
    return common.Exit.UNDECIDED if ending.outcome is Outcome.UNDECIDED else common.Exit.OK


def _report(scenario: Scenario, ending: Ending, replayed: bool, budget: int) -> list[str]:
    if ending.outcome is Outcome.UNDECIDED:
        return [f"undecided: the periods differ, and {budget:,} steps were too few; see --budget"]
    first = f"{ending}: the bar went from {scenario.start} to {ending.bar}"
    if ending.outcome is Outcome.ENDLESS:
        first = f"endless: the bar stays from 0 to {scenario.goal - 1} for ever"
    check = "and confirmed tick by tick" if replayed else "but too long to confirm tick by tick"
    return [first, f"found by skipping ahead, {check} (ties: {scenario.ties})"]


def _state_json(state: Snapshot) -> Json:
    packets = [{**packet._asdict(), "count": n} for packet, n in sorted(state.packets.items())]
    return {"time": state.time, "bar": state.bar, "board": state.board.rows(), "packets": packets}


def _state_lines(state: Snapshot, ending: Ending) -> list[str]:
    over = ending.time is not None and ending.time < state.time
    lines = [
        f"after tick {state.time}{', had play gone on' if over else ''}: the bar is at {state.bar},"
        f" with {sum(state.packets.values())} packets on the board"
    ]
    for packet, count in sorted(state.packets.items())[:_SHOWN]:
        where = f"in {packet.cell}, heading {packet.heading.name.lower()}"
        lines.append(f"  {count} {packet.color.word} of source {packet.stream} {where}")
    return lines + ["  and more; see --json"] * (len(state.packets) > _SHOWN)
