"""With six colors the three counts do not suffice, and a fourth is tested against `matroid`."""

from itertools import combinations, product

from tgingtli.boards.board import Board, board_with_sinks
from tgingtli.boards.gaps import shape
from tgingtli.characterization.fourth_count import passes_four, passes_three
from tgingtli.claims.entry import Context, Entry, Figure, Finding, Standing, Strength, expect
from tgingtli.pictures.svg import board_svg
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Verdict
from tgingtli.solving.plan import Plan

RING = board_with_sinks(14, 15, [(5, 6), (5, 7), (6, 5), (6, 7), (7, 5), (7, 6)])
BOX = 3
MARGINS = (5, 6)


def huddles(box: int, margins: tuple[int, ...]) -> list[Board]:
    """Up to symmetry, every board with these margins whose six sinks lie within a square."""
    shapes = set()
    for cells in combinations(product(range(box), repeat=2), 6):
        rows, columns = zip(*cells, strict=True)
        if min(rows) == min(columns) == 0:
            for top, bottom, left, right in product(margins, repeat=4):
                size = top + max(rows) + 1 + bottom, left + max(columns) + 1 + right
                sinks = [(top + row, left + column) for row, column in cells]
                shapes.add(shape(board_with_sinks(*size, sinks)))
    return [board_with_sinks(*key) for key in sorted(shapes)]


def examine(context: Context) -> Entry:
    boards = [RING, *huddles(BOX, MARGINS)]
    fastest = Plan(limits=context.plan.limits)
    decisions = context.decide(list(map(LayoutProblem, boards)), "six colors", fastest)
    solvable = [decision.verdict is Verdict.SAT for decision in decisions]
    expect(passes_three(RING) and not solvable[0], "the ring is no counterexample")
    for board, truth in zip(boards, solvable, strict=True):
        if passes_four(board) != truth:
            wrong = f"The four counts misjudge this board, which is {'' if truth else 'un'}solvable"
            figure = Figure(board.size, board_svg(board))
            finding = Finding("A counterexample", wrong, (figure,), {"board": board.rows()})
            return Entry(Standing.REFUTED, f"a {board.size} board", (wrong,), findings=(finding,))
    missed = sum(passes_three(board) for board in boards[1:]) - sum(solvable)
    certificate = decisions[0].certificate
    finding = Finding(
        "Three counts do not suffice for six colors",
        "This board passes the counts of margins, area and room, and has no perfect layout: no "
        "arrow on the cell amid the sinks can bring a packet in. The fourth count is that of "
        "room, without such cells.",
        (Figure("The ring", board_svg(RING)),),
        {"board": RING.rows()},
    )
    return Entry(
        Strength.TESTED,
        f"sinks within {BOX}x{BOX}, margins of {MARGINS[0]} to {MARGINS[-1]}",
        (
            f"The four counts agree with a checked layout or obstruction on all "
            f"{len(boards) - 1:,} such boards. Three counts misjudge {missed} of them.",
        ),
        ("the counts in checkers/three_counts.py and tgingtli/characterization/fourth_count.py",),
        (finding,),
        {"six-colors-ring.json": certificate} if certificate else {},
    )
