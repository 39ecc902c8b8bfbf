"""A game with everything fixed in advance: the board, the streams, the player's moves."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

from tgingtli.boards.board import Arrow, Board, Cell, Side, Source
from tgingtli.errors import InputError
from tgingtli.game.routes import Router

MAX_NUMBER = 10**30
MAX_PACE = 1_000
MAX_STREAMS = 200_000
MAX_PLACEMENTS = 10_000


class Ties(StrEnum):
    """When the bar is tested, if several packets end at one tick."""

    NET = "net"
    """Once, after all of them."""
    EACH = "each"
    """After every packet, in the order of their streams; of one stream, damage first."""


@dataclass(frozen=True)
class Stream:
    """A source that emits at the ticks `early`, then at `warmup`, `warmup + period`, ..."""

    source: Source
    period: int
    warmup: int = 0
    early: tuple[int, ...] = ()

    def __str__(self) -> str:
        return self.source.words

    def emissions(self, since: int, before: int) -> tuple[tuple[int, ...], range]:
        """The early and the periodic emissions from one tick up to another."""
        early = self.early[bisect_left(self.early, since) : bisect_left(self.early, before)]
        return early, range(self.next_periodic(since), before, self.period)

    def next_periodic(self, since: int) -> int:
        return max(self.warmup, since + (self.warmup - since) % self.period)


class Placement(NamedTuple):
    """An arrow that turns the packets which enter its cell at tick `time` or later."""

    time: int
    cell: Cell
    arrow: Arrow


@dataclass(frozen=True)
class Scenario:
    """The bar begins at `start`. The game is won at `goal` or above, and lost below zero.

    A packet is in its first cell at the tick of its emission, and stays `pace` ticks in each.
    """

    board: Board
    streams: tuple[Stream, ...]
    start: int
    goal: int
    placements: tuple[Placement, ...] = ()
    ties: Ties = Ties.NET
    pace: int = 1

    def __post_init__(self) -> None:
        for field, cause in self._faults():
            raise InputError(f"{field}: {cause}")

    def with_board(self, layout: Board) -> "Scenario":
        """The game with this layout down before play begins, in place of any timed moves."""
        return replace(self, board=layout, placements=())

    def steerable(self) -> tuple[Source, ...]:
        """The sources whose packets cross a free cell, before any timed placement."""
        sources = {stream.source for stream in self.streams}
        return tuple(filter(Router(self.board).steerable, sorted(sources)))

    def unsteerable(self) -> tuple[Stream, ...]:
        """The streams whose packets never cross a free cell."""
        router = Router(self.board)
        return tuple(stream for stream in self.streams if not router.steerable(stream.source))

    def _faults(self) -> Iterator[tuple[str, str]]:
        """Fields are named as in a scenario file."""
        yield from _out_of_range("bar.start", self.start, 0)
        yield from _out_of_range("bar.goal", self.goal, self.start + 1)
        yield from _out_of_range("pace", self.pace, 1, MAX_PACE)
        if self.ties not in list(Ties):
            yield "ties", f"must be one of {', '.join(Ties)}"
        if len(self.streams) > MAX_STREAMS:
            yield "sources", f"there may be at most {MAX_STREAMS:,}"
        if len(self.placements) > MAX_PLACEMENTS:
            yield "placements", f"there may be at most {MAX_PLACEMENTS:,}"
        for number, stream in enumerate(self.streams):
            for field, cause in _stream_faults(self.board, stream):
                yield f"sources[{number}].{field}", cause
        placed: set[Cell] = set()
        for number, placement in enumerate(self.placements):
            for field, cause in _placement_faults(self.board, placement, placed):
                yield f"placements[{number}].{field}", cause
            placed.add(placement.cell)


def _out_of_range(
    field: str, value: int, low: int, high: int = MAX_NUMBER
) -> Iterator[tuple[str, str]]:
    if value < low:
        yield field, f"must be at least {low}"
    elif value > high:
        yield field, f"must be at most {'10^30' if high == MAX_NUMBER else f'{high:,}'}"


def _stream_faults(board: Board, stream: Stream) -> Iterator[tuple[str, str]]:
    color, side, index = stream.source
    if color not in board.sinks:
        yield "color", f"the board has no {color.word} sink"
    edges = board.height if side in (Side.LEFT, Side.RIGHT) else board.width
    if not 0 <= index < edges:
        yield "index", f"off the boundary: the {side} side has the edges 0 to {edges - 1}"
    yield from _out_of_range("period", stream.period, 1)
    yield from _out_of_range("warmup", stream.warmup, 0)
    if any(first >= second for first, second in pairwise((-1, *stream.early, stream.warmup))):
        yield "early", f"must be rising ticks, from 0 and below the warmup of {stream.warmup}"


def _placement_faults(
    board: Board, placement: Placement, placed: set[Cell]
) -> Iterator[tuple[str, str]]:
    time, cell, (color, _) = placement
    yield from _out_of_range("time", time, 0)
    if not (0 <= cell[0] < board.height and 0 <= cell[1] < board.width):
        yield "cell", f"off the {board.size} board"
    if cell in board.sinks.values() or cell in board.arrows:
        yield "cell", f"{cell} is filled by {'an arrow' if cell in board.arrows else 'a sink'}"
    if cell in placed:
        yield "cell", f"{cell} is filled by another placement"
    if color not in board.sinks:
        yield "arrow", f"the board has no {color.word} sink"
