"""A play-through as an SVG that animates itself, with no script."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain

from tgingtli.boards.board import Cell
from tgingtli.boards.packets import grid_of
from tgingtli.checkers import timed
from tgingtli.errors import InputError
from tgingtli.game.engine import Ending, Outcome, simulate
from tgingtli.game.routes import entrance
from tgingtli.game.scenario import Scenario
from tgingtli.game.state import Snapshot, state_at
from tgingtli.pictures.scenarios import final_board, placed_frame
from tgingtli.pictures.svg import CELL, PALETTE, arrow, board_svg, center

MOVES = 300
"""How far a packet travels in a play-through that is not told where to stop."""
MAX_PACKETS = 10_000
MAX_MOVES = 2_000_000
"""Of all the packets together."""

_SECONDS_A_MOVE, _LONGEST, _PAUSE = 0.2, 120, 2.5
_BAR = 300


@dataclass(frozen=True)
class _Flight:
    """`count` packets that travel together, by the ticks at which they reach each corner."""

    color: str
    count: int
    corners: list[tuple[int, Cell]]
    gain: int


@dataclass(frozen=True)
class _Clock:
    """Runs from the tick `first` to the tick `last`, waits, and starts again."""

    first: int
    last: int
    pace: int

    @property
    def _running(self) -> float:
        return min((self.last - self.first) / self.pace * _SECONDS_A_MOVE, _LONGEST)

    def animate(self, element: str, frames: Sequence[tuple[int | None, object]]) -> str:
        """A frame's tick may be None, for the very end."""
        whole = self._running + _PAUSE
        share = self._running / whole / (self.last - self.first)
        keys = ["1" if at is None else f"{(at - self.first) * share:.6f}" for at, _ in frames]
        values = ";".join(str(value) for _, value in frames)
        return (
            f'<{element} dur="{whole:g}s" repeatCount="indefinite" values="{values}" '
            f'keyTimes="{";".join(keys)}"/>'
        )

    def steps(self, attribute: str, frames: Sequence[tuple[int, object]]) -> str:
        element = f'animate attributeName="{attribute}" calcMode="discrete"'
        return self.animate(element, list(dict(frames).items()))

    def shown(self, content: str, since: int, before: int | None = None) -> str:
        """A viewer that does not animate shows what is there at the start."""
        frames = [(self.first, "hidden"), (since, "visible")]
        frames += [] if before is None else [(before, "hidden")]
        at_rest = dict(frames)[self.first]
        return f'<g visibility="{at_rest}">{self.steps("visibility", frames)}{content}</g>'


def animation_svg(scenario: Scenario, since: int = 0, until: int | None = None) -> str:
    """The ticks from `since` to `until`, or to the end of the game if that comes first."""
    ending = simulate(scenario)
    if ending.time is not None and since > ending.time:
        raise InputError(f"nothing to play from tick {since}: the game is a {ending}")
    until = since + MOVES * scenario.pace if until is None else until
    until = until if ending.time is None else min(until, ending.time)
    if until < since:
        raise InputError(f"the last tick to play, {until}, is before the first, {since}")
    opening = (
        state_at(scenario, since - 1) if since else Snapshot(-1, scenario.start, scenario.board, {})
    )
    flights = list(_flights(scenario, opening, until))
    clock = _Clock(since - scenario.pace, until, scenario.pace)
    parts = [
        clock.shown(placed_frame(*cell) + arrow(cell, *piece), max(time, clock.first))
        for time, cell, piece in scenario.placements
        if time <= until
    ]
    parts += [_packet(flight, clock) for flight in flights]
    parts += _bar(scenario, _levels(scenario, opening, flights, ending), clock)
    caption = f"Ticks {since} to {until}. Outcome: {ending}."
    return board_svg(
        scenario.board,
        title=f"A play-through. {caption}",
        sources=[stream.source for stream in scenario.streams],
        overlay="\n".join(parts),
        footer=CELL + 8,
        caption=caption,
    )


