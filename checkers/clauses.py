"""The rules of the game as clauses: the formula that an LRAT proof about a board refutes.

To trust it, take any layout that meets the goal, give each variable the value that its
docstring describes, and see that every clause is true. `docs/encodings.md` is the guide.
Stored proofs name clauses by position, so their order is part of the certificate format.
"""

from collections import defaultdict
from itertools import combinations
from math import comb

from .puzzle import Addition, Puzzle, Stop
from .reading import Unreadable
from .rules import DELIVERED, STEPS, Cell, Grid, Source

MAX_SIZE = 100_000
"""Of the number of free cells times the number of flows."""
MAX_CLAUSES = 5_000_000


def flows(puzzle: Puzzle) -> list[list[Source]]:
    """The packets that are followed together: each alone, so that a loop shows as a merge,
    or all of one color if loops are allowed."""
    groups = defaultdict(list)
    for source in puzzle.sources:
        groups[source[0] if puzzle.may_loop else source].append(source)
    return list(groups.values())


def oversize(puzzle: Puzzle) -> str | None:
    if puzzle.free * (count := len(flows(puzzle))) > MAX_SIZE:
        return f"{puzzle.free:,} free cells times {count:,} flows is past the limit of {MAX_SIZE:,}"
    return None


class DirectEncoding:
    def __init__(self, puzzle: Puzzle, other_than: list[Grid], fewer_than: int | None) -> None:
        if cause := oversize(puzzle):
            raise Unreadable(cause)
        self.puzzle = puzzle
        self.clauses: list[list[int]] = []
        self.variables = 0
        self.true = self.new()
        self.add(self.true)
        self.arrow: dict[Addition, int] = {}
        """The layout has this arrow. Only those that a packet could come to are listed."""
        self.painted: dict[Cell, dict[str, int]] = defaultdict(dict)
        """`painted[cell][color]`: the layout has a listed arrow of this color on this cell."""
        self.filled: dict[Cell, int] = {}
        """The layout has a listed arrow on this cell."""
        self.a_cell_holds_one_arrow()
        for flow in flows(puzzle):
            self.packets_obey_the_arrows(flow)
        self.lines_have_their_turns()
        for layout in other_than:
            self.some_path_differs(layout)
        if fewer_than is not None:
            self.arrows_are_few(fewer_than - 1)

    def new(self) -> int:
        self.variables += 1
        return self.variables

    def add(self, *literals: int) -> None:
        if len(self.clauses) >= MAX_CLAUSES:
            raise Unreadable(f"the formula is past the limit of {MAX_CLAUSES:,} clauses")
        self.clauses.append(list(literals))

    def any_of(self, literals: list[int], exclusive: bool) -> int:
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

    def a_cell_holds_one_arrow(self) -> None:
        for color in sorted(self.puzzle.grid.sinks.values()):
            for cell in self.puzzle.reach(color, self.puzzle.sources):
                arrows = {(cell, color, way): self.new() for way in STEPS}
                self.arrow |= arrows
                self.painted[cell][color] = self.any_of(list(arrows.values()), exclusive=True)
        for cell, colors in self.painted.items():
            self.filled[cell] = self.any_of(list(colors.values()), exclusive=True)

    def packets_obey_the_arrows(self, flow: list[Source]) -> None:
        """`leaves[cell, way]`: a packet of the flow leaves this free cell that way.
        `arrives[cell, way]`: one comes to it so. `meets`: one meets its color's arrow there.

        A delivered packet never makes the same stop twice, and never meets an arrow twice.
        A packet that loops does one or the other, at the place where it joins its loop.
        """
        puzzle, color = self.puzzle, flow[0][0]
        ways = puzzle.reach(color, flow)
        leaves = {(cell, way): self.new() for cell in ways for way in STEPS}
        causes: dict[Stop, list[int]] = defaultdict(list)
        for source in flow:
            causes[puzzle.first(source)].append(self.true)
        for (cell, way), literal in leaves.items():
            causes[ways[cell][way]].append(literal)
        arrives = {}
        for stop, literals in causes.items():
            if not isinstance(stop, str):
                arrives[stop] = self.any_of(literals, exclusive=not puzzle.may_loop)
            elif stop not in puzzle.ends:
                self.clauses += [[-literal] for literal in literals]
        if puzzle.must_arrive:
            self.add(*causes[DELIVERED])
        for cell in ways:
            painted, meets = self.painted[cell][color], self.new()
            here = {way: arrives.get((cell, way), -self.true) for way in STEPS}
            self.add(-meets, painted)
            self.add(-meets, *here.values())
            for way in STEPS:
                arrow, left = self.arrow[cell, color, way], leaves[cell, way]
                self.add(-here[way], -painted, meets)
                self.add(-here[way], painted, left)
                self.add(-meets, -arrow, left)
                self.add(-left, -painted, arrow)
                self.add(-left, meets, here[way])
            for first, second in combinations(() if puzzle.may_loop else here.values(), 2):
                self.add(-first, -second, -painted)

    def making(self, color: str, across: str, cells: tuple[Cell, ...]) -> list[int]:
        """The listed arrows that would make a turn. The one that the packet meets is listed."""
        additions = [(cell, color, way) for cell in cells for way in across]
        return [self.arrow[addition] for addition in additions if addition in self.arrow]

    def lines_have_their_turns(self) -> None:
        """Implied, and the key to short refutations: if k turns lie among n cells, any
        n - k + 1 of those hold an arrow that points across. `vertical[cell]`: it is ^ or v."""
        vertical: dict[Cell, int] = defaultdict(self.new)
        for (cell, _, way), arrow in self.arrow.items():
            self.add(-arrow, vertical[cell] if way in "^v" else -vertical[cell])
        for turn in self.puzzle.turns:
            self.add(*self.making(*turn))
        for across, cells, k in self.puzzle.crowds():
            if comb(len(cells), k - 1) * len(cells) <= 40_000:
                for some in combinations(cells, max(len(cells) - k + 1, 0)):
                    self.add(*(vertical[c] if across == "^v" else -vertical[c] for c in some))

    def some_path_differs(self, layout: Grid) -> None:
        turning, absent = self.puzzle.paths(layout)
        self.add(*sorted([-self.arrow[p] for p in turning] + [self.arrow[p] for p in absent]))

    def arrows_are_few(self, most: int) -> None:
        """Each turn takes an arrow of its own: `chosen`, the first that makes it. The other
        arrows are `spare`, and `count[j]` says that j of those so far are."""
        room = min(most - len(self.puzzle.turns), len(self.filled))
        if room * len(self.filled) > 10 * MAX_SIZE:
            raise Unreadable(f"{room:,} spare arrows on {len(self.filled):,} cells are too many")
        excuses = defaultdict(list)
        for color, across, cells in self.puzzle.turns:
            chosen = {cell: self.new() for cell in cells}
            self.add(self.any_of(list(chosen.values()), exclusive=True))
            for cell in cells:
                self.add(-chosen[cell], *self.making(color, across, (cell,)))
                excuses[cell].append(chosen[cell])
        count = [self.true] + [-self.true] * (room + 1)
        for cell, filled in self.filled.items():
            spare, before = self.new(), count
            self.add(-filled, spare, *excuses[cell])
            count = [self.true] + [self.new() for _ in before[1:]]
            for j in range(1, len(count)):
                self.add(-before[j], count[j])
                self.add(-before[j - 1], -spare, count[j])
        self.add(-count[-1])
