"""Needs: the few arrows on which some packet depends, on a board of any size.

A *need* lists arrows that could be added, and names a source. Let its packet turn as it pleases
at every free cell, except as a listed arrow would turn it. If it still cannot meet the goal,
then every layout that does has a listed arrow. `docs/encodings.md` has the argument, and
`proofs/Tgingtli/NoLayout/Needs.lean` proves it.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import Any

from .clauses import MAX_CLAUSES
from .puzzle import Addition, Puzzle, State, on_board, step
from .reading import Unreadable, choice, integer, items, require
from .rules import DELIVERED, LOOP, STEPS, Cell, Grid, Source, enter

MAX_STEPS = 8_000_000
"""Of the searches for all the needs of a certificate."""

Arrows = Sequence[Addition]


class Roaming:
    """A packet that may go straight on at a free cell, or turn wherever it `may_turn`. Here a
    state is any cell with the heading on arrival. Each step of a search uses up some `fuel`."""

    def __init__(
        self, grid: Grid, color: str, may_turn: Callable[[Cell, str], bool], fuel: Iterator[int]
    ) -> None:
        self.grid, self.color, self.may_turn, self.fuel = grid, color, may_turn, fuel
        (self.sink,) = (cell for cell in grid.sinks if grid.sinks[cell] == color)

    def leaves(self, cell: Cell, heading: str, way: str) -> bool:
        if cell in self.grid.sinks or not on_board(self.grid, cell):
            return False
        if cell in self.grid.arrows:
            color, direction = self.grid.arrows[cell]
            return way == (direction if color == self.color else heading)
        return way == heading or self.may_turn(cell, way)

    def after(self, state: State) -> list[State]:
        return [(step(state[0], way), way) for way in STEPS if self.leaves(*state, way)]

    def before(self, state: State) -> list[State]:
        (row, column), way = state
        cell = row - STEPS[way][0], column - STEPS[way][1]
        return [(cell, heading) for heading in STEPS if self.leaves(cell, heading, way)]

    def spend(self) -> None:
        if next(self.fuel, None) is None:
            raise Unreadable(f"checking the needs is past the limit of {MAX_STEPS:,} steps")

    def search(self, queue: list[State], moves: Callable[[State], list[State]]) -> Iterator[State]:
        seen = set(queue)
        for state in queue:
            self.spend()
            yield state
            for other in moves(state):
                if other not in seen:
                    seen.add(other)
                    queue.append(other)

    def onward(self, start: State) -> Iterator[State]:
        return self.search([start], self.after)

    def homeward(self) -> Iterator[State]:
        """The states from which it can reach its sink."""
        return self.search([(self.sink, way) for way in STEPS], self.before)

    def can_arrive(self, start: State) -> bool:
        """Either search alone would tell, so the shorter one is enough."""
        searches = zip(self.onward(start), self.homeward(), strict=False)
        return any(ahead[0] == self.sink or behind == start for ahead, behind in searches)

    def can_loop(self, start: State) -> bool:
        """Depth first, until a move leads back onto the path."""
        stack, on_path = [start], dict[State, bool]()
        while stack:
            if stack[-1] in on_path:
                on_path[stack.pop()] = False
                continue
            self.spend()
            on_path[stack[-1]], ahead = True, self.after(stack[-1])
            if any(map(on_path.get, ahead)):
                return True
            stack += ahead
        return False


def read_arrows(grid: Grid, color: str, value: Any) -> list[Addition]:
    arrows = []
    for entry in items(value, "a need's arrows"):
        require(len(items(entry, "an arrow")) == 3, "an arrow is a row, a column and a direction")
        row = integer(entry[0], "an arrow's row", 0, grid.height - 1)
        cell = row, integer(entry[1], "an arrow's column", 0, grid.width - 1)
        require(cell not in grid.sinks and cell not in grid.arrows, f"{cell} is not a free cell")
        arrows.append((cell, color, choice(entry[2], "an arrow's direction", STEPS)))
    return arrows


def check_need(puzzle: Puzzle, source: Source, arrows: Arrows, fuel: Iterator[int]) -> None:
    (color, side, index), listed = source, set(arrows)
    roaming = Roaming(puzzle.grid, color, lambda cell, way: (cell, color, way) not in listed, fuel)
    start = enter(puzzle.grid, side, index)
    can_end = {DELIVERED: roaming.can_arrive, LOOP: roaming.can_loop}
    require(
        not any(can_end[end](start) for end in puzzle.ends),
        f"the {color} packet from {side} {index} can do without the arrows of its need",
    )


def clauses_of(needs: Sequence[Arrows]) -> tuple[dict[Addition, int], list[list[int]]]:
    """A variable for each listed arrow; a clause for each need, in order; and then, that a cell
    holds one arrow. Stored proofs name clauses by position, so the order is part of the format."""
    variables = {arrow: k for k, arrow in enumerate(sorted(set().union(*needs)), 1)}
    clauses = [[variables[arrow] for arrow in need] for need in needs]
    rivals = defaultdict(list)
    for (cell, _, _), variable in variables.items():
        rivals[cell].append(-variable)
    for literals in rivals.values():
        clauses += map(list, combinations(literals, 2))
        if len(clauses) > MAX_CLAUSES:
            raise Unreadable(f"the formula is past the limit of {MAX_CLAUSES:,} clauses")
    return variables, clauses
