"""Lanes for cvc5: a total coloring, in which each lane is supported by one of lower potential.

No variable stands for an arc. Each cell has an orientation and a color in binary, so it
holds one arrow by construction. cvc5's time goes mostly into reading, so the text is terse.
"""

from collections.abc import Callable, Sequence
from functools import partial

from tgingtli.boards.board import Cell, Color
from tgingtli.boards.lanes import direct_arrows
from tgingtli.encodings.builders import Script, all_of, any_of, at_least, literal
from tgingtli.encodings.lanes.network import Arc, Network
from tgingtli.encodings.lanes.shares import the_stretches_share_out_the_cells
from tgingtli.files import Json
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Model, Values, Variable

OPTIONS = {
    "decision": "internal",  # the default heuristic takes seconds on a 7x8 board
    "simplification": "none",
    "static-learning": "false",
    "sat-solver": "minisat",
    "arith-prop": "none",
    "unate-lemmas": "none",
}


def _bits(script: Script, network: Network, cell: Cell) -> list[str]:
    width = (len(network.board.sinks) - 1).bit_length()
    return [script.var("Bool", "bit", place, *cell) for place in range(width)]


def _oriented(script: Script, cell: Cell, vertical: bool) -> str:
    return literal(script.var("Bool", "vertical", *cell), vertical)


def _holds(script: Script, network: Network, arc: Arc) -> list[str]:
    """The literals which say that the arc's cell has the arc's color and orientation."""
    code = list(network.board.sinks).index(arc.tail.color)
    bits = enumerate(_bits(script, network, arc.cell))
    color = [literal(bit, code >> place & 1) for place, bit in bits]
    return [_oriented(script, arc.cell, arc.vertical), *color]


def _descends(script: Script, network: Network, arc: Arc) -> list[str]:
    """Rows win ties, so that one atom serves both arcs of a cell."""
    if arc.head.is_root:
        return []
    tail, head = (script.var("Real", "potential", *lane) for lane in (arc.tail, arc.head))
    lower = f"(>= {tail} {head})" if arc.vertical else f"(not (>= {head} {tail}))"
    return [lower, script.var("Bool", "used", *arc.head)] if arc.head in network.inner else [lower]


def a_lane_with_packets_is_supported(script: Script, network: Network) -> None:
    for lane, exits in network.exits.items():
        support = any_of(
            all_of([*_holds(script, network, arc), *_descends(script, network, arc)])
            for arc in exits
        )
        optional = lane in network.inner
        script.add(f"(=> {script.var('Bool', 'used', *lane)} {support})" if optional else support)


def some_arrow_enters_each_root(script: Script, network: Network) -> None:
    """Implied."""
    for root in network.roots():
        script.add(any_of(all_of(_holds(script, network, arc)) for arc in network.entries[root]))


def a_stretch_has_room_for_its_exits(script: Script, network: Network) -> None:
    """Implied."""
    for cells, is_row, demand in network.stretches():
        script.add(at_least(demand, (_oriented(script, cell, is_row) for cell in cells)))


FIRST_REVISION = (
    a_lane_with_packets_is_supported,
    some_arrow_enters_each_root,
    a_stretch_has_room_for_its_exits,
)
"""Stored maps name the model of exactly these by its hash."""
CONSTRAINTS = (*FIRST_REVISION, the_stretches_share_out_the_cells)


def encode(
    problem: LayoutProblem, constraints: Sequence[Callable[..., None]] = CONSTRAINTS
) -> Model:
    network, script = Network(problem.board), Script("QF_LRA", OPTIONS)
    for constraint in constraints:
        constraint(script, network)
    colors: list[Color] = list(problem.board.sinks)
    bits = {cell: _bits(script, network, cell) for cell in network.at}

    def decode(values: Values) -> Json:
        codes = {
            cell: sum(bool(values.get(bit)) << place for place, bit in enumerate(bits[cell]))
            for cell in bits
        }
        coloring = {cell: colors[code] for cell, code in codes.items() if code < len(colors)}
        return {"layout": direct_arrows(problem.board, coloring, network.graphs).rows()}

    legend: dict[Variable, str] = {
        bit: f"bit {place} of the color of {cell}, from 0: {' '.join(colors)}"
        for cell in bits
        for place, bit in enumerate(bits[cell])
    }
    return script.model(decode, legend)


EARLIER = (partial(encode, constraints=FIRST_REVISION),)
