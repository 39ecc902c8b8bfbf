"""Boards with arrows already down, to race and to measure on."""

from itertools import product
from random import Random

from tgingtli.boards.board import Arrow, Board, Color, Direction, board_with_sinks

RED, GREEN, BLUE = Color.RED, Color.GREEN, Color.BLUE


def spread(side: int) -> Board:
    """A square board with three sinks far apart."""
    near, half, far = side // 4, side // 2, side - 1 - side // 4
    return board_with_sinks(side, side, [(near, half), (half, far), (far, near)])


def scattered(board: Board, count: int, seed: int, rim: int = 1, in_line: bool = False) -> Board:
    """With random arrows, which are in line with a sink only if allowed. The `rim` stays free:
    an arrow there may send a packet straight back out."""
    random = Random(seed)
    rows, columns = (
        [k for k in range(rim, side - rim) if in_line or k not in lines]
        for side, *lines in zip((board.height, board.width), *board.sinks.values(), strict=True)
    )
    cells = [cell for cell in product(rows, columns) if cell not in board.sinks.values()]
    arrows = [Arrow(*pair) for pair in product(board.sinks, Direction)]
    return board.with_arrows({cell: random.choice(arrows) for cell in random.sample(cells, count)})


def shut_in(board: Board) -> Board:
    """With four red arrows that point away from the red sink."""
    row, column = board.sinks[RED]
    return board.with_arrows(
        {(row + way.step[0], column + way.step[1]): Arrow(RED, way) for way in Direction}
    )


def looping(board: Board) -> Board:
    """With a loop of green arrows on the left edge, and blue ones to fill its sides."""
    ring = dict.fromkeys(((1, 1), (2, 0), (2, 2), (3, 1)), Arrow(BLUE, Direction.RIGHT))
    corners = zip(((1, 0), (1, 2), (3, 2), (3, 0)), ">v<^", strict=True)
    return board.with_arrows(ring | {cell: Arrow(GREEN, Direction(way)) for cell, way in corners})


def crowded(board: Board) -> Board:
    """With red arrows all the way from the top to the red sink but for one cell, on which both
    green and blue would have to turn."""
    row, column = board.sinks[RED]
    return board.with_arrows({(k, column): Arrow(RED, Direction.DOWN) for k in range(row - 1)})
