"""The rules for cvc5: a clock runs along each packet's way, so that no way closes on itself.

A cell has a Boolean for each color and two for a direction, and its arrows are defined from
those. Only arrows and runs carry a time; the states between them are Boolean.
"""

from itertools import combinations

from tgingtli.checkers.puzzle import Addition, State, Stop
from tgingtli.encodings.builders import Script, all_of, any_of, at_least, literal, total
from tgingtli.encodings.direct.maze import WORDS, Flow, Maze, reading, symbols
from tgingtli.encodings.lanes.cvc5 import OPTIONS
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Model

Symbols = dict[Addition, str]


def an_arrow_is_a_color_and_a_direction(script: Script, maze: Maze, placed: Symbols) -> None:
    for cell, arrows in maze.at.items():
        colors = {color: script.var("Bool", "painted", color, *cell) for _, color, _ in arrows}
        vertical, forward = (script.var("Bool", word, *cell) for word in ("vertical", "forward"))
        for first, second in combinations(colors.values(), 2):
            script.add(f"(not (and {first} {second}))")
        for _, color, way in arrows:
            parts = [colors[color], literal(vertical, way in "^v"), literal(forward, way in "v>")]
            script.add(f"(= {placed[cell, color, way]} {all_of(parts)})")


def _move(script: Script, flow: Flow, placed: Symbols) -> None:
    def arrives(stop: Stop) -> str:
        if isinstance(stop, str):
            return "true" if flow.allows(stop) else "false"
        return script.var("Bool", "arrives", flow.color, *stop[0], WORDS[stop[1]])

    def time(stop: State) -> str:
        return script.var("Real", "time", flow.color, *stop[0], WORDS[stop[1]])

    script.add(all_of(map(arrives, flow.starts)))
    for cell, ways in flow.ways.items():
        painted = script.var("Bool", "painted", flow.color, *cell)
        met = script.var("Bool", "met", flow.color, *cell)
        turn = script.var("Real", "turn", flow.color, *cell)
        for heading in flow.headings(cell):
            here, stop = (cell, heading), ways[heading]
            turning, passing = [met], [arrives(stop)]
            if not flow.may_loop:
                turning.append(f"(<= {time(here)} {turn})")
                if not isinstance(stop, str):
                    passing.append(f"(< {time(here)} {time(stop)})")
            script.add(f"(=> {arrives(here)} (ite {painted} {all_of(turning)} {all_of(passing)}))")
        for way, stop in ways.items():
            onward = [arrives(stop)]
            if not flow.may_loop and not isinstance(stop, str):
                onward.append(f"(< {turn} {time(stop)})")
            script.add(f"(=> (and {met} {placed[cell, flow.color, way]}) {all_of(onward)})")


def packets_move_on(script: Script, maze: Maze, placed: Symbols) -> None:
    for flow in maze.flows:
        _move(script, flow, placed)


def turns_are_made(script: Script, maze: Maze, placed: Symbols) -> None:
    """Implied."""
    for arrows in (*maze.turns(), *maze.last_turns()):
        script.add(any_of(placed[arrow] for arrow in arrows))
    for across, cells, count in maze.puzzle.crowds():
        if count > 1:
            vertical = (script.var("Bool", "vertical", *cell) for cell in cells)
            script.add(at_least(count, [literal(term, across == "^v") for term in vertical]))


def the_layout_is_new_and_small(script: Script, maze: Maze, placed: Symbols) -> None:
    for turning, absent in maze.excluded:
        script.add(any_of([*(f"(not {placed[a]})" for a in turning), *(placed[a] for a in absent)]))
    if maze.most is not None:
        costs = (f"(ite {any_of(placed[a] for a in at)} 1.0 0.0)" for at in maze.at.values())
        script.add(f"(< {total(costs, '0.0')} {maze.most + 1}.0)")


CONSTRAINTS = (
    an_arrow_is_a_color_and_a_direction,
    packets_move_on,
    turns_are_made,
    the_layout_is_new_and_small,
)


def encode(problem: LayoutProblem) -> Model:
    # Given sources leave most cells unvisited, and "justification" does not decide those.
    decision = "internal" if problem.sources is None else "justification"
    maze, script = Maze(problem), Script("QF_LRA", OPTIONS | {"decision": decision})
    placed = symbols(script, maze.additions)
    for constraint in CONSTRAINTS:
        constraint(script, maze, placed)
    return script.model(*reading(problem, placed))
