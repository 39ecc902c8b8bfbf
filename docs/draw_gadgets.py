"""`python docs/draw_gadgets.py FOLDER` draws the gadgets of the reductions."""

import sys
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from tgingtli.boards.board import Arrow, Board, Cell, Source
from tgingtli.boards.packets import trace
from tgingtli.files import write_text
from tgingtli.formulas.formula import COLORS
from tgingtli.game.routes import reach
from tgingtli.pictures.svg import board_svg, center, label
from tgingtli.reductions import gadgets, qbf
from tgingtli.reductions.floorplan import lay_out
from tgingtli.reductions.game import arrows_for

RED, GREEN, BLUE = COLORS


def picture(
    board: Board, sources: Iterable[Source], title: str, placed: Mapping[Cell, Arrow] | None = None
) -> str:
    """Free cells are hatched. Arrows that no packet can reach are left out, and with the
    player's arrows `placed` the packets' paths are drawn."""
    sources = sorted(set(sources))
    free = set(board.free_cells())
    reached = frozenset().union(*(reach(board, source).cells for source in sources))
    arrows = {cell: arrow for cell, arrow in board.arrows.items() if cell in reached}
    shown = replace(board, arrows={**arrows, **(placed or {})})
    trips = [] if placed is None else [trace(shown, source) for source in sources]
    marks = "".join(_question(cell) for cell in sorted(free - set(shown.arrows)))
    return board_svg(shown, title=title, marked=free, trips=trips, sources=sources, overlay=marks)


def _question(cell: Cell) -> str:
    x, y = center(cell)
    return f'<circle cx="{x}" cy="{y}" r="11" fill="#fff"/>' + label(cell, "?", "#111", 19)


def gadget_picture(gadget: gadgets.Gadget) -> str:
    sources = (passage.source for passage in gadget.passages)
    return picture(gadget.tile, sources, f"The {gadget.name} gadget")


def _outer_variables() -> str:
    board = qbf.gadget_board(3)
    free = list(board.free_cells())
    sources = [source for _, column in free for source in qbf.gadget_sources(column)]
    placed = {free[1]: qbf.SHORTCUTS[True], free[2]: qbf.SHORTCUTS[False]}
    return picture(board, sources, "Three outer variables: unset, true and false", placed)


def pictures() -> dict[str, str]:
    """By file name."""
    plan = lay_out([(1, -2, 3), (-4, 2, 3)], {1: RED, 2: GREEN, 3: BLUE, 4: RED})
    title = "The board for (x1 or not x2 or x3) and (not x4 or x2 or x3), won with x3 alone true"
    drawn = {
        "variable": gadget_picture(gadgets.variable(RED)),
        "clause": gadget_picture(gadgets.clause()),
        "outer": _outer_variables(),
        "board": picture(plan.board, [*plan.streams, *plan.damage], title, arrows_for(plan, [3])),
    }
    return {f"gadget-{name}.svg": svg for name, svg in drawn.items()}


if __name__ == "__main__":
    for name, svg in pictures().items():
        write_text(Path(sys.argv[1], name), svg)
