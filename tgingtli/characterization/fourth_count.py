"""The count that six colors add to margins, area and room (`docs/more-colors.md`).

That it is needed is proved. That the four suffice is a conjecture, so it is not in `checkers/`.
"""

from itertools import combinations

from tgingtli.boards.board import Board, Cell, Direction
from tgingtli.checkers import three_counts


def walled_in(cell: Cell, sinks: list[Cell]) -> bool:
    """All four neighbors are sinks. No arrow there can bring a packet in from anywhere."""
    steps = (direction.step for direction in Direction)
    return all((cell[0] + down, cell[1] + right) in sinks for down, right in steps)


def enough_open_room(board: Board) -> bool:
    """The count of room, without the cells that are walled in."""
    sinks = list(board.sinks.values())
    views = [three_counts.view(board.height, board.width, sinks, sink) for sink in sinks]
    useless = {cell for cells, _ in views for cell in cells if walled_in(cell, sinks)}
    return all(
        len(set().union(*(cells for cells, _ in some)) - useless)
        >= (len(sinks) - 1) * sum(edges for _, edges in some) + k
        for k in range(1, len(sinks) + 1)
        for some in combinations(views, k)
    )


def passes_three(board: Board) -> bool:
    return three_counts.passes(board.height, board.width, list(board.sinks.values()))


def passes_four(board: Board) -> bool:
    return passes_three(board) and enough_open_room(board)
