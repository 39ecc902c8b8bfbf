"""Why a board has no layout, as SVG: a picture for each case, over the words that rule it out."""

from collections.abc import Collection, Sequence

from tgingtli.boards.board import Board, Cell
from tgingtli.boards.obstruction import InnerLane
from tgingtli.boards.packets import Goal
from tgingtli.boards.reasons import Reason
from tgingtli.pictures.svg import AT_A_GLANCE, CELL, PALETTE, board_svg, center, side_by_side


def reasons_svg(board: Board, goal: Goal, reasons: Sequence[Reason]) -> str:
    pictures = [
        board_svg(
            board,
            title=reason.text,
            marked=reason.marked,
            trips=reason.trips,
            overlay="".join(_lane(board, lane, used) for lane, used in reason.cases.items())
            + _frame(board, reason.marked),
            caption=reason.text,
        )
        for reason in reasons
    ]
    return side_by_side(pictures, f"The {board.size} board has no {goal} layout.")


def _frame(board: Board, marked: Collection[Cell]) -> str:
    """On a large board, a frame that leads the eye to the marked cells."""
    side = max(board.height, board.width)
    if side <= AT_A_GLANCE or not marked:
        return ""
    xs, ys = zip(*map(center, marked), strict=True)
    gap = CELL + side // 2
    left, top = (max(min(axis) - gap, -CELL) for axis in (xs, ys))
    right = min(max(xs) + gap, (board.width + 1) * CELL)
    bottom = min(max(ys) + gap, (board.height + 1) * CELL)
    return (
        f'<rect x="{left}" y="{top}" width="{right - left}" height="{bottom - top}" rx="{CELL}" '
        f'fill="none" stroke="#7a5c00" stroke-width="{side // 10}"/>'
    )


def _lane(board: Board, lane: InnerLane, used: bool) -> str:
    """A frame round the lane that a case is about: solid if it is used, and dashed if not."""
    (x, y), (far_x, far_y) = sorted(center(board.sinks[end]) for end in lane.between)
    across, down = (CELL, 0) if y == far_y else (0, CELL)
    return (
        f'<rect x="{x + across - 13}" y="{y + down - 13}" width="{far_x - x - 2 * across + 26}" '
        f'height="{far_y - y - 2 * down + 26}" rx="8" fill="none" stroke="{PALETTE[lane.color]}" '
        f'stroke-width="3" stroke-dasharray="{"none" if used else "4 4"}"/>'
    )
