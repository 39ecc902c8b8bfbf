"""Certificates of kind `board`: one board has, or has not, a layout that meets a goal."""

from typing import Any

from .clauses import DirectEncoding
from .lrat import check_proof
from .needs import MAX_STEPS, check_need, clauses_of, read_arrows
from .obstruction import check_obstruction
from .puzzle import Addition, Puzzle
from .reading import (
    Json,
    Opener,
    certificate,
    choice,
    integer,
    items,
    limited,
    record,
    require,
    within,
)
from .rules import GOALS, MAX_CELLS, Grid, Source, all_sources, check_layout, entrances, read_grid

MAX_LAYOUTS = 256


def read_source(grid: Grid, value: Any) -> Source:
    source = record(value, "a source", ("color", "side", "index"))
    color = choice(source["color"], "a source's color", list(grid.sinks.values()))
    side = choice(source["side"], "a source's side", entrances(grid))
    return color, side, integer(source["index"], "a source's index", 0, entrances(grid)[side] - 1)


def read_sources(grid: Grid, value: Any) -> list[Source]:
    sources = [read_source(grid, entry) for entry in items(value, "sources")]
    require(len(set(sources)) == len(sources), "a source is listed twice")
    return sources


def read_problem(fields: Json) -> tuple[Grid, str, list[Source]]:
    board = read_grid(fields["board"], "board")
    goal = choice(fields["goal"], "goal", GOALS)
    sources = read_sources(board, fields["sources"]) if "sources" in fields else all_sources(board)
    return board, goal, sources


def read_layout(board: Grid, value: Any) -> Grid:
    """The board with more arrows on it."""
    layout = read_grid(value, "layout")
    require(
        (layout.height, layout.width, layout.sinks) == (board.height, board.width, board.sinks),
        "the layout is for another board",
    )
    require(board.arrows.items() <= layout.arrows.items(), "the layout changes a pre-placed arrow")
    return layout


def read_solutions(puzzle: Puzzle, value: Any) -> list[Grid]:
    """Layouts that meet the goal, no two of them with the same paths."""
    within(len(items(value, "layouts")) <= MAX_LAYOUTS, f"more than {MAX_LAYOUTS} layouts")
    layouts = [read_layout(puzzle.grid, rows) for rows in value]
    for layout in layouts:
        check_layout(layout, puzzle.goal, puzzle.sources)
    if len(layouts) > 1:
        require(len(set(map(puzzle.paths, layouts))) == len(layouts), "two layouts are alike")
    return layouts


def read_needs(puzzle: Puzzle, value: Any) -> list[list[Addition]]:
    """Every layout that meets the goal has an arrow of each list."""
    needs, sources, fuel = [], set(puzzle.sources), iter(range(MAX_STEPS))
    for entry in items(value, "needs"):
        need = record(entry, "a need", ("source", "arrows"))
        source = read_source(puzzle.grid, need["source"])
        require(source in sources, "a need's source is not one of those listed")
        needs.append(read_arrows(puzzle.grid, source[0], need["arrows"]))
        check_need(puzzle, source, needs[-1], fuel)
    return needs


def describe(board: Grid) -> str:
    sinks = " ".join(f"{color}({row},{column})" for (row, column), color in board.sinks.items())
    arrows = f" and {counted(len(board.arrows), 'pre-placed arrow')}" if board.arrows else ""
    return f"the {board.height}x{board.width} board with sinks {sinks}{arrows}"


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def wanted(fields: Json, plural: bool = False) -> str:
    """What a certificate is about, such as "perfect layout"."""
    phrase = f"{fields['goal']} layout{'s' if plural else ''}"
    if "sources" in fields:
        phrase += f" for the {counted(len(fields['sources']), 'listed source')}"
    return phrase


def check(value: Json, opener: Opener) -> str:
    """`other_than` and `fewer_than` narrow the question, for counting and optimizing."""
    solvable = choice(value.get("verdict"), "verdict", ("sat", "unsat")) == "sat"
    evidence = "layout" if solvable else "proof" if "proof" in value else "obstruction"
    optional = ("sources", "other_than", "fewer_than", *(["needs"] if evidence == "proof" else []))
    fields = certificate(value, ("board", "goal", evidence), optional)
    puzzle = Puzzle(*read_problem(fields))
    statement = f"{describe(puzzle.grid)} has {'a' if solvable else 'no'} {wanted(fields)}"
    others, fewer_than = read_solutions(puzzle, fields.get("other_than", [])), None
    if others:
        statement += f" with other paths than the {len(others)} given"
    if "fewer_than" in fields:
        fewer_than = limited(fields["fewer_than"], "fewer_than", 0, MAX_CELLS)
        statement += f" that adds fewer than {counted(fewer_than, 'arrow')}"
    if evidence == "layout":
        (layout,) = read_solutions(puzzle, [fields["layout"]])
        known = set(map(puzzle.paths, others))
        require(not known or puzzle.paths(layout) not in known, "the layout's paths are not new")
        added = len(layout.arrows) - len(puzzle.grid.arrows)
        require(fewer_than is None or added < fewer_than, "the layout adds too many arrows")
    elif "needs" in fields:
        check_proof(clauses_of(read_needs(puzzle, fields["needs"]))[1], fields["proof"], opener)
    elif evidence == "proof":
        check_proof(DirectEncoding(puzzle, others, fewer_than).clauses, fields["proof"], opener)
    else:
        require("sources" not in fields, "an obstruction holds only when sources may be anywhere")
        check_obstruction(puzzle.grid, puzzle.goal, fields["obstruction"], {})
    return statement
