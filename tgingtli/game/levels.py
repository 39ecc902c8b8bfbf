"""The numbers of the real game, with a millisecond as the tick."""

from collections.abc import Iterable
from itertools import accumulate

from tgingtli.boards.board import Board, Source
from tgingtli.errors import InputError
from tgingtli.game.scenario import Placement, Scenario, Stream, Ties

MAX_LEVEL = 1_000_000
PACE = 200
FIRST_EMISSION = 5_000
PERIOD = 500
GAPS = range(1_999, PERIOD, -1)
"""The gap starts at 2 s, but it is cut by a millisecond before each use."""


def real_stream(source: Source, appears: int = 0) -> Stream:
    """A source that is created at the tick `appears`."""
    *early, warmup = accumulate(GAPS, initial=appears + FIRST_EMISSION)
    return Stream(source, PERIOD, warmup, tuple(early))


def real_level(
    level: int, board: Board, streams: Iterable[Stream], placements: Iterable[Placement] = ()
) -> Scenario:
    """The goal is 10 at level 1, and each later level L adds 5L."""
    if not 1 <= level <= MAX_LEVEL:
        raise InputError(f"level: must be from 1 to {MAX_LEVEL:,}")
    goal = 5 + 5 * level * (level + 1) // 2
    return Scenario(board, tuple(streams), max(level, 3), goal, tuple(placements), Ties.EACH, PACE)
