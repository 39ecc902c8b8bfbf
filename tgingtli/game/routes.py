"""Where packets go on a board that does not change, and where a player could send them."""

from collections import deque
from dataclasses import dataclass
from typing import NamedTuple

from tgingtli.boards.board import Board, Cell, Color, Direction, Source
from tgingtli.checkers.rules import STEPS, Grid, enter


def shifted(cell: Cell, by: Cell) -> Cell:
    return cell[0] + by[0], cell[1] + by[1]


class Spot(NamedTuple):
    """A packet in a cell, and the heading with which it leaves.

    A source's spot is the cell off the board from which its packets come.
    """

    color: Color
    cell: Cell
    heading: Direction


def entrance(board: Board, source: Source) -> Spot:
    cell, heading = enter(Grid(board.height, board.width, {}, {}), source.side, source.index)
    down, right = STEPS[heading]
    return Spot(source.color, shifted(cell, (-down, -right)), Direction(heading))


class Fate(NamedTuple):
    """After `moves` moves, the bar changes by `gain`; or, if that is 0, the packet is in a
    loop that takes `lap` moves."""

    gain: int
    moves: int
    lap: int = 0


@dataclass(frozen=True)
class _Stretch:
    """Consecutive spots, the fate of the first, and the spot after the last, if there is one."""

    spots: list[Spot]
    fate: Fate
    onward: Spot | None


class Router:
    def __init__(self, board: Board) -> None:
        self._board = board
        self._sinks = {cell: color for color, cell in board.sinks.items()}
        self._known: dict[Spot, tuple[_Stretch, int]] = {}
        self._fixed: set[Spot] = set()

    def fate(self, spot: Spot) -> Fate:
        stretch, offset = self._find(spot)
        gain, moves, lap = stretch.fate
        return Fate(gain, max(moves - offset, 0), lap)

    def after(self, spot: Spot, moves: int) -> Spot:
        """Where a packet is after some moves, which must not take it to its end."""
        gain, lead, lap = self.fate(spot)
        if not gain and moves > lead:
            moves = lead + (moves - lead) % lap
        stretch, offset = self._find(spot)
        while stretch.onward and offset + moves >= len(stretch.spots):
            moves -= len(stretch.spots) - offset
            stretch, offset = self._known[stretch.onward]
        return stretch.spots[offset + moves]

    def steerable(self, source: Source) -> bool:
        """Whether its packets cross a free cell."""
        seen: set[Spot] = set()
        spot = self._move(entrance(self._board, source))
        while isinstance(spot, Spot) and spot not in seen and spot not in self._fixed:
            if spot.cell not in self._board.arrows:
                return True
            seen.add(spot)
            spot = self._move(spot)
        self._fixed |= seen
        return False

    def _move(self, spot: Spot) -> Spot | int:
        """The next spot, or the gain with which the packet ends."""
        color, (row, column), heading = spot
        down, right = STEPS[heading]
        cell = row + down, column + right
        if cell in self._sinks:
            return 1 if self._sinks[cell] == color else -1
        if not (0 <= cell[0] < self._board.height and 0 <= cell[1] < self._board.width):
            return -1
        arrow = self._board.arrows.get(cell)
        return Spot(color, cell, arrow.direction if arrow and arrow.color == color else heading)

    def _find(self, first: Spot) -> tuple[_Stretch, int]:
        if first in self._known:
            return self._known[first]
        walked: dict[Spot, int] = {}
        spot: Spot | int = first
        while isinstance(spot, Spot) and spot not in walked and spot not in self._known:
            walked[spot] = len(walked)
            spot = self._move(spot)
        if not isinstance(spot, Spot):
            fate, onward = Fate(spot, len(walked)), None
        elif spot in walked:
            fate, onward = Fate(0, walked[spot], len(walked) - walked[spot]), spot
        else:
            gain, moves, lap = self.fate(spot)
            fate, onward = Fate(gain, len(walked) + moves, lap), spot
        stretch = _Stretch(list(walked), fate, onward)
        self._known.update((spot, (stretch, offset)) for spot, offset in walked.items())
        return stretch, 0


@dataclass(frozen=True)
class Reach:
    """Where a stream's packets can get to, whenever and however the free cells are filled."""

    cells: frozenset[Cell]
    ends: dict[Cell, int]
    """Each sink and each cell off the board that they can reach, with the fewest steps."""


def reach(board: Board, source: Source) -> Reach:
    """Lets a packet leave a free cell in any direction, afresh at each visit. That covers
    all that a player can do with arrows placed during play, and more."""
    sinks = set(board.sinks.values())
    _, outside, heading = entrance(board, source)
    steps = {(shifted(outside, heading.step), heading): 0}
    queue = deque(steps)
    ends: dict[Cell, int] = {}
    while queue:
        cell, heading = state = queue.popleft()
        if cell in sinks or not (0 <= cell[0] < board.height and 0 <= cell[1] < board.width):
            ends.setdefault(cell, steps[state])
            continue
        arrow = board.arrows.get(cell)
        turned = arrow.direction if arrow and arrow.color is source.color else heading
        for onward in [turned] if arrow else Direction:
            if (after := (shifted(cell, onward.step), onward)) not in steps:
                steps[after] = steps[state] + 1
                queue.append(after)
    return Reach(frozenset(cell for cell, _ in steps), ends)
