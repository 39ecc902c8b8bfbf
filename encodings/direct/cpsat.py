"""The rules for CP-SAT, as a network flow. Each source sends one unit, which is conserved.

All the flow of a state goes one way, so a loop has no way out, and no flow can enter it.
"""

from ortools.sat.python.cp_model import CpModel, IntVar

from tgingtli.checkers.puzzle import Addition, Stop
from tgingtli.encodings.direct.maze import Flow, Maze, reading
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Model

Literals = dict[Addition, IntVar]


def a_cell_holds_one_arrow(model: CpModel, maze: Maze, placed: Literals) -> None:
    for arrows in maze.at.values():
        model.add_at_most_one(placed[arrow] for arrow in arrows)


def packets_are_conserved(model: CpModel, flow: Flow, placed: Literals) -> None:
    """`moving[cell, heading, way]` packets come with that heading and leave that way. The
    constraints are all linear, so that the relaxation guides the search."""
    packets = flow.starts.total()
    moving = {
        (cell, heading, way): model.new_int_var(0, packets * flow.allows(stop), "")
        for cell, ways in flow.ways.items()
        for heading in flow.headings(cell)
        for way, stop in ways.items()
    }
    for cell, ways in flow.ways.items():
        arrows, headings = {way: placed[cell, flow.color, way] for way in ways}, flow.headings(cell)
        for heading in headings:
            causes = flow.causes[cell, heading]
            arriving = sum(moving[c, old, way] for c, way in causes for old in flow.headings(c))
            leaving = sum(moving[cell, heading, way] for way in ways)
            model.add(leaving == arriving + flow.starts[cell, heading])
            turned = sum(arrows[way] for way in ways if way != heading)
            model.add(moving[cell, heading, heading] <= packets * (1 - turned))
        for way in ways:
            turning = sum(moving[cell, heading, way] for heading in headings if heading != way)
            model.add(turning <= packets * arrows[way])


def packets_spread(model: CpModel, flow: Flow, placed: Literals) -> None:
    """Where loops are allowed, it is enough to know which states some packet is in."""
    met: dict[Stop, IntVar] = {
        stop: model.new_bool_var("") for stop in (*flow.starts, *flow.causes)
    }
    model.add_bool_and(met[start] for start in flow.starts)
    model.add_bool_and(~met[stop] for stop in met if not flow.allows(stop))
    for cell, ways in flow.ways.items():
        for heading in flow.headings(cell):
            turning = {way: placed[cell, flow.color, way] for way in ways if way != heading}
            model.add_bool_or(~met[cell, heading], *turning.values(), met[ways[heading]])
            for way, arrow in turning.items():
                model.add_bool_or(~met[cell, heading], ~arrow, met[ways[way]])


def packets_meet_the_goal(model: CpModel, maze: Maze, placed: Literals) -> None:
    for flow in maze.flows:
        model.add(all(map(flow.allows, flow.starts)))
        (packets_spread if flow.may_loop else packets_are_conserved)(model, flow, placed)


def turns_are_made(model: CpModel, maze: Maze, placed: Literals) -> None:
    """Implied. With these in the linear relaxation, it does the counting."""
    for arrows in (*maze.turns(), *maze.last_turns()):
        model.add_bool_or(placed[arrow] for arrow in arrows)


def the_layout_is_new_and_small(model: CpModel, maze: Maze, placed: Literals) -> None:
    for turning, absent in maze.excluded:
        model.add_bool_or([~placed[a] for a in turning] + [placed[a] for a in absent])
    if maze.most is not None:
        model.add(sum(placed.values()) <= maze.most)


CONSTRAINTS = (
    a_cell_holds_one_arrow,
    packets_meet_the_goal,
    turns_are_made,
    the_layout_is_new_and_small,
)


def encode(problem: LayoutProblem) -> Model:
    maze, model = Maze(problem), CpModel()
    placed = {arrow: model.new_bool_var("") for arrow in maze.additions}
    for constraint in CONSTRAINTS:
        constraint(model, maze, placed)
    sizes = len(model.proto.variables), len(model.proto.constraints)
    return Model(model, *sizes, *reading(problem, {a: placed[a].index for a in placed}))
