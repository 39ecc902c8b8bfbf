"""Lemma 4.1 (colors, not arrows) and Lemma 4.8 (adding a line): the constructions, run."""

from collections.abc import Callable
from dataclasses import replace
from random import Random

from tgingtli.boards import visibility
from tgingtli.boards.board import Board, Cell, Color, board_with_sinks
from tgingtli.boards.decide import decide
from tgingtli.boards.lanes import Coloring
from tgingtli.boards.packets import check_layout
from tgingtli.boards.visibility import Graph, Parents, queue_tree, shortest_path_tree
from tgingtli.claims.all_sizes import RULES
from tgingtli.claims.entry import (
    Assumption,
    Context,
    Entry,
    Failed,
    Figure,
    Finding,
    Kind,
    Strength,
    expect,
)
from tgingtli.pictures.svg import board_svg

TRIALS = 40
BOARD = board_with_sinks(12, 12, [(3, 3), (5, 8), (8, 5)])
LOOPING = visibility.follow_trees(
    board_with_sinks(1, 3, [(0, 0)]), {Color.RED: {(0, 2): (0, 0), (0, 1): (0, 2)}}
)
"""The right cell's parent is the sink, and the middle cell's is the right cell."""


def _coloring(random: Random) -> dict[Cell, Color]:
    if not isinstance(layout := decide(BOARD), Board):
        raise Failed(f"a {BOARD.size} board has no layout to start from")
    return visibility.total_coloring(layout, random)


def _layout(
    board: Board, coloring: Coloring, tree: Callable[[Graph, Cell, Random], Parents], random: Random
) -> Board:
    trees = {
        color: tree(visibility.visibility_graph(board, coloring, color), sink, random)
        for color, sink in board.sinks.items()
    }
    layout = visibility.follow_trees(board, trees)
    expect(not any(layout.free_cells()), f"the cells of some color are not connected:\n{layout}")
    return layout


def _failure(caption: str, layout: Board) -> Figure:
    trip = min(check_layout(layout).failures, key=lambda trip: len(trip.path))
    return Figure(f"{caption}: {trip}", board_svg(layout, title=caption, trips=[trip]))


def examine_4_1(context: Context) -> Entry:
    random = Random(context.plan.seed)
    coloring = _coloring(random)
    shortest, searched = (
        [x for _ in range(TRIALS) if not check_layout(x := _layout(BOARD, coloring, tree, random))]
        for tree in (shortest_path_tree, queue_tree)
    )
    expect(not searched, "the repaired construction fails")
    expect(not check_layout(LOOPING), "the counterexample delivers every packet")
    figures = [_failure("A shortest-path tree", layout) for layout in shortest[:1]]
    finding = Finding(
        Kind.GAP,
        "Not every spanning tree will do",
        "The proof points each arrow at its parent in a spanning tree of $G_i$. But a packet can "
        "meet another arrow of its color before it reaches the parent, and loop. Three cells are "
        f"enough for that. On one valid {BOARD.size} coloring, {len(shortest)} of {TRIALS} random "
        "shortest-path trees fail too.",
        "Take the tree of a breadth-first search, in which a cell adopts all its unreached "
        "neighbors at once.",
        (_failure("Three cells", LOOPING), *figures),
        {
            "smallest": LOOPING.rows(),
            "shortest_path_tree": shortest[0].rows() if shortest else None,
            "failed": {"shortest-path trees": len(shortest), "breadth-first trees": len(searched)},
        },
    )
    return Entry(
        Strength.ARGUED,
        "all sizes",
        (f"On a {BOARD.size} board, {TRIALS} breadth-first trees all give perfect layouts.",),
        (RULES,),
        (finding,),
        rests_on=(
            Assumption("the paper's proof", "A perfect layout gives a connected coloring."),
            Assumption("the repair", "A breadth-first tree delivers; see docs/findings.md."),
        ),
    )


def examine_4_8(context: Context) -> Entry:
    random = Random(context.plan.seed)
    coloring = _coloring(random)
    for copied in range(BOARD.height):
        sinks = {color: (r + (r > copied), c) for color, (r, c) in BOARD.sinks.items()}
        larger = replace(BOARD, height=BOARD.height + 1, sinks=sinks)
        colors = {(r + (r > copied), c): color for (r, c), color in coloring.items()}
        colors |= {(copied + 1, c): coloring[copied, c] for c in range(BOARD.width)}
        expect(check_layout(_layout(larger, colors, queue_tree, random)), f"row {copied} fails")
    evidence = f"The paper's construction is perfect for each row copied on a {BOARD.size} board."
    lemma = Assumption("Lemma C", "A layout survives growth; see docs/obstructions.md.")
    return Entry(Strength.ARGUED, "all sizes", (evidence,), (RULES,), rests_on=(lemma,))
