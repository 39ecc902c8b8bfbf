"""Draw a board, a scenario, or a certificate's layout or its reason why there is none.

Every piece bears its color's letter, so the picture is legible without color vision.
"""

import argparse
from dataclasses import replace

from tgingtli.boards.packets import Goal, Trip, check_layout, trace
from tgingtli.boards.sources import sources_on
from tgingtli.cli import common, game_options
from tgingtli.cli.outputs import guard
from tgingtli.errors import InputError
from tgingtli.files import write_text
from tgingtli.pictures.animation import MOVES, animation_svg
from tgingtli.pictures.obstructions import reasons_svg
from tgingtli.pictures.scenarios import LISTED, abridged, describe, final_board, scenario_svg
from tgingtli.pictures.svg import board_svg
from tgingtli.pictures.terminal import board_text, wants_color
from tgingtli.problems.inputs import Subject, read_subject

EXAMPLES = """  tgingtli render examples/layout.txt --packet red:left:3
  tgingtli render examples/looping.txt --failing --out failures.svg
  tgingtli render certificate.json --out picture.svg
  tgingtli render examples/scenario.toml --animate --out play.svg"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a board, a scenario or a certificate, or -")
    parser.add_argument("--out", metavar="FILE.svg", help="write SVG to this file, or to -")
    paths = parser.add_argument_group("packet paths")
    paths.add_argument(
        "--packet",
        action="append",
        default=[],
        metavar="COLOR:SIDE:INDEX",
        help="the path from this edge, such as red:left:3; may be repeated",
    )
    paths.add_argument("--failing", action="store_true", help="the paths that miss the goal")
    common.add_goal(parser)
    parser.set_defaults(goal=None)
    games = parser.add_argument_group("scenarios")
    game_options.add_layout(games)
    games.add_argument("--animate", action="store_true", help="a play-through, as animated SVG")
    for flag, default in (("--since", "0"), ("--until", f"the end, or after {MOVES} moves")):
        text = f"play {flag[2:]} this tick (default: {default})"
        games.add_argument(flag, type=game_options.count, metavar="TICK", help=text)


def run(arguments: argparse.Namespace) -> int:
    guard([arguments.file, arguments.layout], {"--out": arguments.out}, draws=True)
    subject = _read(arguments.file, arguments.layout)
    if arguments.animate:
        write_text(arguments.out or "-", _animation(subject, arguments))
        return common.Exit.OK
    if arguments.since is not None or arguments.until is not None:
        raise InputError("--since and --until go with --animate")
    trips, notes = _paths(subject, arguments)
    if arguments.out:
        write_text(arguments.out, _svg(subject, trips, notes))
    else:
        print(*_terminal(subject, trips, notes), sep="\n\n")
    return common.Exit.OK


def _read(path: str, layout: str | None) -> Subject:
    subject = read_subject(path, verified=True)
    if subject.scenario:
        scenario = game_options.with_layout(subject.scenario, layout)
        return replace(subject, board=final_board(scenario), scenario=scenario)
    if layout:
        raise InputError(f"{subject.name}: --layout needs a scenario")
    return subject


def _animation(subject: Subject, arguments: argparse.Namespace) -> str:
    if subject.scenario is None:
        raise InputError(f"{subject.name}: --animate needs a scenario")
    if arguments.packet or arguments.failing:
        raise InputError("--animate shows every packet; leave out --packet and --failing")
    return animation_svg(subject.scenario, arguments.since or 0, arguments.until)


def _paths(subject: Subject, arguments: argparse.Namespace) -> tuple[list[Trip], list[str]]:
    """The paths that were asked for, and what to say about them as a whole."""
    board, notes = subject.board, []
    trips = [trace(board, source) for source in sources_on(board, arguments.packet)]
    if arguments.failing:
        goal = Goal(arguments.goal or subject.goal)
        check = check_layout(board, goal, subject.sources)
        shown = check.failures[:LISTED]
        trips += shown
        notes.append(f"{check.failed} of {check.packets} packets miss the goal ({goal}).")
        if len(shown) < check.failed:
            notes.append(f"The first {len(shown)} are drawn.")
    return trips, notes


def _svg(subject: Subject, trips: list[Trip], notes: list[str]) -> str:
    if not trips and not notes:
        if subject.scenario:
            return scenario_svg(subject.scenario)
        if reasons := subject.reasons():
            return reasons_svg(subject.board, subject.goal, reasons)
    ends = [f"{trip.source.words}: {trip.end}" for trip in trips]
    caption = "\n".join([*notes, *abridged(ends, len(ends))])
    sources = subject.sources or ()
    return board_svg(subject.board, trips=trips, spotlight=True, sources=sources, caption=caption)


def _terminal(subject: Subject, trips: list[Trip], notes: list[str]) -> list[str]:
    board, color = subject.board, wants_color()
    if trips or notes:
        lines = [*notes, *abridged(list(map(str, trips)), len(trips))]
        crossed = {cell for trip in trips for cell in trip.path}
        return [board_text(board, crossed, color), "\n".join(lines)]
    if reasons := subject.reasons():
        return [part for r in reasons for part in (board_text(board, r.marked, color), r.text)]
    picture = board_text(board, color=color)
    return [picture, "\n".join(describe(subject.scenario))] if subject.scenario else [picture]
