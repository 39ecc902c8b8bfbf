"""Each gadget of Theorem 2.2 alone, and the checks that would notice a broken one."""

import runpy
from dataclasses import replace
from itertools import product
from pathlib import Path

import pytest
from gadget_checks import board_faults, crossover, damage, faults, fillings, reach

from tgingtli.boards.board import Arrow, Direction
from tgingtli.formulas.formula import COLORS
from tgingtli.reductions import gadgets, wiring
from tgingtli.reductions.floorplan import lay_out

RED, GREEN, BLUE = COLORS
DOCS = Path(__file__).parents[2] / "docs"
GADGETS = [
    gadgets.clause(),
    *map(gadgets.variable, COLORS),
    *map(gadgets.merge, COLORS),
    *(crossover(*colors) for colors in product(COLORS, COLORS)),
    *(damage(GREEN, *size) for size in product((2, 6, 8, 14), (1, 3))),
]


def altered(board, cell, arrow):
    arrows = {**board.arrows, cell: arrow}
    return replace(board, arrows={cell: arrow for cell, arrow in arrows.items() if arrow})


@pytest.mark.parametrize("gadget", GADGETS, ids=lambda gadget: gadget.name)
def test_a_gadget_keeps_its_promise(gadget):
    assert list(faults(gadget)) == []


def test_each_free_cell_is_tried_empty_and_with_all_twelve_arrows():
    tried = [frozenset(placed.items()) for placed in fillings(gadgets.clause())]
    assert len(tried) == len(set(tried)) == 13**2
    assert frozenset() in tried


@pytest.mark.parametrize("colors", list(product(COLORS, COLORS)))
def test_a_crossover_has_a_third_color_in_its_center(colors):
    assert crossover(*colors).tile.arrows[1, 1].color not in colors


def test_wires_that_no_arrow_can_serve_are_refused():
    with pytest.raises(ValueError, match="no arrow serves"):
        wiring.arrow_under(
            (Arrow(RED, Direction.UP), Arrow(RED, Direction.LEFT)), Arrow(RED, Direction.UP)
        )


@pytest.mark.parametrize(
    ("gadget", "cell", "arrow", "fault"),
    [
        (gadgets.clause(), (3, 5), Arrow(GREEN, Direction.LEFT), "leaves by no passage"),
        (gadgets.clause(), (6, 4), Arrow(RED, Direction.UP), "leaves by no passage"),
        (gadgets.clause(), (3, 4), Arrow(RED, Direction.RIGHT), "2 passages cannot be open"),
        (gadgets.clause(), (3, 4), Arrow(RED, Direction.UP), "no arrow of its own"),
        (gadgets.clause(), (3, 2), None, "leaves by no passage"),
        (gadgets.variable(RED), (1, 2), Arrow(RED, Direction.UP), "no arrow of its own"),
        (gadgets.merge(RED), (2, 1), Arrow(RED, Direction.LEFT), "1 passages cannot be open"),
    ],
)
def test_a_broken_gadget_is_noticed(gadget, cell, arrow, fault):
    broken = replace(gadget, tile=altered(gadget.tile, cell, arrow))
    assert any(fault in found for found in faults(broken))


def test_a_wrong_promise_is_noticed():
    clause = gadgets.clause()
    assert "2 passages can be open at once" in faults(replace(clause, capacity=1))
    assert "3 passages cannot be open at once" in faults(replace(clause, capacity=3))
    slower = tuple(passage._replace(steps=18) for passage in clause.passages)
    assert any("least steps" in fault for fault in faults(replace(clause, passages=slower)))


def test_no_packet_reaches_a_cell_drawn_as_filler():
    tile, (passage, _) = gadgets.variable(GREEN).tile, gadgets.variable(GREEN).passages
    assert set(tile.arrows) - reach(tile, passage.source).cells == {(0, 0), (2, 0)}


def test_a_broken_board_is_noticed():
    plan = lay_out([(1, 2, 3)], dict(enumerate(COLORS, 1)))
    assert list(board_faults(plan)) == []
    late = list(board_faults(replace(plan, length=plan.length + 2)))
    assert sum("least steps" in fault for fault in late) == 3
    assert sum("damage does not come" in fault for fault in late) == 3
    gap = replace(plan, board=altered(plan.board, (plan.damage[0].index, 1), None))
    assert ["can divert the damage" in fault for fault in board_faults(gap)] == [True]


def test_the_committed_pictures_are_current():
    drawn = runpy.run_path(str(DOCS / "draw_gadgets.py"))["pictures"]()
    assert drawn == {path.name: path.read_text() for path in DOCS.glob("pictures/gadget-*.svg")}
