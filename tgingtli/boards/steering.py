"""Adds arrows of one color for one packet after another, and spoils no packet that was safe.

A packet is *safe* if it meets the goal. Each added arrow lies on the path of a safe packet, so
whatever else meets that arrow is safe too. Hence a color is never in its own way: steering fails
only if the cells that it may use offer no route at all.
"""

from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Iterator

from tgingtli.boards.board import Cell
from tgingtli.checkers.puzzle import State, on_board, step
from tgingtli.checkers.rules import STEPS, Grid

NewArrows = dict[Cell, str]
"""Arrows to add."""


class Steering:
    """`owners` has the color that holds a free cell, or has reserved it. All colors share it."""

    def __init__(self, grid: Grid, color: str, loops: bool, owners: dict[Cell, str]) -> None:
        self.grid, self.color, self.loops, self.owners = grid, color, loops, owners
        self.arrows = {cell: way for cell, (owner, way) in grid.arrows.items() if owner == color}
        self._left: dict[Cell, int] = {}
        """For arrows known to be safe, a bound on the steps to the sink, which falls on the way."""
        self._stops: dict[tuple[int, int], list[Cell]] = defaultdict(list)
        """For each row and each column, the sinks and this color's arrows in it, in order."""
        for cell in sorted([*self.arrows, *grid.sinks]):
            for line in enumerate(cell):
                self._stops[line].append(cell)

    def may_use(self, cell: Cell) -> bool:
        taken = cell in self.grid.arrows or cell in self.arrows
        return not taken and self.owners.get(cell, self.color) == self.color

    def _next_stop(self, cell: Cell, heading: str) -> Cell | None:
        stops = self._stops[(0, cell[0]) if heading in "<>" else (1, cell[1])]
        k = bisect_left(stops, cell) if heading in "v>" else bisect_right(stops, cell) - 1
        return stops[k] if 0 <= k < len(stops) else None

    def is_safe(self, state: State) -> bool:
        return self._steps_left(state) is not None

    def _steps_left(self, state: State) -> int | None:
        """None for an unsafe packet. For one that may loop and does, the number means nothing."""
        cell, stop, steps, met = state[0], self._next_stop(*state), 0, {}
        while stop is not None:
            steps += abs(stop[0] - cell[0]) + abs(stop[1] - cell[1])
            if stop in self._left or stop in met or stop not in self.arrows:
                break
            met[stop], cell, way = steps, stop, self.arrows[stop]
            stop = self._next_stop(step(cell, way), way)
        if stop in self._left:
            steps += self._left[stop]
        elif not (self.loops if stop in met else stop and self.grid.sinks[stop] == self.color):
            return None
        self._left |= {arrow: steps - before for arrow, before in met.items()}
        return steps

    def _safe_way(self, cell: Cell) -> str | None:
        """The shortest, for a longer one might lead back over this cell and into a loop."""
        lengths = {way: self._steps_left((step(cell, way), way)) for way in STEPS}
        safe = [(steps, way) for way, steps in lengths.items() if steps is not None]
        return min(safe)[1] if safe else None

    def path(self, state: State) -> Iterator[State]:
        """The states of a packet as things stand, short of any sink. A loop is gone round once."""
        (cell, heading), met = state, set()
        while on_board(self.grid, cell) and cell not in self.grid.sinks and cell not in met:
            yield cell, heading
            if cell in self.arrows:
                met.add(cell)
                heading = self.arrows[cell]
            cell = step(cell, heading)

    def _add(self, start: State, route: NewArrows) -> bool:
        self.arrows |= route
        self.owners |= dict.fromkeys(route, self.color)
        for cell in route:
            for line in enumerate(cell):
                insort(self._stops[line], cell)
        return self.is_safe(start)

    def steer(self, start: State) -> Iterator[bool]:
        """Make an unsafe packet safe. The search yields at each step, and True if it succeeds."""
        return self._depth_first(start) if self.loops else self._breadth_first(start)

    def _breadth_first(self, start: State) -> Iterator[bool]:
        """By the fewest turns, so that no route runs into one of its own arrows."""
        queue: list[tuple[State, NewArrows]] = [(start, {})]
        seen = {start}
        for first, route in queue:
            for cell, heading in self.path(first):
                if (cell, heading) in seen and (cell, heading) != first:
                    break
                seen.add((cell, heading))
                usable = self.may_use(cell)
                if usable and (last := self._safe_way(cell)):
                    yield self._add(start, {**route, cell: last})
                    return
                for way in STEPS if usable else ():
                    if way != heading and (onward := (step(cell, way), way)) not in seen:
                        seen.add(onward)
                        queue.append((onward, {**route, cell: way}))
                yield False

    def _depth_first(self, start: State) -> Iterator[bool]:
        """From each usable cell to the next, until the route is safe or closes on itself."""

        def usable(state: State) -> Cell | None:
            return next((cell for cell, _ in self.path(state) if self.may_use(cell)), None)

        first = usable(start)
        stack: list[tuple[Cell, NewArrows]] = [(first, {})] if first else []
        seen = set()
        while stack:
            cell, route = stack.pop()
            if cell in seen:
                continue
            seen.add(cell)
            if last := self._safe_way(cell):
                yield self._add(start, {**route, cell: last})
                return
            for way in STEPS:
                longer, later = {**route, cell: way}, usable((step(cell, way), way))
                if later in longer:
                    yield self._add(start, longer)
                    return
                if later:
                    stack.append((later, longer))
            yield False
