"""The bar as a function of time, while a fixed set of streams arrives periodically."""

from collections.abc import Generator, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from heapq import heapify, heapreplace
from math import lcm
from typing import NamedTuple

from tgingtli.game.scenario import Ties

Arrival = tuple[int, int]
"""A stream's number, and what its packets of one sign add to the bar at one tick."""

Steps = Generator[int, None, int | None]
"""Yields its work in steps as it goes; returns the tick at which the game ends, if it does."""


class Pulse(NamedTuple):
    """The packets of a stream change the bar by `gain` at `first`, `first + period`, ..."""

    first: int
    period: int
    stream: int
    gain: int


def readings(level: int, arrivals: Iterable[Arrival], ties: Ties) -> Iterator[int]:
    """The values at which the bar is tested in one tick."""
    for _, gain in sorted(arrivals):
        level += gain
        if ties == Ties.EACH:
            yield level
    yield level


@dataclass(frozen=True)
class Span:
    """The ticks from `since` up to `before`, or for ever, in which only the pulses arrive.

    The bar is at `level` as it opens, and each pulse has begun: `first - period < since`.
    """

    since: int
    before: int | None
    level: int
    goal: int
    pulses: tuple[Pulse, ...]
    ties: Ties

    def __contains__(self, time: int) -> bool:
        return self.before is None or time < self.before

    @cached_property
    def period(self) -> int:
        return lcm(*{pulse.period for pulse in self.pulses})

    @cached_property
    def drift(self) -> int:
        """What the bar gains in one common period."""
        return sum(gain * (self.period // period) for _, period, _, gain in self.pulses)

    def level_before(self, time: int) -> int:
        opens = self.since - 1
        return self.level + sum(
            gain * ((time - 1 - first) // period - (opens - first) // period)
            for first, period, _, gain in self.pulses
        )

    def arrivals(self, time: int) -> list[Arrival]:
        return [(k, gain) for first, period, k, gain in self.pulses if (time - first) % period == 0]

    def instants(self, since: int) -> Iterator[tuple[int, list[Arrival]]]:
        """Each tick from `since` on at which packets arrive."""
        due = [(since + (first - since) % step, step, *rest) for first, step, *rest in self.pulses]
        heapify(due)
        while due and (time := due[0][0]) in self:
            arrivals = []
            while due[0][0] == time:
                _, period, stream, gain = due[0]
                heapreplace(due, (time + period, period, stream, gain))
                arrivals.append((stream, gain))
            yield time, arrivals
