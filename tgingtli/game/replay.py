"""Holds the engine's answer against the checkers' tick-by-tick reference."""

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
