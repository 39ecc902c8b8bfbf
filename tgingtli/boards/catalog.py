"""The sets of three-color boards that the paper speaks of, each once up to symmetry."""

from itertools import combinations, permutations

from tgingtli.boards.board import Board, board_with_sinks
from tgingtli.boards.gaps import boards_of_size, decompose, shape, symmetries
from tgingtli.checkers import theorem


def board_type(board: Board) -> str:
    """C, I, J, L, Y or /."""
    return theorem.board_type(list(board.sinks.values()))


def conditions(board: Board) -> tuple[bool, bool, bool]:
    """Which of the three conditions of Theorem 4.6 hold."""
    return theorem.conditions(board.height, board.width, list(board.sinks.values()))


def upright(board: Board) -> Board:
    """Turned as in the paper's appendix: the sinks take no more rows than columns."""

    def order(image: Board) -> tuple[bool, int, list[tuple[int, int]]]:
        core = decompose(image)[0].core
        return core.height > core.width, image.height, sorted(image.sinks.values())

    image = min(symmetries(board), key=order)
    return board_with_sinks(image.height, image.width, image.sinks.values())


def minimal_boards() -> list[Board]:
    """Lemma 4.7: the boards that meet the conditions and have a minimal size for their type."""
    boards = [
        upright(board)
        for kind, sizes in theorem.SIZES.items()
        for size in sizes
        for board in boards_of_size(*size, 3, margin=2)
        if board_type(board) == kind and all(conditions(board))
    ]
    return sorted(boards, key=lambda b: ("CIJLY/".index(board_type(b)), b.height, shape(b)))


def unsolvable_boards(height: int = 12, width: int = 13) -> list[Board]:
    """The boards up to this size that meet the theorem's condition 1, but not 2 or not 3."""
    shapes = set()
    for m in range(5, height + 1):
        for n in range(m, width + 1):
            inside = [(row, column) for row in range(2, m - 2) for column in range(2, n - 2)]
            # On a larger board only (b) of Lemma 4.3 can apply, whose sinks lie close together.
            small = m < 7 or n < 8
            for sinks in combinations(inside, 3) if small else _with_neighbors(inside):
                if not all(theorem.conditions(m, n, list(sinks))):
                    shapes.add(shape(board_with_sinks(m, n, sinks)))
    return [board_with_sinks(*key) for key in sorted(shapes)]


def _with_neighbors(cells: list[tuple[int, int]]) -> list[tuple[tuple[int, int], ...]]:
    return [
        (sink, *others)
        for sink in cells
        for others in combinations(
            [c for c in cells if c != sink and theorem.within(c, sink, 1)], 2
        )
    ]


def real_game_boards() -> list[Board]:
    """The game deals 12x12 boards with sinks in lines 2 to 9, no two in one row or column."""
    shapes = {
        shape(board_with_sinks(12, 12, zip(rows, columns, strict=True)))
        for rows in combinations(range(2, 10), 3)
        for columns in permutations(range(2, 10), 3)
    }
    return [board_with_sinks(*key) for key in sorted(shapes)]
