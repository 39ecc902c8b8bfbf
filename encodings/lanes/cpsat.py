"""Lanes for CP-SAT: an arborescence for each color, with an integer depth for each lane.

Its linear relaxation does the counting, so that no count need be spelled out.
"""

from ortools.sat.python.cp_model import CpModel, IntVar

from tgingtli.encodings.lanes.network import Arc, Network
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Model

Literals = dict[Arc, IntVar]


def a_cell_holds_one_arrow(model: CpModel, network: Network, taken: Literals) -> None:
    for arcs in network.at.values():
        model.add_at_most_one(taken[arc] for arc in arcs)


def a_lane_with_packets_has_one_exit(model: CpModel, network: Network, taken: Literals) -> None:
    for lane, exits in network.exits.items():
        leaving = [taken[arc] for arc in exits]
        if lane in network.inner:
            shut = model.new_bool_var("")
            leaving.append(shut)
            for arc in network.entries[lane]:
                model.add_implication(shut, ~taken[arc])
        model.add_exactly_one(leaving)


def a_lane_is_deeper_than_its_parent(model: CpModel, network: Network, taken: Literals) -> None:
    most = max(graph.count for graph in network.graphs)
    depth = {lane: model.new_int_var(1, most, "") for lane in network.exits}
    for arc in network.arcs:
        if not arc.head.is_root:
            model.add(depth[arc.tail] > depth[arc.head]).only_enforce_if(taken[arc])


def some_arrow_enters_each_root(model: CpModel, network: Network, taken: Literals) -> None:
    """Implied."""
    for root in network.roots():
        model.add_bool_or(taken[arc] for arc in network.entries[root])


CONSTRAINTS = (
    a_cell_holds_one_arrow,
    a_lane_with_packets_has_one_exit,
    a_lane_is_deeper_than_its_parent,
    some_arrow_enters_each_root,
)


def encode(problem: LayoutProblem) -> Model:
    network, model = Network(problem.board), CpModel()
    taken = {arc: model.new_bool_var("") for arc in network.arcs}
    for constraint in CONSTRAINTS:
        constraint(model, network, taken)
    sizes = len(model.proto.variables), len(model.proto.constraints)
    return Model(model, *sizes, *network.reading({arc: taken[arc].index for arc in taken}))
