"""Obstructions: the reason why a board has no layout (`docs/obstructions.md`)."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from tgingtli.boards.board import Board, Cell, Color
from tgingtli.boards.packets import Goal, grid_of
from tgingtli.checkers import obstruction as checker
from tgingtli.files import Json


class InnerLane(NamedTuple):
    """The lane of `color` between two sinks of other colors."""

    color: Color
    between: tuple[Color, Color]

    def to_json(self) -> Json:
        return {"color": str(self.color), "between": [str(end) for end in self.between]}


Cases = Mapping[InnerLane, bool]
"""Assumptions: whether an inner lane is joined to its color's sink."""


@dataclass(frozen=True)
class Shortage:
    """More arrows must stand on the marked cells than there are marked cells."""

    marked: frozenset[Cell]

    def to_json(self) -> Json:
        return {"marked": [list(cell) for cell in sorted(self.marked)]}


@dataclass(frozen=True)
class Split:
    """An obstruction for each of two cases: the lane is used, or it is not."""

    lane: InnerLane
    used: "Obstruction"
    unused: "Obstruction"

    def to_json(self) -> Json:
        branches = {"used": self.used.to_json(), "unused": self.unused.to_json()}
        return {"split": self.lane.to_json(), **branches}


Obstruction = Shortage | Split


def obstruction_from_json(value: Json) -> Obstruction:
    """Read an obstruction that the checkers have accepted."""
    if "split" not in value:
        return Shortage(frozenset((row, column) for row, column in value["marked"]))
    first, last = map(Color, value["split"]["between"])
    lane = InnerLane(Color(value["split"]["color"]), (first, last))
    return Split(lane, *(obstruction_from_json(value[case]) for case in ("used", "unused")))


def leaves(obstruction: Obstruction) -> Iterator[tuple[Cases, Shortage]]:
    """Each case's assumptions and count."""
    if isinstance(obstruction, Shortage):
        yield {}, obstruction
        return
    for used, branch in ((True, obstruction.used), (False, obstruction.unused)):
        for cases, shortage in leaves(branch):
            yield {obstruction.lane: used, **cases}, shortage


def marked_cells(obstruction: Obstruction) -> set[Cell]:
    return {cell for _, shortage in leaves(obstruction) for cell in shortage.marked}


def moved(obstruction: Obstruction, move: Callable[[Cell], Cell]) -> Obstruction:
    if isinstance(obstruction, Shortage):
        return Shortage(frozenset(map(move, obstruction.marked)))
    return Split(obstruction.lane, moved(obstruction.used, move), moved(obstruction.unused, move))


def needs(board: Board, goal: Goal, cases: Cases, shortage: Shortage) -> dict[Color, int]:
    """How many arrows of each color must stand on the marked cells, as the checkers count."""
    grid = grid_of(board)
    assumed = {checker.read_inner_lane(grid, lane.to_json()): cases[lane] for lane in cases}
    marked = set(shortage.marked)
    return {color: checker.NEEDED[goal](grid, color, marked, assumed) for color in board.sinks}


def explain(board: Board, goal: Goal, obstruction: Obstruction) -> list[str]:
    """A sentence or two for each case."""
    sentences = []
    for cases, shortage in leaves(obstruction):
        counts = {color: n for color, n in needs(board, goal, cases, shortage).items() if n}
        shares = ", ".join(f"{count} {color.word}" for color, count in counts.items())
        total, cells = sum(counts.values()), len(shortage.marked)
        if cells:
            claim = (
                f"for every packet to {goal.aim}, {total} arrows ({shares}) must stand on "
                f"marked cells, whatever the other cells hold. There is room for only {cells}."
            )
        else:
            stranded = " and ".join(color.word for color in counts)
            claim = f"no arrow can save some {stranded} packets: no free cell leads them to safety."
        premise = " and ".join(
            f"{color.word} {'uses' if used else 'does not use'} the lane between the "
            f"{first.word} and {last.word} sinks"
            for (color, (first, last)), used in cases.items()
        )
        sentences.append(f"If {premise}: {claim}" if cases else claim[0].upper() + claim[1:])
    return sentences
