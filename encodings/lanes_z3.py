"""Lanes for Z3: pseudo-Boolean constraints on arcs, ranks that fall along each arc, and a
real shadow of each cell's orientation, so that the simplex method does the counting."""

from tgingtli.boards.problem import LayoutProblem
from tgingtli.encodings.builders import Script, any_of, total
from tgingtli.encodings.lane_network import Arc, Network
from tgingtli.solving.model import Model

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
    for arc in network.arcs:
        if not arc.head.is_root:
            tail, head = (script.var("Real", "rank", *lane) for lane in (arc.tail, arc.head))
            script.add(f"(=> {taken[arc]} (>= {tail} (+ {head} 1.0)))")


def some_arrow_enters_each_root(script: Script, network: Network, taken: Symbols) -> None:
    """Implied."""
    for root in network.roots():
        script.add(any_of(taken[arc] for arc in network.entries[root]))


def a_stretch_has_room_for_its_exits(script: Script, network: Network, taken: Symbols) -> None:
    """Implied. A cell's shadow is 1 under a vertical arrow, and 0 under a horizontal one."""
    shadow = {cell: script.var("Real", "vertical", *cell) for cell in network.at}
    for cell, arcs in network.at.items():
        script.add(f"(<= 0.0 {shadow[cell]} 1.0)")
        for way, bound in ((True, f"(>= {shadow[cell]} 1.0)"), (False, f"(<= {shadow[cell]} 0.0)")):
            script.add(f"(=> {any_of(taken[arc] for arc in arcs if arc.vertical is way)} {bound})")
    for cells, is_row, demand in network.stretches():
        crosswise = [shadow[cell] if is_row else f"(- 1.0 {shadow[cell]})" for cell in cells]
        script.add(f"(>= {total(crosswise, '0.0')} {demand}.0)")


CONSTRAINTS = (
    a_cell_holds_one_arrow,
    a_lane_with_packets_has_an_exit,
    rank_falls_along_an_arc,
    some_arrow_enters_each_root,
    a_stretch_has_room_for_its_exits,
)


def encode(problem: LayoutProblem) -> Model:
    network, script = Network(problem.board), Script("ALL")
    taken = {arc: script.var("Bool", "exit", *arc.tail, *arc.cell) for arc in network.arcs}
    for constraint in CONSTRAINTS:
        constraint(script, network, taken)
    return script.model(*network.reading(taken))
