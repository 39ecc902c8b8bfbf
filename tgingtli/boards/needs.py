"""Needs: lists of arrows, one of which every layout must have (`docs/encodings.md`)."""

from collections.abc import Set
from dataclasses import dataclass, field
from operator import itemgetter

from tgingtli.boards.board import Source
from tgingtli.checkers.needs import Roaming
from tgingtli.checkers.puzzle import Addition, Puzzle, State, on_board
from tgingtli.checkers.rules import STEPS, Cell, enter
from tgingtli.files import Json


@dataclass(frozen=True)
class Need:
    """Without one of the arrows, the packet from this source misses the goal."""

    arrows: tuple[Addition, ...]
    source: Source = field(compare=False)

    def to_json(self) -> Json:
        arrows = [[*cell, way] for cell, _, way in self.arrows]
        return {"source": self.source.to_json(), "arrows": arrows}

    @classmethod
    def from_json(cls, value: Json) -> "Need":
        """Read a need that the checkers have accepted."""
        source = Source.of(itemgetter(*Source._fields)(value["source"]))
        return cls(tuple(((r, c), source.color, way) for r, c, way in value["arrows"]), source)


def need_ahead(puzzle: Puzzle, source: Source, roaming: Roaming) -> Need:
    """For a packet that cannot roam to safety: the turns denied to it that could help."""
    reached, arrows = set(roaming.onward(enter(puzzle.grid, *source[1:]))), set()
    for cell, heading in reached:
        for way in STEPS if _is_free(puzzle, cell) else ():
            if not roaming.leaves(cell, heading, way):
                stop = puzzle.after(cell, roaming.color, way)
                new = stop not in reached or puzzle.may_loop  # a way back is a loop
                if stop in puzzle.ends if isinstance(stop, str) else new:
                    arrows.add((cell, roaming.color, way))
    return Need(tuple(sorted(arrows)), source)


def need_behind(puzzle: Puzzle, source: Source, home: Set[State]) -> Need:
    """For a packet that starts outside the states that lead `home`: the turns into them."""
    arrows = []
    for (row, column), way in home:
        cell = row - STEPS[way][0], column - STEPS[way][1]
        if _is_free(puzzle, cell) and any((cell, heading) not in home for heading in STEPS):
            arrows.append((cell, source[0], way))
    return Need(tuple(sorted(arrows)), source)


def _is_free(puzzle: Puzzle, cell: Cell) -> bool:
    grid = puzzle.grid
    return on_board(grid, cell) and cell not in grid.sinks and cell not in grid.arrows
