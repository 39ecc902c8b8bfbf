"""Where packets can go on a board whose free cells are still to be filled."""

from collections.abc import Iterator
from functools import cached_property

from .rules import DELIVERED, GOALS, LOOP, OFF_BOARD, STEPS, WRONG_SINK, Cell, Grid, Source, enter

State = tuple[Cell, str]
"""A free cell, and the heading with which a packet arrives there."""

Stop = State | str
"""Where a packet next stops: at a free cell, or in one of the four ends of a packet."""

Addition = tuple[Cell, str, str]
"""An arrow that could be added: its free cell, its color and its direction."""

Turn = tuple[str, str, tuple[Cell, ...]]
"""A color, the two directions across a line, and some free cells of that line."""


def on_board(grid: Grid, cell: Cell) -> bool:
    return 0 <= cell[0] < grid.height and 0 <= cell[1] < grid.width


def step(cell: Cell, heading: str) -> Cell:
    return cell[0] + STEPS[heading][0], cell[1] + STEPS[heading][1]


class Puzzle:
    """A board, a goal and sources. From one free cell to the next, a packet's way is forced."""

    def __init__(self, grid: Grid, goal: str, sources: list[Source]) -> None:
        self.grid, self.goal, self.sources = grid, goal, sorted(sources)
        self.ends = GOALS[goal]
        self.may_loop, self.must_arrive = LOOP in self.ends, self.ends == (DELIVERED,)
        self.free = grid.height * grid.width - len(grid.sinks) - len(grid.arrows)
        self._known: dict[str, dict[State, Stop]] = {color: {} for color in grid.sinks.values()}

    def first(self, source: Source) -> Stop:
        return self._go(source[0], *enter(self.grid, source[1], source[2]))

    def after(self, cell: Cell, color: str, way: str) -> Stop:
        return self._go(color, step(cell, way), way)

    def _go(self, color: str, cell: Cell, heading: str) -> Stop:
        grid, known, passed = self.grid, self._known[color], []
        while cell in grid.arrows and (cell, heading) not in known:
            known[cell, heading] = LOOP  # which is the truth, should this packet come back
            passed.append((cell, heading))
            if grid.arrows[cell][0] == color:
                heading = grid.arrows[cell][1]
            cell = step(cell, heading)
        stop = known.get((cell, heading), (cell, heading))
        if cell in grid.sinks:
            stop = DELIVERED if grid.sinks[cell] == color else WRONG_SINK
        elif not on_board(grid, cell):
            stop = OFF_BOARD
        for state in passed:
            known[state] = stop
        return stop

    def reach(self, color: str, sources: list[Source]) -> dict[Cell, dict[str, Stop]]:
        """The free cells that those of this color could come to, each with its four ways on."""
        ways: dict[Cell, dict[str, Stop]] = {}
        stops = [self.first(source) for source in sources if source[0] == color]
        for stop in stops:
            if not isinstance(stop, str) and stop[0] not in ways:
                ways[stop[0]] = {way: self.after(stop[0], color, way) for way in STEPS}
                stops += ways[stop[0]].values()
        return dict(sorted(ways.items()))

    def paths(self, layout: Grid) -> tuple[frozenset[Addition], frozenset[Addition]]:
        """The added arrows that turn a packet, and those that would if they were there. A
        layout has the same paths exactly if it has all of the first and none of the second."""
        turning, absent, seen = set(), set(), set()
        for source in self.sources:
            color, stop = source[0], self.first(source)
            while not isinstance(stop, str) and (color, stop) not in seen:
                seen.add((color, stop))
                cell, heading = stop
                owner, way = layout.arrows.get(cell, (color, heading))
                if owner == color and way != heading:
                    turning.add((cell, color, way))
                else:
                    way = heading
                    absent |= {(cell, color, other) for other in STEPS if other != heading}
                stop = self.after(cell, color, way)
        return frozenset(turning), frozenset(absent)

    @cached_property
    def turns(self) -> list[Turn]:
        """A packet stays on its line, short of the first sink, until an arrow of its color
        points across. If that sink is not its own and no such arrow is pre-placed, a perfect
        layout adds one. Equal turns are listed once, so that no arrow makes two of them."""
        grid, turns = self.grid, []
        for color, side, index in self.sources if self.must_arrive else ():
            cell, heading = enter(grid, side, index)
            across, free = "<>" if heading in "^v" else "^v", []
            while on_board(grid, cell) and cell not in grid.sinks:
                if cell not in grid.arrows:
                    free.append(cell)
                elif grid.arrows[cell][0] == color and grid.arrows[cell][1] in across:
                    break
                cell = step(cell, heading)
            else:
                if grid.sinks.get(cell) != color:
                    turns.append((color, across, tuple(sorted(free))))
        return list(dict.fromkeys(turns))

    def crowds(self) -> Iterator[tuple[str, tuple[Cell, ...], int]]:
        """(across, cells, k): k of the turns lie among these cells of one line."""
        lines: dict[tuple[str, int], list[tuple[Cell, ...]]] = {}
        for _, across, cells in self.turns:
            if cells:
                lines.setdefault((across, cells[0][0 if across == "^v" else 1]), []).append(cells)
        for (across, _), needs in lines.items():
            for cells in dict.fromkeys([*needs, tuple(sorted(set().union(*needs)))]):
                yield across, cells, sum(set(need) <= set(cells) for need in needs)
