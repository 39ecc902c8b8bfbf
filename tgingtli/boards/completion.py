"""Completes a layout greedily, round the arrows that are down. Where that fails, it says why."""

from collections.abc import Iterator, Mapping
from itertools import count, islice

from tgingtli.boards.board import Arrow, Board, Cell, Color, Direction, Source
from tgingtli.boards.needs import Need, need_ahead, need_behind
from tgingtli.boards.steering import Steering
from tgingtli.checkers.needs import Roaming
from tgingtli.checkers.puzzle import Puzzle, State
from tgingtli.checkers.rules import enter

_PLENTY = 12
"""A packet that crosses this many free cells can wait for those that cross fewer."""
_FAR = 2000
"""A search that fails after this many steps is too dear to repeat for the next packet."""


def complete(board: Board, puzzle: Puzzle) -> Board | None:
    """A layout for the board's puzzle, if the first attempt finds one."""
    completion = Completion(puzzle, {})
    return None if next(completion.failures(), None) else board.with_arrows(completion.arrows)


class Completion:
    """One attempt, in which a `reserved` cell may be used by its color alone."""

    def __init__(self, puzzle: Puzzle, reserved: Mapping[Cell, str]) -> None:
        self._puzzle, self._owners = puzzle, dict(reserved)
        grid, loops = puzzle.grid, puzzle.may_loop
        self._colors = {c: Steering(grid, c, loops, self._owners) for c in grid.sinks.values()}
        self._homes: dict[str, set[State]] = {}
        """For a color that has met a barrier: the only starts that are still worth trying."""

    @property
    def arrows(self) -> dict[Cell, Arrow]:
        """Those added so far."""
        return {
            cell: Arrow(Color(color), Direction(way))
            for cell, color in self._owners.items()
            if (way := self._colors[color].arrows.get(cell))
        }

    def failures(self) -> Iterator[Need]:
        """Steer every packet. One that is stranded has a need whose cells all belong to other
        colors. If there is no such packet, `arrows` completes the layout."""
        for source in sorted(map(Source.of, self._puzzle.sources), key=self._urgency):
            steering, start = self._colors[source[0]], self._start(source)
            if not steering.is_safe(start):
                yield from self._steer(source, start)

    def _start(self, source: Source) -> State:
        return enter(self._puzzle.grid, *source[1:])

    def _urgency(self, source: Source) -> tuple[int, bool, int]:
        """Cells in line with a sink are scarce. Rows and columns take turns, for each that is
        safe offers a way home to all that cross it."""
        steering, (cell, heading) = self._colors[source[0]], self._start(source)
        free = (cell for cell, _ in steering.path((cell, heading)) if steering.may_use(cell))
        axis = heading in "^v"
        in_line = any(sink[axis] == cell[axis] for sink in self._puzzle.grid.sinks)
        return len(list(islice(free, _PLENTY))), not in_line, source[2]

    def _steer(self, source: Source, start: State) -> Iterator[Need]:
        """A search from the sink keeps pace, so that a sink which is cut off is noticed soon."""
        puzzle, color, owners = self._puzzle, source[0], self._owners
        if color in self._homes and start not in self._homes[color]:
            return
        steering = self._colors[color]
        roaming = Roaming(puzzle.grid, color, lambda c, _: owners.get(c, color) == color, count())
        homeward, home = roaming.homeward(), set()
        for done in steering.steer(start):
            if done:
                return
            if state := next(homeward, None):
                home.add(state)
            elif start not in home and not steering.loops:
                self._homes[color] = home
                break
        behind = self._homes.get(color) is home
        if len(home) > _FAR and not steering.loops:
            self._homes[color] = set()
            if not Roaming(puzzle.grid, color, lambda _c, _w: True, count()).can_arrive(start):
                yield Need((), source)
                return
        yield need_behind(puzzle, source, home) if behind else need_ahead(puzzle, source, roaming)
