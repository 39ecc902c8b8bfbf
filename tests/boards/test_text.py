import codecs

import pytest
from board_cases import PERFECT, boards
from hypothesis import given
from hypothesis import strategies as st

from tgingtli import Arrow, Board, Color, Direction, InputError, parse_board, read_board

TEXT = f"{PERFECT}\n"


@given(boards(colors=(1, 3, 6), margin=0), st.data())
def test_what_is_written_reads_back(board, data):
    arrows = st.builds(Arrow, st.sampled_from(list(board.sinks)), st.sampled_from(Direction))
    cells = [cell for cell in board.free_cells() if data.draw(st.booleans())]
    layout = board.with_arrows({cell: data.draw(arrows) for cell in cells})
    assert parse_board(str(layout)) == parse_board(layout.rows()) == layout
    assert parse_board(str(layout).replace(" ", "")) == layout


@pytest.mark.parametrize(
    "data",
    [
        codecs.BOM_UTF8 + TEXT.encode(),
        *(TEXT.encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
        TEXT.replace(" ", "\t").encode(),
        TEXT.replace(" ", "\N{NO-BREAK SPACE}").encode(),
        TEXT.replace("\n", "  \n\n").encode(),
        TEXT.replace("\n", " # caf\xe9\n").encode("latin-1"),
        TEXT.upper().encode(),
        TEXT.lower().encode(),
        TEXT.rstrip().encode(),
    ],
    ids=range(14),
)
def test_a_file_as_people_save_it(data, tmp_path):
    (tmp_path / "board.txt").write_bytes(data)
    assert read_board(tmp_path / "board.txt") == PERFECT


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (". R .\n. .\n", "line 2, column 4: this row has 2 cells, but the first has 3"),
        (". R\n. . .\n", "line 2, column 5: this row is longer than the first"),
        ("# a note\n\n. R x\n", "line 3, column 5: unknown cell 'x'"),
        (". R >\n", "line 1, column 5: unknown cell '>'"),
        ("R . .\n. . r\n", "line 2, column 5: a second red sink"),
        ("R g> .\n", "line 1, column 3: a green arrow, but no green sink"),
        (". .\n", "line 1, column 1: the board has no sink"),
        ("", "line 1, column 1: there is no board"),
        ("R" + "." * 10_000, "line 1, column 10001: a board has at most 10,000 rows or columns"),
        ("R\n" + ".\n" * 10_000, "line 10001, column 1: a board has at most"),
    ],
    ids=range(10),
)
@pytest.mark.parametrize("command", ["solve", "check", "render"])
def test_bad_input_is_named_by_line_and_column(cli, command, text, message):
    ran = cli(command, "-", stdin=text.encode())
    assert (ran.status, ran.out) == (2, "")
    assert f"standard input: {message}" in ran.err


@pytest.mark.filterwarnings("ignore::tgingtli.errors.InputWarning")
@given(st.text('.RGrg^v<> \n#x\t,|-01"`[]+_', max_size=30) | st.text(max_size=20))
def test_any_text_is_a_board_or_an_input_error(text):
    try:
        board = parse_board(text)
    except InputError as error:
        assert ", column " in str(error)
    else:
        assert parse_board(str(board)) == board


@pytest.mark.parametrize(
    ("sinks", "arrows", "message"),
    [
        ({}, {}, "needs a sink"),
        ({Color.RED: (2, 0)}, {}, "off the 2x2 board"),
        ({Color.RED: (0, 0), Color.BLUE: (0, 0)}, {}, "shares its cell"),
        ({Color.RED: (0, 0)}, {(1, 1): Arrow(Color.BLUE, Direction.UP)}, "no sink"),
        ({Color.RED: (0, 0)}, {(1, 1): ("R", "up")}, "'up' is not a valid Direction"),
        ({Color.RED: (0, 0)}, {(1, 1): None}, "an arrow is a color and"),
        ({Color.RED: (0, 0)}, {(0.5, 1): ("R", "^")}, "whole numbers"),
        ({Color.RED: (0,)}, {}, "whole numbers"),
    ],
)
def test_a_board_built_in_python_is_checked_too(sinks, arrows, message):
    with pytest.raises(InputError, match=message):
        Board(2, 2, sinks, arrows)


def test_a_board_keeps_its_own_arrows():
    arrows = {(0, 1): ("R", "<")}
    board = Board(1, 2, {"R": [0, 0]}, arrows)
    arrows[9, 9] = arrows.pop((0, 1))
    assert board == parse_board("R r<") and board.arrows[0, 1].direction is Direction.LEFT
