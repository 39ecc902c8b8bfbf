"""Why a board has no layout, in words and marks, whichever evidence its certificate holds."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import count, islice

from tgingtli.boards.board import Board, Cell, Source
from tgingtli.boards.needs import Need
from tgingtli.boards.obstruction import Cases, explain, leaves, obstruction_from_json
from tgingtli.boards.packets import Goal, Trip, grid_of, trace
from tgingtli.checkers.needs import Roaming
from tgingtli.checkers.puzzle import step
from tgingtli.checkers.rules import GOALS, LOOP, OFF_BOARD, STEPS, WRONG_SINK, enter
from tgingtli.files import Json

_LISTED = 8
_NEAR = 20_000
"""A sink with more states round it is not called shut in. This keeps the wording quick."""
_ENDS = {
    LOOP: "runs into a loop of placed arrows",
    OFF_BOARD: "runs off the board",
    WRONG_SINK: "runs into another color's sink",
}


@dataclass(frozen=True)
class Reason:
    """One case of an argument."""

    text: str
    marked: frozenset[Cell]
    cases: Cases = field(default_factory=dict)
    trips: tuple[Trip, ...] = ()
    """Packets that the text speaks of, as they run now."""


def reasons_in(fields: Json, board: Board) -> list[Reason]:
    """From a certificate about this board that the checkers have accepted. A layout has no
    reasons, and neither has a bare proof."""
    if "obstruction" in fields:
        obstruction = obstruction_from_json(fields["obstruction"])
        texts = explain(board, Goal(fields["goal"]), obstruction)
        pairs = zip(leaves(obstruction), texts, strict=True)
        return [Reason(text, shortage.marked, cases) for (cases, shortage), text in pairs]
    if "needs" not in fields:
        return []
    needs, goal = list(map(Need.from_json, fields["needs"])), Goal(fields["goal"])
    hopeless = next((need for need in needs if not need.arrows), None)
    return [_stranded(board, goal, hopeless) if hopeless else _contest(goal, needs)]


def _stranded(board: Board, goal: Goal, need: Need) -> Reason:
    """No added arrow helps this packet: its sink is shut in, or else it is itself."""
    grid, source = grid_of(board), need.source
    roaming = Roaming(grid, source.color, lambda _cell, _way: True, count())
    homeward, home = roaming.homeward(), set()
    for _ in islice(roaming.onward(enter(grid, source.side, source.index)), _NEAR):
        if state := next(homeward, None):
            home.add(state)
        elif LOOP not in GOALS[goal]:
            around = {step(cell, way) for cell, _ in home for way in STEPS}
            walls = {c for c in around if c in grid.arrows and grid.arrows[c][0] == source.color}
            walls -= {cell for cell, _ in home}
            walls |= (around & grid.sinks.keys()) - {roaming.sink}
            text = (
                f"The {source.color.word} sink is shut in{' by ' * bool(walls)}{_cells(walls)}. "
                f"Whatever the free cells hold, {_packet(source)} cannot reach it."
            )
            return Reason(text, frozenset(walls))
    trip = trace(board, source)
    text = f"{_packet(source)} {_ENDS[trip.end]}, and no arrow on a free cell can save it."
    return Reason(text[0].upper() + text[1:], frozenset(trip.path), trips=(trip,))


def _contest(goal: Goal, needs: Sequence[Need]) -> Reason:
    marked = frozenset(cell for need in needs for cell, _, _ in need.arrows)
    cells = "marked cell" if len(marked) == 1 else f"{len(marked):,} marked cells"
    lines = [
        f"Too few free cells are left: no way of filling the {cells} "
        f"meets {'both' if len(needs) == 2 else f'all {len(needs)}'} of these needs."
    ]
    lines += [f"To {goal.aim}, {_packet(n.source)} needs {_arrows(n)}." for n in needs[:_LISTED]]
    if rest := Counter(need.source.color.word for need in needs[_LISTED:]):
        shares = ", ".join(f"{number} {color}" for color, number in rest.items())
        lines.append(f"The certificate lists the others: {shares}.")
    return Reason("\n".join(lines), marked)


def _arrows(need: Need) -> str:
    """Such as "g< or g> on (2,6) or (3,6); or g^ on (4,4)"."""
    names: dict[Cell, list[str]] = defaultdict(list)
    for cell, color, way in need.arrows:
        names[cell].append(color.lower() + way)
    places: dict[str, list[Cell]] = defaultdict(list)
    for cell, arrows in names.items():
        places[" or ".join(arrows)].append(cell)
    return "; or ".join(f"{arrows} on {_cells(cells, 'or')}" for arrows, cells in places.items())


def _packet(source: Source) -> str:
    return f"the {source.color.word} packet from {source.edge},"


def _cells(cells: Collection[Cell], joint: str = "and") -> str:
    words = [f"({row},{column})" for row, column in sorted(cells)]
    if len(words) > _LISTED:
        words = [*words[: _LISTED - 1], f"{len(words) - _LISTED + 1:,} more"]
    return f"{', '.join(words[:-1])} {joint} {words[-1]}" if len(words) > 1 else "".join(words)
