"""The state of a game at any tick, found without passing through the ticks before it.

This is the computation behind Lemma 3.1. Between two placements the board is fixed, so a
packet's fate is known when it sets out, and division says how many have met theirs.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from math import gcd
from typing import NamedTuple

from tgingtli.boards.board import Arrow, Board, Cell, Color, Direction
from tgingtli.errors import InputError
from tgingtli.game.bar import Arrival, Pulse
from tgingtli.game.routes import Router, Spot, entrance
from tgingtli.game.scenario import Scenario

MAX_PACKETS = 1_000_000
"""On the board at once, counting those that travel together as one."""


class PacketKind(NamedTuple):
    """A packet of the stream with this number. It leaves `cell` in `wait` ticks."""

    stream: int
    color: Color
    cell: Cell
    heading: Direction
    wait: int


@dataclass(frozen=True)
class Snapshot:
    """The game just after the tick `time`, had the bar never been tested."""

    time: int
    bar: int
    board: Board
    packets: Mapping[PacketKind, int]
    """How many packets there are of each kind: a loop collects them without limit."""


@dataclass(frozen=True)
class Phase:
    """The ticks after `opening` and before the next placement, or all of them."""

    scenario: Scenario
    opening: Snapshot
    board: Board
    before: int | None

    @property
    def since(self) -> int:
        return self.opening.time + 1

    @cached_property
    def _router(self) -> Router:
        return Router(self.board)

    def _singles(self, before: int | None) -> Iterator[tuple[int, Spot, int, int]]:
        """The packets in flight or emitted early: stream, spot, tick of the next move, count."""
        for (number, color, cell, heading, wait), count in self.opening.packets.items():
            yield number, Spot(color, cell, heading), self.opening.time + wait, count
        for number, stream in enumerate(self.scenario.streams):
            spot = entrance(self.board, stream.source)
            for time in stream.emissions(self.since, before or stream.warmup)[0]:
                yield number, spot, time, 1

    def arrivals(self) -> tuple[dict[int, list[Arrival]], list[Pulse]]:
        """What would reach the bar if the board stayed as it is: once, and periodically."""
        pace, once, pulses = self.scenario.pace, defaultdict(list), []
        for number, spot, time, count in self._singles(self.before):
            gain, moves, _ = self._router.fate(spot)
            if gain:
                once[time + (moves - 1) * pace].append((number, gain * count))
        for number, stream in enumerate(self.scenario.streams):
            gain, moves, _ = self._router.fate(entrance(self.board, stream.source))
            if gain:
                first = stream.next_periodic(self.since) + (moves - 1) * pace
                pulses.append(Pulse(first, stream.period, number, gain))
        return once, pulses

    def _periodic(self, time: int) -> Iterator[tuple[int, Spot, int, int]]:
        """The periodic emissions up to a tick, with one standing for all that end alike."""
        pace = self.scenario.pace
        for number, stream in enumerate(self.scenario.streams):
            spot = entrance(self.board, stream.source)
            gain, moves, lap = self._router.fate(spot)
            first, period = stream.next_periodic(self.since), stream.period
            settled = max((time - (moves - 1) * pace - first) // period + 1, 0)
            kinds = 1 if gain else lap * pace // gcd(lap * pace, period)
            for k in range(min(kinds, settled)):
                yield number, spot, first + k * period, (settled - 1 - k) // kinds + 1
            for emitted in range(first + settled * period, time + 1, period):
                yield number, spot, emitted, 1

    def state(self, time: int) -> Snapshot:
        bar, pace = self.opening.bar, self.scenario.pace
        packets: Counter[PacketKind] = Counter()
        for number, spot, due, count in chain(self._singles(time + 1), self._periodic(time)):
            made, since_last = divmod(time - due + pace, pace)
            gain, moves, _ = self._router.fate(spot)
            if gain and made >= moves:
                bar += gain * count
            else:
                packets[PacketKind(number, *self._router.after(spot, made), pace - since_last)] += (
                    count
                )
            if len(packets) > MAX_PACKETS:
                raise InputError(f"more than {MAX_PACKETS:,} distinct packets at tick {time}")
        return Snapshot(time, bar, self.board, dict(packets))


def phases(scenario: Scenario) -> Iterator[Phase]:
    moves: dict[int, dict[Cell, Arrow]] = defaultdict(dict)
    for time, cell, arrow in scenario.placements:
        moves[time][cell] = arrow
    state = Snapshot(-1, scenario.start, scenario.board, {})
    times = sorted({0, *moves})
    for since, before in zip(times, [*times[1:], None], strict=True):
        board = state.board.with_arrows(moves[since]) if moves[since] else state.board
        phase = Phase(scenario, state, board, before)
        yield phase
        if before is not None:
            state = phase.state(before - 1)


def state_at(scenario: Scenario, time: int) -> Snapshot:
    """The state just after a tick, whether or not the game has ended by then."""
    if time < 0:
        raise InputError("time: must be at least 0")
    return next(p for p in phases(scenario) if p.before is None or time < p.before).state(time)
