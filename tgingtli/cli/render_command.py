"""Draw a board, a scenario, or the layout or obstruction in a certificate.

Every piece bears its color's letter, so the picture is legible without color vision.
"""

import argparse
from dataclasses import dataclass
from pathlib import Path

from tgingtli.boards.board import Board, Color, Side, Source
from tgingtli.boards.obstruction import (
    Obstruction,
    explain,
    leaves,
    obstruction_from_json,
)
from tgingtli.boards.packets import Goal, Trip, check_layout, trace
from tgingtli.boards.sources import sources_on
from tgingtli.boards.text import parse_board
from tgingtli.cli import common, game_options
from tgingtli.cli.outputs import guard
from tgingtli.errors import InputError
from tgingtli.files import read_text, source_name, write_text
from tgingtli.game.scenario import Scenario, source_words
from tgingtli.game.text import is_scenario, parse_scenario
from tgingtli.pictures.animation import MOVES, animation_svg
from tgingtli.pictures.obstructions import obstruction_svg
from tgingtli.pictures.scenarios import LISTED, abridged, describe, final_board, scenario_svg
from tgingtli.pictures.svg import board_svg
from tgingtli.pictures.terminal import board_text, wants_color
from tgingtli.problems.certificate import read_certificate

EXAMPLES = """  tgingtli render examples/layout.txt --packet red:left:3
  tgingtli render examples/looping.txt --failing --out failures.svg
  tgingtli render certificate.json --out picture.svg
  tgingtli render examples/scenario.toml --animate --out play.svg"""


@dataclass(frozen=True)
class _Subject:
    """`sources` are those of a scenario or a certificate that lists them."""

    board: Board
    sources: tuple[Source, ...] | None = None
    goal: Goal = Goal.PERFECT
    obstruction: Obstruction | None = None
    scenario: Scenario | None = None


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
    game_options.require_one_standard_input(arguments)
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


def _read(path: str, layout: str | None) -> _Subject:
    text, name = read_text(path), source_name(path)
    if is_scenario(text):
        scenario = game_options.with_layout(parse_scenario(text, name), layout)
        sources = tuple(dict.fromkeys(stream.source for stream in scenario.streams))
        return _Subject(final_board(scenario), sources, scenario=scenario)
    if layout:
        raise InputError(f"{name}: --layout needs a scenario")
    if not text.lstrip().startswith("{"):
        return _Subject(parse_board(text, name))
    fields = read_certificate(text, Path(path).parent, name).fields
    if "board" not in fields:
        raise InputError(f"{name}: this kind of certificate has no single board to draw")
    rows = fields.get("layout") or fields.get("layouts", [fields["board"]])[0]
    edges = [(s["color"], s["side"], s["index"]) for s in fields.get("sources", ())]
    return _Subject(
        parse_board(rows),
        tuple(Source(Color(c), Side(s), i) for c, s, i in edges) if "sources" in fields else None,
        Goal(fields.get("goal", Goal.PERFECT)),
        obstruction_from_json(fields["obstruction"]) if "obstruction" in fields else None,
    )


def _animation(subject: _Subject, arguments: argparse.Namespace) -> str:
    if subject.scenario is None:
        raise InputError(f"{source_name(arguments.file)}: --animate needs a scenario")
    if arguments.packet or arguments.failing:
        raise InputError("--animate shows every packet; leave out --packet and --failing")
    return animation_svg(subject.scenario, arguments.since or 0, arguments.until)


def _paths(subject: _Subject, arguments: argparse.Namespace) -> tuple[list[Trip], list[str]]:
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


def _svg(subject: _Subject, trips: list[Trip], notes: list[str]) -> str:
    if not trips and not notes:
        if subject.scenario:
            return scenario_svg(subject.scenario)
        if subject.obstruction:
            return obstruction_svg(subject.board, subject.goal, subject.obstruction)
    ends = [f"{source_words(trip.source)}: {trip.end}" for trip in trips]
    caption = "\n".join([*notes, *abridged(ends, len(ends))])
    sources = subject.sources or ()
    return board_svg(subject.board, trips=trips, spotlight=True, sources=sources, caption=caption)


def _terminal(subject: _Subject, trips: list[Trip], notes: list[str]) -> list[str]:
    board, color = subject.board, wants_color()
    if trips or notes:
        lines = [*notes, *abridged(list(map(str, trips)), len(trips))]
        crossed = {cell for trip in trips for cell in trip.path}
        return [board_text(board, crossed, color), "\n".join(lines)]
    if subject.obstruction:
        sentences = explain(board, subject.goal, subject.obstruction)
        cases = [board_text(board, case.marked, color) for _, case in leaves(subject.obstruction)]
        return [part for pair in zip(cases, sentences, strict=True) for part in pair]
    picture = board_text(board, color=color)
    return [picture, "\n".join(describe(subject.scenario))] if subject.scenario else [picture]
