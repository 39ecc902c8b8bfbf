"""Lanes for cvc5: connectivity in layers, and exits shared out as a transportation problem."""

from itertools import combinations

from tgingtli.boards.problem import LayoutProblem
from tgingtli.encodings.builders import Script, any_of, total
from tgingtli.encodings.lane_network import Arc, Network
from tgingtli.encodings import lanes_z3 as z
from tgingtli.solving.model import Model
import os


def amo(script, network, taken):
    for arcs in network.at.values():
        for a, b in combinations(arcs, 2):
            script.add(f"(or (not {taken[a]}) (not {taken[b]}))")


def encode(problem: LayoutProblem) -> Model:
    network, script = Network(problem.board), Script("QF_LRA", eval(os.environ.get("OPT", "{}")))
    taken = {arc: script.var("Bool", "exit", *arc.tail, *arc.cell) for arc in network.arcs}
    for constraint in (amo, *z.CONSTRAINTS[1:]):
        constraint(script, network, taken)
    return script.model(*network.reading(taken))
