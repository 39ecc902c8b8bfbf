"""Certificates of kind `win`: some arrows placed before play win a timed game, or none do.

A win is replayed. For a "no", the checker itself goes through the layouts, and replays those
that no other outdoes: if every packet does as well in another layout, the bar is never lower
there, so that one wins if this one does.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from math import lcm
from operator import ge
from typing import Any

from .board import counted, describe, read_layout, read_sources
from .reading import (
    Json,
    Opener,
    certificate,
    choice,
    integer,
    items,
    limited,
    record,
    require,
    within,
)
from .rules import STEPS, Cell, Grid, read_grid
from .timed import Game, Stream, emit, move, ticks, verdict

MAX_FREE = 16
MAX_NUMBER = 10**30
BUDGET = 100_000_000
"""A step is one stream in one tick. A packet's move costs 10."""

Added = dict[Cell, tuple[str, str]]
Merit = tuple[int, int]
"""What a packet adds to the bar, and its moves until then, negated if it is delivered. So the
larger of two merits is the better: an earlier delivery, a loop for damage, or later damage."""


@dataclass
class Budget:
    left: float

    def spend(self, steps: int) -> None:
        self.left -= steps
        within(self.left >= 0, "there is too much to replay tick by tick")


def with_arrows(game: Game, added: Added) -> Game:
    return replace(game, grid=replace(game.grid, arrows=game.grid.arrows | added))


def route(game: Game, number: int, budget: Budget) -> tuple[Merit, list[tuple[Cell, str]]]:
    """The merit of a stream's packets, and each cell that they leave, with their heading."""
    packet = emit(game, number, 0)
    passed: dict[tuple[Cell, str], None] = {}
    while not (gain := move(game.grid, packet)) and (packet.cell, packet.heading) not in passed:
        passed[packet.cell, packet.heading] = None
    budget.spend(10 * (len(passed) + 1))
    return (gain, -gain * (len(passed) + 1)), list(passed)


def layouts(game: Game, budget: Budget) -> Iterator[tuple[tuple[Merit, ...], Added]]:
    """Arrows for each set of paths, with the sources' merits. A layout that holds the arrows
    `added` has their paths, unless it has one more that turns a packet: branch on the first."""
    numbers = {stream.source: number for number, stream in enumerate(game.streams)}
    stack: list[tuple[Added, set[tuple[Cell, str, str]]]] = [({}, set())]
    while stack:
        added, barred = stack.pop()
        laid, merits = with_arrows(game, added), []
        budget.spend(len(laid.grid.arrows))
        for (color, _, _), number in numbers.items():
            merit, path = route(laid, number, budget)
            merits.append(merit)
            for cell, heading in path:
                for way in () if cell in laid.grid.arrows else STEPS:
                    if way != heading and (cell, color, way) not in barred:
                        stack.append((added | {cell: (color, way)}, barred))
                        barred = barred | {(cell, color, way)}
        yield tuple(merits), added


def improving(found: Iterable[tuple[tuple[Merit, ...], Added]], budget: Budget) -> Iterator[Added]:
    """All but those in which every source fares as well or better in an earlier one."""
    kept: list[tuple[Merit, ...]] = []
    for merits, added in found:
        budget.spend(len(kept) * len(merits))
        if not any(all(map(ge, other, merits)) for other in kept):
            kept.append(merits)
            yield added


def best(game: Game, budget: Budget) -> list[Added]:
    """Those that no other outdoes: sorted, each comes after all that outdo it."""
    return list(improving(sorted(dict(layouts(game, budget)).items(), reverse=True), budget))


def winning_tick(game: Game, budget: Budget) -> int | None:
    """Packets that loop are left out. From the tick `settled` on, the others arrive alike in
    every common period; if one such period brings neither a win nor a rise, none will."""
    merits = [route(game, number, budget)[0] for number in range(len(game.streams))]
    live = [(stream, abs(merit[1])) for stream, merit in zip(game.streams, merits, strict=True)]
    game = replace(game, streams=[stream for stream, moves in live if moves])
    settled = max((s.warmup + moves * game.pace for s, moves in live if moves), default=0)
    period, level = 1, game.start
    for stream in game.streams:  # no replay gets as far as a period that is cut short here
        period = min(lcm(period, stream.period), MAX_NUMBER)
    for time, (tested, packets) in enumerate(ticks(game)):
        budget.spend(20 + len(game.streams) + 10 * len(packets))
        if ended := verdict(game, tested):
            return time if ended[0] == "win" else None
        if time == settled:
            level = tested[-1]
        if time == settled + period and tested[-1] <= level:
            break
    return None


def read_stream(board: Grid, value: Any) -> Stream:
    edge = ("color", "side", "index")
    fields = record(value, "a stream", (*edge, "period", "warmup"), ("early",))
    (source,) = read_sources(board, [{key: fields[key] for key in edge}])
    period = limited(fields["period"], "a period", 1, MAX_NUMBER)
    warmup = limited(fields["warmup"], "a warmup", 0, MAX_NUMBER)
    early = [integer(t, "early", 0, warmup - 1) for t in items(fields.get("early", []), "early")]
    require(len(set(early)) == len(early), "an early tick is listed twice")
    return Stream(source, period, warmup, set(early))


def read_game(fields: Json) -> Game:
    board, bar = (
        read_grid(fields["board"], "board"),
        record(fields["bar"], "bar", ("start", "goal")),
    )
    start = limited(bar["start"], "the bar's start", 0, MAX_NUMBER)
    goal = limited(bar["goal"], "the bar's goal", start + 1, MAX_NUMBER)
    streams = [read_stream(board, value) for value in items(fields["streams"], "streams")]
    pace = limited(fields["pace"], "pace", 1, MAX_NUMBER)
    netted = choice(fields["ties"], "ties", ("net", "each")) == "net"
    return Game(board, streams, [], start, goal, pace, netted)


def check(value: Json, opener: Opener) -> str:
    won = choice(value.get("verdict"), "verdict", ("sat", "unsat")) == "sat"
    evidence = ("layout", "time") if won else ()
    fields = certificate(value, ("board", "streams", "bar", "pace", "ties", *evidence))
    game, budget = read_game(fields), Budget(BUDGET)
    board = game.grid
    about = (
        f"on {describe(board)}, with {counted(len(game.streams), 'listed stream')}, "
        f"a bar from {game.start} to {game.goal}, pace {game.pace} and ties {fields['ties']}"
    )
    if won:
        time = limited(fields["time"], "time", 0, MAX_NUMBER)
        laid = replace(game, grid=read_layout(board, fields["layout"]))
        require(winning_tick(laid, budget) == time, f"the layout does not win at tick {time}")
        return f"{about}, a layout placed before play wins at tick {time}"
    free = board.height * board.width - len(board.sinks) - len(board.arrows)
    within(free <= MAX_FREE, f"a refutation is for at most {MAX_FREE} free cells")
    for added in best(game, budget):
        tick = winning_tick(with_arrows(game, added), budget)
        require(tick is None, f"the added arrows {added} win at tick {tick}")
    return f"{about}, no layout placed before play wins"
