"""The rules of the game as clauses: the formula that an LRAT proof about a board refutes.

To trust it, take any layout that meets the goal, give each variable the value that its
docstring describes, and see that every clause is true. `docs/direct.md` is the guide.
"""

from collections.abc import Hashable
from itertools import combinations
from math import comb

from .reading import Unreadable
from .rules import GOALS, STEPS, Cell, Grid, Source
from .runs import Runs, State, Stop, needed_turns

MAX_SIZE = 250_000
"""Of the number of free cells times the number of flows."""


def flows(goal: str, sources: list[Source]) -> list[list[Source]]:
    """The groups of packets that are followed together: each packet alone, so that a loop
    shows as a merge, or all of one color if loops are allowed."""
    groups: dict[Hashable, list[Source]] = {}
    for source in sorted(sources):
        groups.setdefault(source if goal == "perfect" else source[0], []).append(source)
    return list(groups.values())


def oversize(grid: Grid, goal: str, sources: list[Source]) -> str | None:
    free = grid.height * grid.width - len(grid.sinks) - len(grid.arrows)
    count = len(flows(goal, sources))
    if free * count > MAX_SIZE:
        return f"{free:,} free cells times {count:,} flows is past the limit of {MAX_SIZE:,}"
    return None


class Formula:
    def __init__(self, grid: Grid, goal: str, sources: list[Source]) -> None:
        if cause := oversize(grid, goal, sources):
            raise Unreadable(cause)
        self.goal = goal
        self.clauses: list[list[int]] = []
        self.variables = 0
        self.true = self.new()
        self.add(self.true)
        self.arrows: dict[Cell, dict[str, dict[str, int]]] = {}
        """`arrows[cell][color][direction]`: the layout has this arrow on this free cell."""
        self.painted: dict[tuple[Cell, str], int] = {}
        """The layout has an arrow of this color on this free cell."""
        self.turns = needed_turns(grid, goal, sorted(sources))
        runs = {color: Runs(grid, color) for color in sorted({source[0] for source in sources})}
        for color in runs:
            for cell in sorted(runs[color].reach([s for s in sources if s[0] == color])):
                self.arrows.setdefault(cell, {})[color] = {way: self.new() for way in STEPS}
        self.one_arrow_a_cell()
        for flow in flows(goal, sources):
            self.packets_obey_the_arrows(runs[flow[0][0]], flow)
        self.lines_have_their_turns()

    def new(self) -> int:
        self.variables += 1
        return self.variables

    def add(self, *literals: int) -> None:
        self.clauses.append(list(literals))

    def any_of(self, literals: list[int], exclusive: bool = False) -> int:
        """A variable for: one of these is true. If `exclusive`, no two may be."""
        if len(literals) == 1:
            return literals[0]
        if exclusive and len(literals) > 6:  # in groups, to keep the pairs few
            groups = [literals[k : k + 6] for k in range(0, len(literals), 6)]
            return self.any_of([self.any_of(group, True) for group in groups], True)
        some = self.new()
        self.add(-some, *literals)
        self.clauses += [[-literal, some] for literal in literals]
        self.clauses += [[-a, -b] for a, b in combinations(literals if exclusive else (), 2)]
        return some

    def one_arrow_a_cell(self) -> None:
        for cell, colors in self.arrows.items():
            for color, ways in colors.items():
                self.painted[cell, color] = self.any_of(list(ways.values()), exclusive=True)
            self.any_of([self.painted[cell, color] for color in colors], exclusive=True)

    def packets_obey_the_arrows(self, runs: Runs, flow: list[Source]) -> None:
        """`leaves[cell, way]`: a packet of the flow leaves this free cell that way.
        `meets`: one meets an arrow of its color there.

        A delivered packet never arrives twice at a cell with one heading, and never meets
        an arrow twice. A packet that loops does one or the other where it joins its loop.
        """
        no_loops = self.goal == "perfect"
        ways = runs.reach(flow)
        leaves = {(cell, way): self.new() for cell in sorted(ways) for way in STEPS}
        causes: dict[Stop, list[int]] = {}
        for source in flow:
            causes.setdefault(runs.first(source), []).append(self.true)
        for (cell, way), literal in leaves.items():
            causes.setdefault(ways[cell][way], []).append(literal)
        arrives: dict[State, int] = {}
        for stop, literals in causes.items():
            if not isinstance(stop, str):
                arrives[stop] = self.any_of(literals, exclusive=no_loops)
            elif stop not in GOALS[self.goal]:
                self.clauses += [[-literal] for literal in literals]
        for cell in sorted(ways):
            painted, meets = self.painted[cell, runs.color], self.new()
            here = {way: arrives[cell, way] for way in STEPS if (cell, way) in arrives}
            for heading, arrival in here.items():
                self.add(-arrival, painted, leaves[cell, heading])
                self.add(-arrival, -painted, meets)
            for way, arrow in self.arrows[cell][runs.color].items():
                self.add(-meets, -arrow, leaves[cell, way])
            for first, second in combinations(here.values() if no_loops else (), 2):
                self.add(-first, -second, -painted)

    def lines_have_their_turns(self) -> None:
        """Implied by the rest, but a short refutation needs them: cells among which k turns
        are needed hold k arrows that point across. `vertical[cell]`: its arrow is ^ or v."""
        vertical = {cell: self.new() for cell in self.arrows}
        for cell, colors in self.arrows.items():
            for ways in colors.values():
                for way, arrow in ways.items():
                    self.add(-arrow, vertical[cell] if way in "^v" else -vertical[cell])
        lines: dict[Hashable, list[tuple[Cell, ...]]] = {}
        for color, across, cells in self.turns:
            self.add(*self.turning(color, across, cells))
            if cells and all(cell in vertical for cell in cells):
                lines.setdefault((across, cells[0][across == "<>"]), []).append(cells)
        for (across, _), needs in lines.items():
            sign = 1 if across == "^v" else -1
            for cells in dict.fromkeys([*needs, tuple(sorted(set().union(*needs)))]):
                k = sum(set(need) <= set(cells) for need in needs)
                if comb(len(cells), k - 1) <= 500:
                    for some in combinations(cells, max(len(cells) - k + 1, 0)):
                        self.add(*(sign * vertical[cell] for cell in some))

    def turning(self, color: str, across: str, cells: tuple[Cell, ...]) -> list[int]:
        """The arrows that would make a needed turn, where a packet can come to them."""
        reached = [cell for cell in cells if (cell, color) in self.painted]
        return [self.arrows[cell][color][way] for cell in reached for way in across]
