"""Options that `simulate` and `render` share."""

import argparse
import re

from tgingtli.errors import InputError
from tgingtli.game.scenario import Scenario
from tgingtli.problems.inputs import read_subject


def count(text: str) -> int:
    """A whole number, exactly, however it is typed: 1_000, 1,000, 1e3 or 10^3."""
    plain = text.strip().replace("_", "")
    if re.fullmatch(r"\d{1,4000}|\d{1,3}(,\d{3}){1,1000}", plain):
        return int(plain.replace(",", ""))
    if power := re.fullmatch(r"(?:(\d{1,100})[eE]\+?|10\^|10\*\*)(\d{1,3})", plain):
        return int((power[1] or "1") + "0" * int(power[2]))
    raise argparse.ArgumentTypeError(f"{text[:40]!r} is not a whole number such as 250 or 10^18")


def add_layout(parser: argparse._ActionsContainer) -> None:
    parser.add_argument(
        "--layout",
        metavar="FILE",
        help="a layout, or a certificate from solve, to put down before play begins "
        "in place of the scenario's timed placements",
    )


def with_layout(scenario: Scenario, path: str | None) -> Scenario:
    if path is None:
        return scenario
    subject = read_subject(path, verified=True)
    layout, board = subject.layout(), scenario.board
    if layout.bare() != board.bare() or not board.arrows.items() <= layout.arrows.items():
        cause = "the layout must keep the scenario's size, sinks and arrows"
        raise InputError(f"{subject.name}: {cause}")
    return scenario.with_board(layout)
