"""Adds arrows of one color for one packet after another, and spoils no packet that was safe.

A packet is *safe* if it meets the goal. Each added arrow lies on the path of a safe packet, so
whatever else meets that arrow is safe too. Hence a color is never in its own way: steering fails
only if the cells that it may use offer no route at all.
"""

from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Iterator

from tgingtli.boards.board import Cell
from tgingtli.checkers.rules import STEPS, Grid
from tgingtli.checkers.runs import State, on_board, step

Route = dict[Cell, str]
"""Arrows to add."""


class Steering:
    """`owners` has the color that holds a free cell, or has reserved it. All colors share it."""

    def __init__(self, grid: Grid, color: str, loops: bool, owners: dict[Cell, str]) -> None:
        self.grid, self.color, self.loops, self.owners = grid, color, loops, owners
        self.arrows = {cell: way for cell, (owner, way) in grid.arrows.items() if owner == color}
        self._safe: set[Cell] = set()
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
        return self._ends_well(state, self._safe)

    def _ends_well(self, state: State, safe: set[Cell]) -> bool:
        """Jump from arrow to arrow, up to one that is known to be `safe`, and learn of more."""
        met, stop = set(), self._next_stop(*state)
        while stop in self.arrows and stop not in met and stop not in safe:
            met.add(stop)
            stop = self._next_stop(step(stop, self.arrows[stop]), self.arrows[stop])
        home = stop is not None and self.grid.sinks.get(stop) == self.color
        if well := home or stop in safe or (self.loops and stop in met):
            safe |= met
        return well

    def path(self, state: State) -> Iterator[State]:
        """The states of a packet as things stand, short of any sink. A loop is gone round once."""
        (cell, heading), met = state, set()
        while on_board(self.grid, cell) and cell not in self.grid.sinks and cell not in met:
            yield cell, heading
            if cell in self.arrows:
                met.add(cell)
                heading = self.arrows[cell]
            cell = step(cell, heading)

    def _add_if_safe(self, start: State, route: Route) -> bool:
        """A route may run into one of its own arrows, and then it is taken back."""
        self.arrows |= route
        places = [(self._stops[line], cell) for cell in route for line in enumerate(cell)]
        for stops, cell in places:
            insort(stops, cell)
        if self._ends_well(start, set()):
            self.owners |= dict.fromkeys(route, self.color)
            return True
        for stops, cell in places:
            stops.remove(cell)
            self.arrows.pop(cell, None)
        return False

    def steer(self, start: State) -> Iterator[bool]:
        """Make an unsafe packet safe. The search yields at each step, and True if it succeeds."""
        return self._depth_first(start) if self.loops else self._breadth_first(start)

    def _breadth_first(self, start: State) -> Iterator[bool]:
        """By the fewest turns."""
        queue: list[tuple[State, Route]] = [(start, {})]
        seen = {start}
        for first, route in queue:
            for cell, heading in self.path(first):
                if (cell, heading) in seen and (cell, heading) != first:
                    break
                seen.add((cell, heading))
                for way in STEPS if self.may_use(cell) else ():
                    if way != heading and (onward := (step(cell, way), way)) not in seen:
                        longer = {**route, cell: way}
                        if self.is_safe(onward) and self._add_if_safe(start, longer):
                            yield True
                            return
                        seen.add(onward)
                        queue.append((onward, longer))
                yield False

    def _depth_first(self, start: State) -> Iterator[bool]:
        """From each usable cell to the next, until the route is safe or closes on itself."""

        def usable(state: State) -> Cell | None:
            return next((cell for cell, _ in self.path(state) if self.may_use(cell)), None)

        first = usable(start)
        stack: list[tuple[Cell, Route]] = [(first, {})] if first else []
        seen = set()
        while stack:
            cell, route = stack.pop()
            if cell in seen:
                continue
            seen.add(cell)
            for way in STEPS:
                longer, onward = {**route, cell: way}, (step(cell, way), way)
                later = usable(onward)
                if self.is_safe(onward) or later in longer:
                    yield self._add_if_safe(start, longer)
                    return
                if later:
                    stack.append((later, longer))
            yield False
