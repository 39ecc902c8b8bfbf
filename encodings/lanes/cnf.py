"""Lanes for CDCL solvers: a literal for each arc, and no cycle in their transitive closure."""

from collections.abc import Callable, Sequence
from functools import cache, partial

from tgingtli.encodings.builders import Cnf
from tgingtli.encodings.lanes.network import Arc, Network
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Model

Literals = dict[Arc, int]


def a_cell_holds_one_arrow(cnf: Cnf, network: Network, taken: Literals) -> None:
    for cell, arcs in network.at.items():
        vertical = cnf.var("vertical", cell)
        for arc in arcs:
            cnf.add(-taken[arc], vertical if arc.vertical else -vertical)
        for way in (True, False):
            cnf.at_most_one(taken[arc] for arc in arcs if arc.vertical is way)


def a_lane_with_packets_has_an_exit(cnf: Cnf, network: Network, taken: Literals) -> None:
    for lane, exits in network.exits.items():
        leaving = [taken[arc] for arc in exits]
        if lane in network.inner:
            for arc in network.entries[lane]:
                cnf.add(-taken[arc], *leaving)
        else:
            cnf.add(*leaving)


def no_lane_leads_to_itself(cnf: Cnf, network: Network, taken: Literals) -> None:
    """Every cycle has a row lane on it, so only those are tracked as targets."""
    arcs = [(arc.tail, arc.head, -taken[arc]) for arc in network.arcs if not arc.head.is_root]
    for target in sorted(network.rows):
        leads = cache(partial(cnf.var, "leads", target))
        cnf.add(-leads(target))
        cnf.clauses += [
            [absent, leads(tail)] if head == target else [absent, -leads(head), leads(tail)]
            for tail, head, absent in arcs
            if tail.color is target.color
        ]


def some_arrow_enters_each_root(cnf: Cnf, network: Network, taken: Literals) -> None:
    """Implied."""
    for root in network.roots():
        cnf.add(*(taken[arc] for arc in network.entries[root]))


def a_stretch_has_room_for_its_exits(cnf: Cnf, network: Network, _: Literals) -> None:
    """Implied. Without these counts a refutation is a pigeonhole argument."""
    for cells, is_row, demand in network.stretches():
        crosswise = [cnf.var("vertical", cell) * (1 if is_row else -1) for cell in cells]
        cnf.at_least(demand, crosswise)


def the_board_has_room_for_all_exits(cnf: Cnf, network: Network, _: Literals) -> None:
    """Implied. Parallel stretches share no cell, so their demands add up. Both sums bound one
    counter: with one each, it takes a solver minutes to relate the two."""
    if not network.crowded:
        return
    stretches = network.stretches()
    cells = sorted({cell for stretch in stretches for cell in stretch.cells})
    in_rows = sum(stretch.demand for stretch in stretches if stretch.is_row)
    in_columns = len(network.outer) - in_rows
    cnf.between(in_rows, len(cells) - in_columns, [cnf.var("vertical", cell) for cell in cells])


FIRST_REVISION = (
    a_cell_holds_one_arrow,
    a_lane_with_packets_has_an_exit,
    no_lane_leads_to_itself,
    some_arrow_enters_each_root,
    a_stretch_has_room_for_its_exits,
)
"""Stored maps name the model of exactly these by its hash."""
CONSTRAINTS = (*FIRST_REVISION, the_board_has_room_for_all_exits)


def encode(
    problem: LayoutProblem, constraints: Sequence[Callable[..., None]] = CONSTRAINTS
) -> Model:
    network, cnf = Network(problem.board), Cnf()
    taken = {arc: cnf.var(arc) for arc in network.arcs}
    for constraint in constraints:
        constraint(cnf, network, taken)
    return cnf.model(*network.reading(taken))


EARLIER = (partial(encode, constraints=FIRST_REVISION),)
