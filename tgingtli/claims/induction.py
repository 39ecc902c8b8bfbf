"""Lemma 4.9, the step of the paper's induction, from the certificate of Theorem 4.6."""

from tgingtli.boards.board import Board
from tgingtli.boards.catalog import board_type, conditions, minimal_boards
from tgingtli.boards.gaps import boards_of_size, shape
from tgingtli.checkers import theorem
from tgingtli.claims.all_sizes import characterized
from tgingtli.claims.entry import Context, Entry, Figure, Finding, Kind, Strength, expect
from tgingtli.pictures.svg import board_svg


def stuck_rows() -> list[Board]:
    """The 7x9 boards with three sink rows that meet the conditions and whose type has a
    minimal size of 6x9: they have a row too many, and none that can go."""
    return [
        board
        for board in boards_of_size(7, 9, 3, margin=2)
        if all(conditions(board))
        and (6, 9) in theorem.SIZES[board_type(board)]
        and len({row for row, _ in board.sinks.values()}) == board.height - 4
    ]


def examine(context: Context) -> Entry:
    found = set(map(shape, characterized(context, 3).minimal))
    expect(found == set(map(shape, minimal_boards())), "the search finds other minimal boards")
    expect(stuck := stuck_rows(), "no board was found that has no row to remove")
    finding = Finding(
        Kind.OMISSION,
        "The proof does not say which axis has a line to spare",
        'It takes "by symmetry" a board that is not minimal in its rows, and removes an inner row '
        f"with no sink. On {len(stuck)} boards of size 7x9 (up to symmetry), whose type has the "
        "minimal size 6x9, the sinks take all three inner rows. The step is right if such a board "
        "counts as minimal in its rows, since a column can go.",
        "Compare the board with a minimal size that has room for its sinks and their margins.",
        (Figure(f"Type {board_type(stuck[0])}, 7x9", board_svg(stuck[0])),),
        {"boards": [board.rows() for board in stuck]},
    )
    evidence = (
        f"Every solvable board grows from one of the {len(found)} in the certificate of Theorem "
        "4.6, and those are the paper's minimal boards. So any other can lose an empty line.",
    )
    return Entry(Strength.ARGUED, "all sizes", evidence, findings=(finding,), rests_on=("4.6",))
