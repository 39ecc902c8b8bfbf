"""Where packets can go on a board whose free cells are still to be filled."""

from .rules import DELIVERED, LOOP, OFF_BOARD, STEPS, WRONG_SINK, Cell, Grid, Source, enter

State = tuple[Cell, str]
"""A free cell, and the heading with which a packet arrives there or leaves."""

Stop = State | str
"""An arrival at a free cell, or one of the four ends of a packet."""


def on_board(grid: Grid, cell: Cell) -> bool:
    return 0 <= cell[0] < grid.height and 0 <= cell[1] < grid.width


def step(cell: Cell, heading: str) -> Cell:
    return cell[0] + STEPS[heading][0], cell[1] + STEPS[heading][1]


class Runs:
    """From one free cell to the next, the run of a packet of one color is forced."""

    def __init__(self, grid: Grid, color: str) -> None:
        self.grid, self.color = grid, color
        self._known: dict[State, Stop] = {}

    def first(self, source: Source) -> Stop:
        return self._run(*enter(self.grid, source[1], source[2]))

    def after(self, cell: Cell, heading: str) -> Stop:
        return self._run(step(cell, heading), heading)

    def _run(self, cell: Cell, heading: str) -> Stop:
        passed = []
        while cell in self.grid.arrows and (cell, heading) not in self._known:
            self._known[cell, heading] = LOOP  # which is the truth, should this run come back
            passed.append((cell, heading))
            if self.grid.arrows[cell][0] == self.color:
                heading = self.grid.arrows[cell][1]
            cell = step(cell, heading)
        stop = self._known.get((cell, heading), (cell, heading))
        if cell in self.grid.sinks:
            stop = DELIVERED if self.grid.sinks[cell] == self.color else WRONG_SINK
        elif not on_board(self.grid, cell):
            stop = OFF_BOARD
        self._known.update(dict.fromkeys(passed, stop))
        return stop

    def reach(self, sources: list[Source]) -> dict[Cell, dict[str, Stop]]:
        """The free cells that these packets could come to, each with its four ways on."""
        ways: dict[Cell, dict[str, Stop]] = {}
        stops = [self.first(source) for source in sources]
        for stop in stops:
            if not isinstance(stop, str) and stop[0] not in ways:
                ways[stop[0]] = {way: self.after(stop[0], way) for way in STEPS}
                stops += ways[stop[0]].values()
        return ways


Turn = tuple[str, str, tuple[Cell, ...]]
"""A color, the two directions across a line, and some free cells of that line."""


def needed_turns(grid: Grid, goal: str, sources: list[Source]) -> list[Turn]:
    """A packet stays on its line, short of the first sink, until an arrow of its color
    points across. If that sink is not its own and no such arrow is pre-placed, a perfect
    layout adds one. No arrow serves two turns of the list: equal ones are listed once."""
    turns: list[Turn] = []
    for color, side, index in sources if goal == "perfect" else ():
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