def _setting_out(
    scenario: Scenario, opening: Snapshot, until: int
) -> list[tuple[timed.Packet, int]]:
    found = [
        (timed.Packet(stream, color, cell, heading, opening.time + wait), count)
        for (stream, color, cell, heading, wait), count in opening.packets.items()
    ]
    for number, stream in enumerate(scenario.streams):
        for time in chain(*stream.emissions(opening.time + 1, until + 1)):
            found.append((timed.Packet(number, *entrance(scenario.board, stream.source), time), 1))
            if len(found) > MAX_PACKETS:
                raise InputError(f"more than {MAX_PACKETS:,} packets to draw; play fewer ticks")
    return found


def _flights(scenario: Scenario, opening: Snapshot, until: int) -> Iterator[_Flight]:
    """The packets move by the checkers' rules."""
    grid, moves = grid_of(final_board(scenario)), 0
    placed = {cell: time for time, cell, _ in scenario.placements}
    for packet, count in _setting_out(scenario, opening, until):
        time, gain = packet.due - scenario.pace, 0
        corners = [(time, packet.cell)]
        while not gain and time + scenario.pace <= until:
            time, heading, moves = time + scenario.pace, packet.heading, moves + 1
            if moves > MAX_MOVES:
                raise InputError(f"more than {MAX_MOVES:,} moves to draw; play fewer ticks")
            gain = timed.move(grid, packet)
            if placed.get(packet.cell, time) > time:
                packet.heading = heading
            if packet.heading != heading:
                corners.append((time, packet.cell))
        yield _Flight(packet.color, count, [*corners, (time, packet.cell)], gain)


def _packet(flight: _Flight, clock: _Clock) -> str:
    (born, home), (ended, end) = flight.corners[0], flight.corners[-1]
    frames = [(clock.first, home), *flight.corners, (None, end)]
    motion = [(time, "{} {}".format(*center(cell))) for time, cell in frames]
    ink = next(shade for color, shade in PALETTE.items() if color == flight.color)
    disc = (
        '<g transform="translate({} {})">'.format(*center(home))
        + clock.animate('animateTransform attributeName="transform" type="translate"', motion)
        + f'<circle r="9" fill="#fff" stroke="{ink}" stroke-width="3"/>'
        + f'<text y="4" font-size="11" fill="{ink}">{flight.color}</text>'
        + _tally(flight.count)
        + "</g>"
    )
    return clock.shown(disc, born, ended if flight.gain else None)


def _tally(count: int) -> str:
    """Over packets that travel together. A float could not hold every count."""
    style = 'font-size="10" stroke="#fff" stroke-width="3" paint-order="stroke"'
    return f'<text y="-12" {style}>{Decimal(count):.4g}</text>' if count > 1 else ""


def _levels(
    scenario: Scenario, opening: Snapshot, flights: list[_Flight], ending: Ending
) -> list[tuple[int, int, str]]:
    """Each tick at which the bar changes, its new value, and the words under it."""
    gains: Counter[int] = Counter()
    for flight in flights:
        if flight.gain:
            gains[flight.corners[-1][0]] += flight.gain * flight.count
    bar = opening.bar
    levels = [(opening.time + 1 - scenario.pace, bar, f"{bar} of {scenario.goal}")]
    for time in sorted(gains):
        bar, word = bar + gains[time], ""
        if time == ending.time and ending.bar is not None:
            bar, word = ending.bar, ": won" if ending.outcome is Outcome.WIN else ": lost"
        levels.append((time, bar, f"{bar} of {scenario.goal}, at tick {time}{word}"))
    return levels


def _bar(scenario: Scenario, levels: list[tuple[int, int, str]], clock: _Clock) -> Iterator[str]:
    box = f'x="{-CELL // 2}" y="{(scenario.board.height + 1) * CELL + 4}" height="14"'
    widths = [(t, _BAR * min(max(bar, 0), scenario.goal) // scenario.goal) for t, bar, _ in levels]
    yield f'<rect {box} width="{widths[0][1]}" fill="#555">{clock.steps("width", widths)}</rect>'
    yield f'<rect {box} width="{_BAR}" fill="none" stroke="#111"/>'
    place = f'x="{-CELL // 2}" y="{(scenario.board.height + 2) * CELL + 4}"'
    ends = [*(time for time, _, _ in levels[1:]), None]
    for (time, _, words), before in zip(levels, ends, strict=True):
        text = f'<text {place} font-size="13" text-anchor="start">{words}</text>'
        yield clock.shown(text, time, before)
