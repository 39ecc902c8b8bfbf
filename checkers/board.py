"""Certificates of kind `board`: one board has, or has not, a layout that meets a goal."""

from typing import Any

from .obstruction import check_obstruction
from .reading import Json, Opener, certificate, choice, integer, items, record, require
from .rules import GOALS, Grid, Source, all_sources, check_layout, entrances, read_grid


def read_sources(grid: Grid, value: Any) -> list[Source]:
    sources = []
    for entry in items(value, "sources"):
        source = record(entry, "a source", ("color", "side", "index"))
        color = choice(source["color"], "a source's color", list(grid.sinks.values()))
        side = choice(source["side"], "a source's side", entrances(grid))
        index = integer(source["index"], "a source's index", 0, entrances(grid)[side] - 1)
        sources.append((color, side, index))
    require(len(set(sources)) == len(sources), "a source is listed twice")
    return sources


def read_problem(fields: Json) -> tuple[Grid, str, list[Source]]:
    board = read_grid(fields["board"], "board")
    goal = choice(fields["goal"], "goal", GOALS)
    given = "sources" in fields
    return board, goal, read_sources(board, fields["sources"]) if given else all_sources(board)


def read_layout(board: Grid, value: Any) -> Grid:
    """The board with more arrows on it."""
    layout = read_grid(value, "layout")
    require(
        (layout.height, layout.width, layout.sinks) == (board.height, board.width, board.sinks),
        "the layout is for another board",
    )
    require(board.arrows.items() <= layout.arrows.items(), "the layout changes a pre-placed arrow")
    return layout


def describe(board: Grid) -> str:
    sinks = " ".join(f"{color}({row},{column})" for (row, column), color in board.sinks.items())
    arrows = f" and {len(board.arrows)} pre-placed arrows" if board.arrows else ""
    return f"the {board.height}x{board.width} board with sinks {sinks}{arrows}"


def check(value: Json, opener: Opener) -> str:
    solvable = choice(value.get("verdict"), "verdict", ("sat", "unsat")) == "sat"
    evidence = "layout" if solvable else "obstruction"
    fields = certificate(value, ("board", "goal", evidence), ("sources",))
    board, goal, sources = read_problem(fields)
    if evidence == "layout":
        check_layout(read_layout(board, fields["layout"]), goal, sources)
    else:
        require("sources" not in fields, "an obstruction holds only when sources may be anywhere")
        check_obstruction(board, goal, fields["obstruction"], {})
    wanted = f"{goal} layout"
    if "sources" in fields:
        wanted = f"layout that is {goal} for the {len(sources)} listed sources"
    return f"{describe(board)} has {'a' if solvable else 'no'} {wanted}"
