"""The timed game, played tick by tick, to be held against sections 1 and 3.1 of the paper.

In each tick, in this order: arrows are placed; sources emit; every packet that is due moves
into its next cell, where it may turn or end; the bar is tested.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import count

from .rules import STEPS, Cell, Grid, Source, enter


@dataclass(frozen=True)
class Stream:
    """It emits at the ticks `early`, then at `warmup` and once in every period after."""

    source: Source
    period: int
    warmup: int
    early: Collection[int]

    def emits(self, time: int) -> bool:
        if time < self.warmup:
            return time in self.early
        return (time - self.warmup) % self.period == 0


@dataclass(frozen=True)
class Game:
    grid: Grid
    streams: list[Stream]
    placements: list[tuple[int, Cell, tuple[str, str]]]
    """The tick, the cell, and the arrow's color and direction."""
    start: int
    goal: int
    pace: int
    """The ticks that a packet spends in a cell."""
    netted: bool
    """Whether the bar is tested once a tick, or after each packet."""


@dataclass
class Packet:
    stream: int
    color: str
    cell: Cell
    heading: str
    due: int
    """The tick of its next move."""


def emit(game: Game, number: int, time: int) -> Packet:
    """A packet just off the board, about to enter."""
    color, side, index = game.streams[number].source
    (row, column), heading = enter(game.grid, side, index)
    down, right = STEPS[heading]
    return Packet(number, color, (row - down, column - right), heading, time)


def move(grid: Grid, packet: Packet) -> int:
    """Take a packet into its next cell; return what that does to the bar."""
    down, right = STEPS[packet.heading]
    row, column = packet.cell = packet.cell[0] + down, packet.cell[1] + right
    if not (0 <= row < grid.height and 0 <= column < grid.width):
        return -1
    if packet.cell in grid.sinks:
        return 1 if grid.sinks[packet.cell] == packet.color else -1
    if packet.cell in grid.arrows and grid.arrows[packet.cell][0] == packet.color:
        packet.heading = grid.arrows[packet.cell][1]
    return 0


def ticks(game: Game) -> Iterator[tuple[list[int], list[Packet]]]:
    """For each tick from 0, without end: the values at which the bar is tested, the last being
    its new value, and the packets that are then on the board."""
    grid = Grid(game.grid.height, game.grid.width, game.grid.sinks, dict(game.grid.arrows))
    bar = game.start
    packets: list[Packet] = []
    for time in count():
        grid.arrows.update({cell: arrow for at, cell, arrow in game.placements if at == time})
        packets += [emit(game, k, time) for k, s in enumerate(game.streams) if s.emits(time)]
        ended, remaining = [], []
        for packet in packets:
            gain = 0
            if packet.due == time:
                packet.due += game.pace
                gain = move(grid, packet)
            if gain:
                ended.append((packet.stream, gain))
            else:
                remaining.append(packet)
        packets, tested = remaining, []
        for _, gain in sorted(ended):
            bar += gain
            if not game.netted:
                tested.append(bar)
        yield [*tested, bar], packets


def verdict(game: Game, tested: list[int]) -> tuple[str, int] | None:
    """The outcome and the value of the bar, if the game ends in a tick with these tests."""
    for bar in tested:
        if bar >= game.goal:
            return "win", bar
        if bar < 0:
            return "loss", bar
    return None
