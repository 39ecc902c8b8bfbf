"""Lanes for Z3: its cardinality constraints on arcs, and integer ranks that fall along each."""

from collections.abc import Callable, Sequence
from functools import partial

from tgingtli.boards.board import Cell
from tgingtli.encodings.builders import Script, any_of, literal
from tgingtli.encodings.lanes.network import Arc, Network
from tgingtli.encodings.lanes.shares import the_stretches_share_out_the_cells
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Model

Symbols = dict[Arc, str]


def a_cell_holds_one_arrow(script: Script, network: Network, taken: Symbols) -> None:
    for arcs in network.at.values():
        if len(arcs) > 1:
            script.add(f"((_ at-most 1) {' '.join(taken[arc] for arc in arcs)})")


def a_lane_with_packets_has_an_exit(script: Script, network: Network, taken: Symbols) -> None:
    for lane, exits in network.exits.items():
        entering = [taken[arc] for arc in network.entries[lane]]
        has_packets = any_of(entering) if lane in network.inner else "true"
        script.add(f"(=> {has_packets} {any_of(taken[arc] for arc in exits)})")


def rank_falls_along_an_arc(script: Script, network: Network, taken: Symbols) -> None:
    """From a column to a row it may stay level, so that one atom serves both arcs of a cell."""
    for arc in network.arcs:
        if not arc.head.is_root:
            tail, head = (script.var("Int", "rank", *lane) for lane in (arc.tail, arc.head))
            falls = f"(> {tail} {head})" if arc.vertical else f"(not (> {head} {tail}))"
            script.add(f"(=> {taken[arc]} {falls})")


def some_arrow_enters_each_root(script: Script, network: Network, taken: Symbols) -> None:
    """Implied."""
    for root in network.roots():
        script.add(any_of(taken[arc] for arc in network.entries[root]))


def a_stretch_has_room_for_its_exits(script: Script, network: Network, taken: Symbols) -> None:
    """Implied. Without these counts a refutation is a pigeonhole argument."""

    def oriented(cell: Cell, vertical: bool) -> str:
        return literal(script.var("Bool", "vertical", *cell), vertical)

    for arc in network.arcs:
        script.add(f"(=> {taken[arc]} {oriented(arc.cell, arc.vertical)})")
    for cells, is_row, demand in network.stretches():
        if cells:
            script.add(f"((_ at-least {demand}) {' '.join(oriented(c, is_row) for c in cells)})")


FIRST_REVISION = (
    a_cell_holds_one_arrow,
    a_lane_with_packets_has_an_exit,
    rank_falls_along_an_arc,
    some_arrow_enters_each_root,
    a_stretch_has_room_for_its_exits,
)
"""Stored maps name the model of exactly these by its hash."""
CONSTRAINTS = (*FIRST_REVISION, the_stretches_share_out_the_cells)


def encode(
    problem: LayoutProblem, constraints: Sequence[Callable[..., None]] = CONSTRAINTS
) -> Model:
    network, script = Network(problem.board), Script("ALL")
    taken = {arc: script.var("Bool", "exit", *arc.tail, *arc.cell) for arc in network.arcs}
    for constraint in constraints:
        constraint(script, network, taken)
    return script.model(*network.reading(taken))


EARLIER = (partial(encode, constraints=FIRST_REVISION),)
