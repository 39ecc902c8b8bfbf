"""Boards for the tests, and a brute force that shares no code with the project."""

from functools import cache
from pathlib import Path

from hypothesis import strategies as st

from tgingtli.backends import find_backend
from tgingtli.boards.board import board_with_sinks
from tgingtli.boards.packets import Goal
from tgingtli.boards.text import parse_board, read_board
from tgingtli.problems.layout import LayoutProblem
from tgingtli.solving.job import Job

ROOT = Path(__file__).parents[2]
PERFECT, LOOPING, SOLVABLE, UNSOLVABLE = (
    read_board(ROOT / "examples" / f"{name}.txt")
    for name in ("layout", "looping", "solvable", "unsolvable")
)
WAYS = {"^": (-1, 0), "v": (1, 0), "<": (0, -1), ">": (0, 1)}


def run(board, solver, encoding="lanes", goal="perfect", seed=0):
    """One checked run, in this process."""
    return Job(LayoutProblem(board, Goal(goal)), find_backend(solver), encoding, seed).execute()


def layout_of(result):
    return parse_board(result.certificate.fields["layout"])


@st.composite
def boards(draw, colors=(1, 2, 3), slack=4, margin=None):
    """Small boards, whose margins are legal unless `margin` says otherwise."""
    count = draw(st.sampled_from(colors))
    edge = count - 1 if margin is None else margin
    rows = draw(st.integers(1, slack))
    columns = draw(st.integers(count, count + slack))
    inside = [(edge + row, edge + column) for row in range(rows) for column in range(columns)]
    sinks = draw(st.lists(st.sampled_from(inside), min_size=count, max_size=count, unique=True))
    return board_with_sinks(rows + 2 * edge, columns + 2 * edge, sinks)


def entries(board):
    height, width = board.height, board.width
    return [
        *(((row, c), way) for row in range(height) for c, way in ((0, ">"), (width - 1, "<"))),
        *(((r, col), way) for col in range(width) for r, way in ((0, "v"), (height - 1, "^"))),
    ]


def ends(layout):
    """How the packets of all colors from all edges end, one step at a time."""
    sinks, found = {cell: color for color, cell in layout.sinks.items()}, []
    for color in layout.sinks:
        for cell, way in entries(layout):
            for _ in range(4 * layout.height * layout.width + 1):
                if cell in sinks or not _inside(layout, cell):
                    right = "delivered" if sinks.get(cell) == color else "wrong sink"
                    found.append(right if cell in sinks else "off the board")
                    break
                if cell in layout.arrows and layout.arrows[cell][0] == color:
                    way = layout.arrows[cell][1]
                cell = (cell[0] + WAYS[way][0], cell[1] + WAYS[way][1])
            else:
                found.append("loop")
    return found


def _inside(board, cell):
    return 0 <= cell[0] < board.height and 0 <= cell[1] < board.width


@cache
def has_layout(board, goal="perfect"):
    """Try every way to share the free cells between one or two colors."""
    cells = frozenset(board.free_cells())
    first, *others = board.sinks
    for taken in _cells_that_do(board, first, cells, goal):
        if all(_some(_cells_that_do(board, color, cells - taken, goal)) for color in others):
            return True
    return False


def _some(things):
    return any(True for _ in things)


def _cells_that_do(board, color, free, goal):
    """The sets of cells with which one color meets the goal. Each cell is decided, as an arrow
    or as empty, when a packet first comes to it."""
    starts, sinks, given = entries(board), set(board.sinks.values()), set()
    stack = [(0, starts[0], frozenset(), {})]
    while stack:
        packet, (cell, way), seen, decided = stack.pop()
        if cell == board.sinks[color] or ((cell, way) in seen and goal == "damage-free"):
            if packet + 1 < len(starts):
                stack.append((packet + 1, starts[packet + 1], frozenset(), decided))
            elif (taken := frozenset(c for c in decided if decided[c])) not in given:
                given.add(taken)
                yield taken
        elif _inside(board, cell) and cell not in sinks and (cell, way) not in seen:
            undecided = cell in free and cell not in decided
            for arrow in (*WAYS, None) if undecided else (decided.get(cell),):
                down, right = WAYS[arrow or way]
                onward = ((cell[0] + down, cell[1] + right), arrow or way)
                stack.append((packet, onward, seen | {(cell, way)}, {**decided, cell: arrow}))
