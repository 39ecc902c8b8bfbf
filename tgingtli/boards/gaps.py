"""A board as a pattern of sinks, plus its gaps: the runs of rows and columns without a sink."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, combinations, pairwise, product

from tgingtli.boards.board import Board, Cell, Color, board_with_sinks

Gaps = tuple[int, ...]
"""The row gaps from top to bottom, then the column gaps from left to right."""


@dataclass(frozen=True)
class Pattern:
    """A board with every sink-free row and column taken out."""

    core: Board

    @cached_property
    def margins(self) -> tuple[int, int, int, int]:
        """The places, in a gap vector, of the gaps at the top, bottom, left and right."""
        rows, columns = self.core.height, self.core.width
        return 0, rows, rows + 1, rows + columns + 1

    @property
    def dimension(self) -> int:
        return self.core.height + self.core.width + 2

    def halves(self, gaps: Sequence[int]) -> tuple[Sequence[int], Sequence[int]]:
        return gaps[: self.core.height + 1], gaps[self.core.height + 1 :]

    def board(self, gaps: Gaps) -> Board:
        rows, columns = (
            [total - 1 for total in accumulate(gap + 1 for gap in half)]
            for half in self.halves(gaps)
        )
        sinks = {color: (rows[r], columns[c]) for color, (r, c) in self.core.sinks.items()}
        return Board(rows[-1], columns[-1], sinks)

    def lines(self, gaps: Gaps) -> list[tuple[int, range]]:
        """For each gap, its axis (0 for rows) and the numbers of its lines on the board."""
        return [
            (axis, range(stop - gap - 1, stop - 1))
            for axis, half in enumerate(self.halves(gaps))
            for gap, stop in zip(half, accumulate(gap + 1 for gap in half), strict=True)
        ]


def decompose(board: Board) -> tuple[Pattern, Gaps]:
    rows, columns = (sorted({cell[axis] for cell in board.sinks.values()}) for axis in (0, 1))
    sinks = {color: (rows.index(r), columns.index(c)) for color, (r, c) in board.sinks.items()}
    gaps = tuple(
        after - before - 1
        for lines, length in ((rows, board.height), (columns, board.width))
        for before, after in pairwise([-1, *lines, length])
    )
    return Pattern(Board(len(rows), len(columns), sinks)), gaps


def _images(
    height: int, width: int, sinks: Mapping[Color, Cell]
) -> Iterator[tuple[int, int, dict[Color, Cell]]]:
    for transpose, flip, mirror in product((False, True), repeat=3):
        cells = {}
        for color, (row, column) in sinks.items():
            cell = (height - 1 - row if flip else row, width - 1 - column if mirror else column)
            cells[color] = (cell[1], cell[0]) if transpose else cell
        yield (width, height, cells) if transpose else (height, width, cells)


def symmetries(board: Board) -> list[Board]:
    """The eight rotations and reflections of a board's sinks; the first is the identity."""
    return [Board(*image) for image in _images(board.height, board.width, board.sinks)]


def shape(board: Board) -> tuple[int, int, tuple[Cell, ...]]:
    """Equal for exactly those boards that differ by rotation, reflection and recoloring."""
    return min(
        (height, width, tuple(sorted(sinks.values())))
        for height, width, sinks in _images(board.height, board.width, board.sinks)
    )


def boards_of_size(height: int, width: int, colors: int, margin: int = 0) -> list[Board]:
    """Every board of this size whose sinks keep the margin, once up to symmetry."""
    cells = product(range(margin, height - margin), range(margin, width - margin))
    boards = (board_with_sinks(height, width, sinks) for sinks in combinations(cells, colors))
    return [board_with_sinks(*key) for key in sorted(set(map(shape, boards)))]


def patterns(colors: int) -> list[Pattern]:
    """Every pattern of so many sinks, once up to symmetry."""
    shapes = {
        shape(board_with_sinks(height, width, sinks))
        for height in range(1, colors + 1)
        for width in range(height, colors + 1)
        for sinks in combinations(product(range(height), range(width)), colors)
        if len({row for row, _ in sinks}) == height and len({c for _, c in sinks}) == width
    }
    return [Pattern(board_with_sinks(*key)) for key in sorted(shapes)]
