"""An obstruction as SVG: a picture for each case, over the count that rules it out."""

from tgingtli.boards.board import Board
from tgingtli.boards.obstruction import InnerLane, Obstruction, explain, leaves
from tgingtli.boards.packets import Goal
from tgingtli.pictures.palette import PALETTE
from tgingtli.pictures.svg import CELL, board_svg, center, side_by_side


def obstruction_svg(board: Board, goal: Goal, obstruction: Obstruction) -> str:
    sentences = explain(board, goal, obstruction)
    pictures = [
        board_svg(
            board,
            title=sentence,
            marked=shortage.marked,
            overlay="".join(_lane(board, lane, used) for lane, used in cases.items()),
            caption=sentence,
        )
        for (cases, shortage), sentence in zip(leaves(obstruction), sentences, strict=True)
    ]
    return side_by_side(pictures, f"The {board.size} board has no {goal} layout.")


def _lane(board: Board, lane: InnerLane, used: bool) -> str:
    """A frame round the lane that a case is about: solid if it is used, and dashed if not."""
    (x, y), (far_x, far_y) = sorted(center(board.sinks[end]) for end in lane.between)
    across, down = (CELL, 0) if y == far_y else (0, CELL)
    return (
        f'<rect x="{x + across - 13}" y="{y + down - 13}" width="{far_x - x - 2 * across + 26}" '
        f'height="{far_y - y - 2 * down + 26}" rx="8" fill="none" stroke="{PALETTE[lane.color]}" '
        f'stroke-width="3" stroke-dasharray="{"none" if used else "4 4"}"/>'
    )
