"""Holds the engine's answer against the checkers' tick-by-tick reference."""

from math import lcm

from tgingtli.boards.packets import grid_of
from tgingtli.checkers import timed
from tgingtli.game.engine import Ending, Outcome
from tgingtli.game.scenario import Scenario, Ties

STEPS = 3_000_000
"""A step is one stream, placement or packet in one tick."""


def game_of(scenario: Scenario) -> timed.Game:
    """The checkers' view of a scenario."""
    return timed.Game(
        grid_of(scenario.board),
        [timed.Stream(s.source, s.period, s.warmup, frozenset(s.early)) for s in scenario.streams],
        list(scenario.placements),
        *(scenario.start, scenario.goal, scenario.pace),
        netted=scenario.ties == Ties.NET,
    )


def replay(scenario: Scenario, until: int, steps: int = STEPS) -> Ending | None:
    """How the reference ends the game by a tick: `UNDECIDED` if it goes on, and None if getting
    there would take more than `steps`."""
    every_tick = 10 + len(scenario.streams) + len(scenario.placements)
    steps -= (until + 1) * every_tick
    if steps < 0:
        return None
    game = game_of(scenario)
    for time, (tested, packets) in zip(range(until + 1), timed.ticks(game), strict=False):
        if ended := timed.verdict(game, tested):
            return Ending(Outcome(ended[0]), time, ended[1])
        steps -= len(packets)
        if steps < 0:
            return None
    return Ending(Outcome.UNDECIDED)


def latest_end(scenario: Scenario) -> int:
    """No game ends after this tick. Once the last event is past and every packet has left or
    found its loop, each common period moves the bar alike: by at least 1, or not at all."""
    events = [*(s.warmup for s in scenario.streams), *(p.time for p in scenario.placements)]
    # A packet that has the same cell and heading twice is in a loop.
    travel = (4 * scenario.board.height * scenario.board.width + 1) * scenario.pace
    period = lcm(*(stream.period for stream in scenario.streams))
    return max(events, default=0) + travel + (scenario.goal + 1) * period


def reference_ending(scenario: Scenario, steps: int = STEPS) -> Ending | None:
    """How the reference ends the game, if ever; None if that might take more than `steps`."""
    ending = replay(scenario, latest_end(scenario), steps)
    return Ending(Outcome.ENDLESS) if ending and ending.time is None else ending


def second_opinion(scenario: Scenario, claimed: Ending, steps: int = STEPS) -> Ending | None:
    """What the reference says, played for as long as it takes to confirm or deny a claim."""
    if claimed.time is not None:
        return replay(scenario, claimed.time, steps)
    return reference_ending(scenario, steps) if claimed.outcome is Outcome.ENDLESS else None
