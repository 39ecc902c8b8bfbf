"""Where the gadgets of Theorem 2.2 stand, and how the wires join them (`docs/reductions.md`).

           clause  clause ...            each has ten columns
variable ----+-+-----+-+------ merge     each has three rows
variable ----+-+-----+-+------ merge
...
laps that bring the streams to one length, and the sinks
three damage gadgets
"""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from tgingtli.boards.board import Board, Cell, Color, Side, Source, oversize
from tgingtli.errors import InputError
from tgingtli.formulas.formula import COLORS, Clause
from tgingtli.game.routes import shifted
from tgingtli.reductions import gadgets
from tgingtli.reductions.wiring import Sheet, Wire, lay_damage

CLAUSE_ROW = 2
"""The top row of the clause gadgets. The two rows above them are for detours."""
CLAUSE_PITCH = 10
"""A clause gadget's eight columns, and two for the detours beside it."""
VARIABLE_ROW = 9
VARIABLE_PITCH = 4
"""Each variable gadget stands this far right of the one before it in its color."""


class Switch(NamedTuple):
    """A variable gadget's free cell."""

    cell: Cell
    color: Color


@dataclass(frozen=True)
class Floorplan:
    board: Board
    streams: tuple[Source, ...]
    """The three sources that the player can steer."""
    damage: tuple[Source, ...]
    length: int
    """The steps from any stream's first cell to its sink. Damage takes one more."""
    switches: Mapping[int, Switch]
    """One for each variable that is in a clause."""
    slots: Sequence[tuple[Clause, tuple[Cell, ...]]]
    """Each clause, with its two free cells."""


def require_room(height: int, width: int) -> None:
    if cause := oversize(height, width):
        raise InputError(f"the formula is too large for the reduction to the game: {cause}")


def lay_out(clauses: Sequence[Clause], colors: Mapping[int, Color]) -> Floorplan:
    """The board for trichromatic clauses."""
    uses: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for number, clause in enumerate(clauses):
        for literal in clause:
            uses[abs(literal)].append((number, literal))
    margin = VARIABLE_PITCH * max(Counter(colors[v] for v in uses).values(), default=0)
    width = margin + 1 + CLAUSE_PITCH * len(clauses) + 2
    require_room(1, width)
    corners = [(CLAUSE_ROW, margin + 1 + CLAUSE_PITCH * k) for k in range(len(clauses))]
    sheet = Sheet()
    slots = [(c, sheet.place(gadgets.clause(), at)) for c, at in zip(clauses, corners, strict=True)]
    wires = {color: Wire(sheet, color, (row, 0)) for row, color in enumerate(COLORS)}
    switches: dict[int, Switch] = {}
    chained: Counter[Color] = Counter()
    row = VARIABLE_ROW
    for variable in sorted(uses):
        color = colors[variable]
        corner = row, VARIABLE_PITCH * chained[color] + 1
        switches[variable] = Switch(sheet.place(gadgets.variable(color), corner)[0], color)
        visits = [(corners[number], literal > 0) for number, literal in uses[variable]]
        wires[color] = _lay_variable(wires[color], corner, visits, (row, width - 2))
        chained[color] += 1
        row += 3
    length, sinks = _lay_ends(list(wires.values()), (row, margin), width)
    height = max(row for row, _ in sinks.values()) + 1
    damage = []
    for color in COLORS:
        damage.append(Source(color, Side.LEFT, height))
        height = lay_damage(sheet, color, height, length + 1, width).cell[0] + 1
    require_room(height, width)
    arrows = sheet.arrows(height, width)
    for cell in sinks.values():
        del arrows[cell]
    streams = tuple(Source(color, Side.LEFT, row) for row, color in enumerate(COLORS))
    board = Board(height, width, sinks, arrows)
    return Floorplan(board, streams, tuple(damage), length, switches, slots)


def _lay_variable(
    feed: Wire, corner: Cell, visits: Sequence[tuple[Cell, bool]], merge: Cell
) -> Wire:
    """Split a stream, lead each literal's path through its clauses, and join the paths again."""
    feed.to_column(corner[1] - 1)
    feed.to_row(corner[0] + 1)
    feed.sheet.place(gadgets.merge(feed.color), merge)
    for way, positive in enumerate((True, False)):
        path = replace(feed)
        path.through(gadgets.variable(feed.color), corner, way)
        for clause, sign in visits:
            if sign == positive:
                _visit(path, clause)
            else:
                _detour(path, clause, -2 if positive else 2)
        path.through(gadgets.merge(feed.color), merge, way)
    return path


def _visit(path: Wire, clause: Cell) -> None:
    row = path.cell[0]
    path.through(gadgets.clause(), clause, COLORS.index(path.color))
    path.to_row(row)


def _detour(path: Wire, clause: Cell, below: int) -> None:
    """Climb as many rows as the opposite literal does in this clause, so that the two paths
    keep one length. This path's row is `below` rows under that literal's."""
    row = path.cell[0]
    summit = 2 - COLORS.index(path.color)  # the row by which the color crosses a clause gadget
    top, column = shifted(clause, (summit + below, gadgets.clause().tile.width))
    path.to_column(column)
    path.to_row(top)
    path.to_column(column + 1)
    path.to_row(row)


def _lay_ends(wires: Sequence[Wire], corner: Cell, width: int) -> tuple[int, dict[Color, Cell]]:
    """Lengthen the streams, side by side, to one odd length; return it, and where they end."""
    row, column = corner
    share = width // len(wires)
    for k, wire in enumerate(wires):
        wire.to_column(column)
        wire.to_row(row + k)
        wire.to_column(k * share)
        wire.to_row(row + len(wires))
    length = (max(wire.steps for wire in wires) + 2) | 1
    for wire in wires:
        wire.wind((length - wire.steps) // 2 * 2, share)
        wire.to_row(wire.cell[0] + length - wire.steps)
    return length, {wire.color: wire.cell for wire in wires}
