"""Lemma 4.1 (colors, not arrows) and Lemma 4.8 (adding a line): the constructions, run."""

from collections.abc import Callable, Iterator
from itertools import count, product
from random import Random

from tgingtli.boards import visibility
from tgingtli.boards.board import Board, Cell, Color, board_with_sinks
from tgingtli.boards.catalog import minimal_boards
from tgingtli.boards.decide import decide
from tgingtli.boards.lanes import Coloring
from tgingtli.boards.packets import check_layout
from tgingtli.boards.visibility import Graph, Parents
from tgingtli.claims.all_sizes import RULES
from tgingtli.claims.entry import (
    Assumption,
    Context,
    Entry,
    Failed,
    Figure,
    Finding,
    Repair,
    Strength,
    expect,
)
from tgingtli.pictures.svg import board_svg

TRIALS = 200
Tree = Callable[[Graph, Cell, Random], Parents]


def _coloring(board: Board, random: Random) -> dict[Cell, Color]:
    layout = decide(board)
    if not isinstance(layout, Board):
        raise Failed(f"a {board.size} board has no layout to start from")
    return visibility.total_coloring(layout, random)


def _layouts(board: Board, coloring: Coloring, tree: Tree, random: Random) -> Iterator[Board]:
    graphs = {color: visibility.visibility_graph(board, coloring, color) for color in board.sinks}
    while True:
        trees = {color: tree(graphs[color], sink, random) for color, sink in board.sinks.items()}
        yield visibility.follow_trees(board, trees)


def _repair_works(board: Board, coloring: Coloring, random: Random) -> bool:
    """Whether each G_i is connected, and the repaired construction is perfect."""
    layout = next(_layouts(board, coloring, visibility.queue_tree, random))
    return not any(layout.free_cells()) and check_layout(layout).ok


def smallest_counterexample() -> Board:
    """The first failing spanning tree of a one-color board, in order of area."""
    for area in count(1):
        for height in (rows for rows in range(1, area + 1) if area % rows == 0):
            cells = list(product(range(height), range(area // height)))
            for sink in cells:
                board = board_with_sinks(height, area // height, [sink])
                graph = visibility.visibility_graph(
                    board, dict.fromkeys(cells, Color.RED), Color.RED
                )
                children = list(board.free_cells())
                for choice in product(*(graph[cell] for cell in children)):
                    parents = dict(zip(children, choice, strict=True))
                    layout = visibility.follow_trees(board, {Color.RED: parents})
                    if _is_tree(parents) and not check_layout(layout):
                        return layout
    raise AssertionError("unreachable")


def _is_tree(parents: Parents) -> bool:
    cells = set(parents)
    for _ in parents:
        cells = {parents[cell] for cell in cells} & parents.keys()
    return not cells


def _failure(caption: str, layout: Board) -> Figure:
    trip = min(check_layout(layout).failures, key=lambda trip: len(trip.path))
    return Figure(f"{caption}: {trip}", board_svg(layout, title=caption, trips=[trip]))


def examine_4_1(context: Context) -> Entry:
    random = Random(context.plan.seed)
    board = board_with_sinks(12, 12, [(3, 3), (5, 8), (8, 5)])
    coloring = _coloring(board, random)
    expect(_repair_works(board, coloring, random), "the 12x12 coloring is not valid")
    trees: dict[str, Tree] = {
        "uniformly random spanning trees": visibility.uniform_tree,
        "shortest-path trees": visibility.shortest_path_tree,
        "breadth-first searches with a queue": visibility.queue_tree,
    }
    failed = {}
    for name, tree in trees.items():
        layouts = _layouts(board, coloring, tree, random)
        failed[name] = [x for _ in range(TRIALS) if not check_layout(x := next(layouts))]
    _, shortest, searched = failed.values()
    boards = minimal_boards()
    repaired = all(_repair_works(one, _coloring(one, random), random) for one in boards)
    expect(repaired and not searched, "the repaired construction fails")

    tiny = smallest_counterexample()
    figures = [_failure("The smallest counterexample", tiny)]
    figures += [_failure("A shortest-path tree", layout) for layout in shortest[:1]]
    counts = "; ".join(f"{len(failed[name])} of {TRIALS} {name}" for name in failed)
    finding = Finding(
        "Not every spanning tree will do",
        "A packet can meet another arrow of its color before it reaches the parent, and loop. "
        f"The smallest case has {tiny.height * tiny.width} cells. On one valid 12x12 coloring, "
        f"these fail: {counts}. The repair is to take the tree of a breadth-first search in "
        "which each cell adopts all its unreached neighbors at once.",
        tuple(figures),
        {
            "smallest": tiny.rows(),
            "shortest_path_tree": shortest[0].rows() if shortest else None,
            "failed": {name: len(layouts) for name, layouts in failed.items()},
        },
    )
    return Entry(
        Strength.ARGUED,
        "all sizes",
        (
            f"The repaired construction gives a perfect layout from a coloring of each of the "
            f"{len(boards)} minimal boards, and in {TRIALS} of {TRIALS} trials on a 12x12 board.",
        ),
        (RULES,),
        (finding,),
        rests_on=(
            Assumption("the paper's proof", "a perfect layout gives a connected coloring"),
            Assumption("the repair", "a breadth-first tree delivers; proved in docs/findings.md"),
        ),
        repair=Repair("take the tree of a breadth-first search, not any spanning tree"),
    )


def add_line(
    board: Board, coloring: Coloring, axis: int, place: int, copied: int
) -> tuple[Board, dict[Cell, Color]]:
    """Lemma 4.8: put in a row (axis 0) or column before `place`, colored as line `copied`."""

    def at(cell: Cell, line: int) -> Cell:
        return (line, cell[1]) if axis == 0 else (cell[0], line)

    def shifted(cell: Cell) -> Cell:
        return at(cell, cell[axis] + (cell[axis] >= place))

    sinks = {color: shifted(cell) for color, cell in board.sinks.items()}
    grown = {shifted(cell): color for cell, color in coloring.items()}
    grown |= {at(cell, place): color for cell, color in coloring.items() if cell[axis] == copied}
    return Board(board.height + (axis == 0), board.width + (axis == 1), sinks), grown


def examine_4_8(context: Context) -> Entry:
    random, built, boards = Random(context.plan.seed), 0, minimal_boards()
    for board in boards:
        coloring = _coloring(board, random)
        for axis, lines in enumerate((board.height, board.width)):
            with_sinks = {cell[axis] for cell in board.sinks.values()}
            for copied in range(lines):
                # A copy of a line without a sink is the same on either side of it.
                for place in (copied, copied + 1) if copied in with_sinks else (copied,):
                    larger, colors = add_line(board, coloring, axis, place, copied)
                    expect(_repair_works(larger, colors, random), f"it fails on {larger.rows()}")
                    built += 1
    return Entry(
        Strength.ARGUED,
        "all sizes",
        (
            f"The paper's construction was run for every line added to the {len(boards)} minimal "
            f"boards, {built:,} times. Each new coloring is connected, and its arrows, set by the "
            "repaired Lemma 4.1, deliver every packet.",
        ),
        (RULES,),
        rests_on=(
            Assumption("Lemma C", "a layout survives growth; proved in docs/obstructions.md"),
        ),
    )
