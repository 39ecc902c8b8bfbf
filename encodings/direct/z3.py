"""The rules for Z3: a packet's state is *safe* if the next one is, and nearer to the sink."""

from tgingtli.boards.board import Cell
from tgingtli.checkers.puzzle import Addition, Stop
from tgingtli.encodings.builders import Script, all_of, any_of, total
from tgingtli.encodings.direct.maze import WORDS, Maze, reading, symbols
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Model

Symbols = dict[Addition, str]


def _at_most(count: int, terms: list[str]) -> str:
    if count < 0:
        return "false"
    return f"((_ at-most {count}) {' '.join(terms)})" if len(terms) > count else "true"


def a_cell_holds_one_arrow(script: Script, maze: Maze, placed: Symbols) -> None:
    for arrows in maze.at.values():
        script.add(_at_most(1, [placed[arrow] for arrow in arrows]))


def sources_are_safe(script: Script, maze: Maze, placed: Symbols) -> None:
    def safe(color: str, stop: Stop, nearer_than: str = "") -> str:
        if isinstance(stop, str):
            return "true" if stop in maze.puzzle.ends else "false"
        name = (color, *stop[0], WORDS[stop[1]])
        terms = [script.var("Bool", "safe", *name)]
        if nearer_than:
            terms.append(f"(< {script.var('Real', 'distance', *name)} {nearer_than})")
        return all_of(terms)

    for flow in maze.flows:
        script.add(all_of(safe(flow.color, start) for start in flow.starts))
        for cell, ways in flow.ways.items():
            arrows = {way: placed[cell, flow.color, way] for way in ways}
            for heading in flow.headings(cell):
                name = (flow.color, *cell, WORDS[heading])
                distance = "" if flow.may_loop else script.var("Real", "distance", *name)
                turned = any_of(arrows[way] for way in ways if way != heading)
                for way, stop in ways.items():
                    goes = f"(not {turned})" if way == heading else arrows[way]
                    here, onward = (
                        safe(flow.color, (cell, heading)),
                        safe(flow.color, stop, distance),
                    )
                    script.add(f"(=> (and {here} {goes}) {onward})")


def turns_are_made(script: Script, maze: Maze, placed: Symbols) -> None:
    """Implied. A cell's real shadow is 1 under a vertical arrow and 0 under a horizontal
    one, so that the simplex method does the counting."""
    for arrows in (*maze.turns(), *maze.last_turns()):
        script.add(any_of(placed[arrow] for arrow in arrows))
    shadows: dict[Cell, str] = {}
    for across, cells, count in maze.puzzle.crowds():
        if count > 1:
            shadows |= {cell: script.var("Real", "vertical", *cell) for cell in cells}
            crosswise = [shadows[c] if across == "^v" else f"(- 1.0 {shadows[c]})" for c in cells]
            script.add(f"(>= {total(crosswise)} {count}.0)")
    for cell, shadow in shadows.items():
        script.add(f"(<= 0.0 {shadow} 1.0)")
        for arrow in maze.at.get(cell, ()):
            bound = f"(>= {shadow} 1.0)" if arrow[2] in "^v" else f"(<= {shadow} 0.0)"
            script.add(f"(=> {placed[arrow]} {bound})")


def the_layout_is_new_and_small(script: Script, maze: Maze, placed: Symbols) -> None:
    for turning, absent in maze.excluded:
        same = [*(placed[a] for a in turning), *(f"(not {placed[a]})" for a in absent)]
        script.add(f"(not {all_of(same)})")
    if maze.most is not None:
        script.add(_at_most(maze.most, list(placed.values())))


CONSTRAINTS = (
    a_cell_holds_one_arrow,
    sources_are_safe,
    turns_are_made,
    the_layout_is_new_and_small,
)


def encode(problem: LayoutProblem) -> Model:
    maze, script = Maze(problem), Script("ALL")
    placed = symbols(script, maze.additions)
    for constraint in CONSTRAINTS:
        constraint(script, maze, placed)
    return script.model(*reading(problem, placed))
