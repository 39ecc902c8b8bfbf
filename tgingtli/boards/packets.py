"""Sends packets over a layout, by way of the checkers' rules."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from tgingtli.boards.board import Board, Cell, Source
from tgingtli.checkers import rules
from tgingtli.files import Json

MAX_LISTED_CELLS = 200_000
"""Failures are listed until their paths hold this many cells; the rest are only counted."""


class Goal(StrEnum):
    """The ends that each allows a packet are in the checkers' `GOALS`."""

    PERFECT = "perfect"
    DAMAGE_FREE = "damage-free"

    @property
    def aim(self) -> str:
        """What a packet is to do."""
        return {Goal.PERFECT: "reach its sink", Goal.DAMAGE_FREE: "reach its sink or loop"}[self]

    @property
    def encodings(self) -> tuple[str, ...]:
        """Those that can express it. `direct` always can, and `needs` if it forbids all damage."""
        return {
            Goal.PERFECT: ("lanes", "paper", "needs", "direct"),
            Goal.DAMAGE_FREE: ("traps", "needs", "direct"),
        }[self]


@dataclass(frozen=True)
class Trip:
    """One packet's path. `end` is "delivered", "wrong sink", "off the board" or "loop"."""

    source: Source
    path: tuple[Cell, ...]
    end: str

    def __str__(self) -> str:
        cells = [f"({row},{column})" for row, column in self.path]
        shown = [*cells[:15], "...", *cells[-15:]] if len(cells) > 31 else cells
        return f"{self.source.words}: {' '.join(shown)}: {self.end}"

    def to_json(self) -> Json:
        color, side, index = self.source
        edge = {"side": side, "index": index}
        return {"color": color, "edge": edge, "path": self.path, "end": self.end}


@dataclass(frozen=True)
class Check:
    """Of the `packets` sent, `failed` missed the goal; `failures` has their paths."""

    packets: int
    failed: int
    failures: tuple[Trip, ...]

    @property
    def ok(self) -> bool:
        return self.failed == 0

    def __bool__(self) -> bool:
        return self.ok


def grid_of(board: Board) -> rules.Grid:
    """The checkers' view of a board."""
    sinks = {cell: str(color) for color, cell in board.sinks.items()}
    return rules.Grid(board.height, board.width, sinks, dict(board.arrows))


def all_sources(board: Board) -> list[Source]:
    """Every color at every boundary edge."""
    sources = rules.all_sources(grid_of(board.bare()))
    return list(map(Source.of, sources))


def trace(layout: Board, source: Source) -> Trip:
    return _trip(grid_of(layout), source)


def _trip(grid: rules.Grid, source: rules.Source) -> Trip:
    end, path = rules.follow(grid, source, {})
    return Trip(Source.of(source), tuple(path), end)


def check_layout(
    layout: Board, goal: Goal = Goal.PERFECT, sources: Iterable[Source] | None = None
) -> Check:
    """Send a packet from each source; by default, every color from every boundary edge."""
    grid = grid_of(layout)
    sent = rules.all_sources(grid) if sources is None else list(sources)
    failing = list(rules.failing(grid, goal, sent))
    failures, cells = [], 0
    for source in failing:
        failures.append(_trip(grid, source))
        cells += len(failures[-1].path)
        if cells > MAX_LISTED_CELLS:
            break
    return Check(len(sent), len(failing), tuple(failures))
