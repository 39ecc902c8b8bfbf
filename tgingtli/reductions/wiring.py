"""Wires between gadgets. Crossovers and the damage gadgets are made of wire too."""

from dataclasses import dataclass, field
from functools import cache
from itertools import product

from tgingtli.boards.board import Arrow, Cell, Color, Direction
from tgingtli.checkers import rules
from tgingtli.formulas.formula import COLORS
from tgingtli.game.routes import shifted
from tgingtli.reductions.gadgets import FILLER, Gadget

_HEADINGS = {direction.step: direction for direction in Direction}


@cache
def _joined(courses: tuple[Arrow, ...], course: Arrow) -> tuple[Arrow, ...]:
    """Cells share the few values that occur, which spares the garbage collector."""
    return (*courses, course)


@cache
def arrow_under(courses: tuple[Arrow, ...], turn: Arrow | None = None) -> Arrow:
    """An arrow that sends each packet in a cell on its course. Where wires cross, it has
    a color that none of them has, if there is one. A `turn` leaves no choice."""
    if not courses:
        return FILLER
    used = {course.color for course in courses}
    foreign = [Arrow(color, courses[0].direction) for color in COLORS if color not in used]
    for arrow in [turn] if turn else courses if len(courses) == 1 else [*foreign, *courses]:
        if all(course == arrow for course in courses if course.color == arrow.color):
            return arrow
    raise ValueError(f"no arrow serves the wires {courses}")


@dataclass
class Sheet:
    """The plan of a board. It is small; only `arrows` takes time for each cell."""

    gadgets: list[tuple[Gadget, Cell]] = field(default_factory=list)
    turns: dict[Cell, Arrow] = field(default_factory=dict)
    segments: list[tuple[Cell, Arrow, int]] = field(default_factory=list)
    """Straight pieces of wire: the first cell, the course, and the number of cells."""

    def place(self, gadget: Gadget, corner: Cell) -> tuple[Cell, ...]:
        """Put a gadget's top left cell at `corner`, and return its free cells."""
        self.gadgets.append((gadget, corner))
        return tuple(shifted(corner, cell) for cell in gadget.tile.free_cells())

    def arrows(self, height: int, width: int) -> dict[Cell, Arrow]:
        """An arrow for every cell but the gadgets' free ones."""
        courses: list[tuple[Arrow, ...]] = [()] * (height * width)
        for (row, column), course, cells in self.segments:
            down, right = course.direction.step
            first, stride = row * width + column, down * width + right
            for index in range(first, first + cells * stride, stride):
                courses[index] = _joined(courses[index], course)
        grid = product(range(height), range(width))
        arrows = dict(zip(grid, map(arrow_under, courses), strict=True))
        for (row, column), turn in self.turns.items():
            arrows[row, column] = arrow_under(courses[row * width + column], turn)
        for gadget, corner in self.gadgets:
            for cell, arrow in gadget.tile.arrows.items():
                arrows[shifted(corner, cell)] = arrow
            for cell in gadget.tile.free_cells():
                del arrows[shifted(corner, cell)]
        return arrows


@dataclass
class Wire:
    """The growing end of a stream's path, `steps` steps from the stream's first cell."""

    sheet: Sheet
    color: Color
    cell: Cell
    heading: Direction = Direction.RIGHT
    steps: int = 0

    def to_row(self, row: int) -> None:
        self._extend(row - self.cell[0], 0)

    def to_column(self, column: int) -> None:
        self._extend(0, column - self.cell[1])

    def _extend(self, down: int, right: int) -> None:
        if cells := abs(down + right):
            course = Arrow(self.color, _HEADINGS[down // cells, right // cells])
            if course.direction is not self.heading:
                self.sheet.turns[self.cell] = course
            self.sheet.segments.append((self.cell, course, cells))
            self.cell, self.heading = shifted(self.cell, (down, right)), course.direction
            self.steps += cells

    def through(self, gadget: Gadget, corner: Cell, way: int) -> None:
        """Run up to a gadget, and come out of its passage number `way`."""
        (_, side, index), last, steps = gadget.passages[way]
        size = rules.Grid(gadget.tile.height, gadget.tile.width, {}, {})
        row, column = shifted(corner, rules.enter(size, side, index)[0])
        self.to_column(column)
        self.to_row(row)
        self.heading = gadget.tile.arrows[last].direction
        self.cell = shifted(shifted(corner, last), self.heading.step)
        self.steps += steps

    def wind(self, cells: int, width: int) -> None:
        """Cover an even number of cells, this one first, by laps to the right and back."""
        left = self.cell[1]
        for done in range(0, cells // 2, width):
            self.to_row(self.cell[0] + (done > 0))
            self.to_column(left + min(width, cells // 2 - done) - 1)
            self.to_row(self.cell[0] + 1)
            self.to_column(left)


def lay_damage(sheet: Sheet, color: Color, row: int, steps: int, width: int) -> Wire:
    """A wire from the left edge that falls off it again after an even number of steps."""
    wire = Wire(sheet, color, (row, 0))
    wire.wind(steps, width)
    wire.to_column(-1)
    return wire
