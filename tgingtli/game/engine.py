"""How a game ends, and when.

Placements cut the game into phases, and single packets cut a phase into spans in which all
is periodic. With one period a span takes time linear in its streams (Lemma 3.2). With several
the question is NP- and coNP-hard, and two exact searches share a budget.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from heapq import heapify, heappop, heapreplace

from tgingtli.errors import InputError
from tgingtli.game.bar import Arrival, Pulse, Span, Steps, readings
from tgingtli.game.scenario import Scenario, Ties
from tgingtli.game.sieve import NotSmooth, sieve
from tgingtli.game.state import Phase, phases
from tgingtli.game.walk import walk

BUDGET = 20_000_000
MAX_TIME = 10**4000
"""Python prints no integer that is much longer."""


class Outcome(StrEnum):
    WIN = "win"
    LOSS = "loss"
    ENDLESS = "endless"
    UNDECIDED = "undecided"
    """The periods differ, and the budget ran out."""


@dataclass(frozen=True)
class Ending:
    """`time` is the tick of a win or a loss, and `bar` the value that decided it."""

    outcome: Outcome
    time: int | None = None
    bar: int | None = None

    def __str__(self) -> str:
        return f"{self.outcome}" if self.time is None else f"{self.outcome} at tick {self.time}"


class _OutOfBudget(Exception):
    pass


class _Searcher:
    def __init__(self, budget: int) -> None:
        self._left = budget

    def end_of(self, span: Span) -> int | None:
        hard = len({pulse.period for pulse in span.pulses}) > 1
        search = _race(span) if hard else walk(span)
        # Arithmetic on a very long common period costs more.
        price = 1 + span.period.bit_length() // 4096 if hard else 0
        self._spend(price * len(span.pulses))
        try:
            while True:
                self._spend(price * next(search))
        except StopIteration as found:
            time: int | None = found.value
            return time

    def _spend(self, steps: int) -> None:
        self._left -= steps
        if self._left < 0:
            raise _OutOfBudget


def _race(span: Span) -> Steps:
    """The walk and the sieve take turns, so the one that suits the span sets the cost."""
    # The walk has a start, since it ends most spans before the sieve could be set up.
    queue = [(0, 0, walk(span)), (20 * len(span.pulses), 1, sieve(span))]
    while True:
        spent, rank, search = queue[0]
        try:
            steps = next(search)
        except StopIteration as found:
            time: int | None = found.value
            return time
        except NotSmooth:
            heappop(queue)
        else:
            heapreplace(queue, (spent + steps, rank, search))
            yield steps


def simulate(scenario: Scenario, *, budget: int = BUDGET) -> Ending:
    """Play the game to its end. `budget` limits the steps spent on differing periods."""
    if budget < 0:
        raise InputError("budget: must be at least 0")
    searcher = _Searcher(budget)
    try:
        for phase in phases(scenario):
            for time, level, arrivals in _critical_ticks(phase, searcher):
                if ending := _test(scenario, time, level, arrivals):
                    return ending if time < MAX_TIME else Ending(Outcome.UNDECIDED)
    except _OutOfBudget:
        return Ending(Outcome.UNDECIDED)
    return Ending(Outcome.ENDLESS)


def _critical_ticks(phase: Phase, searcher: _Searcher) -> Iterator[tuple[int, int, list[Arrival]]]:
    """Each tick that may end the game, with the bar before it and the packets that arrive."""
    scenario = phase.scenario
    once, pulses = phase.arrivals()
    breaks = [*once, *([] if phase.before is None else [phase.before])]
    heapify(breaks)
    # A pulse may be counted as begun at any tick of the period before its first arrival.
    waiting = sorted(pulses, key=lambda pulse: pulse.period - pulse.first)
    firsts = sorted(pulses, reverse=True)
    begun: list[Pulse] = []
    since, level = phase.since, phase.opening.bar
    while phase.before is None or since < phase.before:
        while waiting and waiting[-1].first - waiting[-1].period < since:
            begun.append(waiting.pop())
        while firsts and firsts[-1].first - firsts[-1].period < since:
            firsts.pop()
        before = min(breaks[:1] + [pulse.first for pulse in firsts[-1:]], default=None)
        span = Span(since, before, level, scenario.goal, tuple(begun), scenario.ties)
        if before != since and begun and (time := searcher.end_of(span)) is not None:
            yield time, span.level_before(time), span.arrivals(time)
        if before is None:
            return
        level = span.level_before(before)
        if before == since:
            arrivals = once[heappop(breaks)] + span.arrivals(since)
            yield since, level, arrivals
            level += sum(gain for _, gain in arrivals)
        since = max(before, since + 1)


def _test(scenario: Scenario, time: int, level: int, arrivals: list[Arrival]) -> Ending | None:
    for bar in readings(level, arrivals, scenario.ties):
        if not 0 <= bar < scenario.goal:
            if scenario.ties == Ties.EACH:  # a crowd of packets is counted one by one
                bar = max(-1, min(bar, scenario.goal))
            return Ending(Outcome.LOSS if bar < 0 else Outcome.WIN, time, bar)
    return None
