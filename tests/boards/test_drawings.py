"""A board gives one result however it was saved, or is refused with the line and the cause."""

import bz2
import gzip
import json
import lzma
import re

import pytest
from board_cases import PERFECT, boards
from hypothesis import given
from hypothesis import strategies as st

from tgingtli import InputError, parse_board, parse_scenario, read_board
from tgingtli.errors import InputWarning

pytestmark = pytest.mark.filterwarnings("error::tgingtli.errors.InputWarning")

CLEAN = parse_board(". . . .\n. . . .\n. R g< .\n. . G .\n. . . .")


def cells(board, empty="."):
    return [[empty if cell == "." else cell for cell in row.split()] for row in board.rows()]


def joined(rows, separator, left="", right=""):
    return "".join(f"{left}{separator.join(row)}{right}\n" for row in rows)


def numbered(rows, first=0, corner=""):
    header = [corner, *(str(first + k) for k in range(len(rows[0])))]
    return [header, *([str(first + k), *row] for k, row in enumerate(rows))]


def quoted(rows):
    return [[f'"{cell}"' for cell in row] for row in rows]


def markdown(header, rows):
    return joined([header, [":-:"] * len(header), *rows], " | ", "| ", " |")


def padded(rows):
    return [[""] * (len(rows[0]) + 2), *(["", *row, ""] for row in rows)]


SAVED = {
    **{f"dots {mark!r}": lambda b, mark=mark: joined(cells(b), mark) for mark in "\t,;"},
    "empty between tabs": lambda b: joined(cells(b, ""), "\t"),
    "empty, with a size": lambda b: f"{b.size}\n" + joined(cells(b, ""), ","),
    **{f"{mark} for empty": lambda b, mark=mark: joined(cells(b, mark), " ") for mark in "_-0·"},
    **{f"{mark} unspaced": lambda b, mark=mark: joined(cells(b, mark), "") for mark in "_-0"},
    "color words": lambda b: joined(cells(b), ",").replace("R", "Red").replace("G", "green"),
    "quoted in a mail": lambda b: "You wrote:\n>\n" + joined(cells(b), " ", "> > "),
    "bulleted": lambda b: joined(cells(b), " ", "* "),
    "legend": lambda b: f"R = red\n{b}\n\n. = empty\nG: the green sink",
    "size first": lambda b: f"{b.width} {b.height}\n{b}",
    "JSON": lambda b: json.dumps(b.rows(), indent=2),
    "Python": lambda b: f"board = {cells(b, None)!r}",
    "double frame": lambda b: "╔════╗\n" + joined(cells(b), " ", "║ ", " ║") + "╚════╝",
    "no outer lines": lambda b: ("+".join(["--"] * b.width) + "\n").join(
        joined(cells(b, " "), "|").splitlines(True)
    ),
    "comma and blank": lambda b: joined(cells(b), ", "),
    "quoted": lambda b: joined(quoted(cells(b, "")), ","),
    "quoted rows": lambda b: joined(cells(b), " ", '"', '",'),
    "Excel's hint": lambda b: "sep=;\n" + joined(cells(b), ";"),
    "from cell B2": lambda b: joined(padded(cells(b)), ","),
    "title": lambda b: f"Level 4, second try...\n\n{b}",
    "underlined title": lambda b: f"Niveau très dur\n=======\n{b}\n\nAny ideas?",
    "title over a sheet": lambda b: "Level 4\n" + joined(cells(b, ""), "\t"),
    "title in a sheet": lambda b: "Level 4,,,\n,,,\n" + joined(cells(b), ","),
    "numbers from 0": lambda b: joined(numbered(cells(b)), " "),
    "numbers from 1": lambda b: joined(numbered(cells(b), 1), "  "),
    "numbers in a sheet": lambda b: joined(numbered(cells(b, "")), "\t"),
    "numbers and a corner": lambda b: joined(numbered(cells(b, ""), 1, "y/x"), ","),
    "row numbers only": lambda b: "".join(f"{k}: {row}\n" for k, row in enumerate(b.rows())),
    "column numbers only": lambda b: joined([numbered(cells(b))[0][1:], *cells(b)], " "),
    "letters": lambda b: joined([list("ABCDEFGHIJKLMNOP"[: b.width]), *cells(b, "")], ","),
    "table": lambda b: markdown([" "] * b.width, cells(b)),
    "table, first row as header": lambda b: markdown(cells(b)[0], cells(b)[1:]),
    "table with numbers": lambda b: markdown(numbered(cells(b))[0], numbered(cells(b, " "))[1:]),
    "boxes": lambda b: "+---+---+\n".join(
        ["", *joined(cells(b, " "), "|", "|", "|").splitlines(True), ""]
    ),
    "frame": lambda b: "┌────┐\n" + joined(cells(b), " ", "│ ", " │") + "└────┘",
    "fence": lambda b: f"Here it is.\n\n```text\n{b}\n```\nThanks!",
    "indented by tabs": lambda b: joined(cells(b), " ", "\t"),
    "double spaced": lambda b: str(b).replace("\n", "\n\n"),
    "arrows": lambda b: str(b).translate(str.maketrans("^v<>", "↑↓←→")),
    "autocorrected": lambda b: joined(cells(b), "").replace("...", "…"),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_board_as_people_save_it(form):
    assert parse_board(SAVED[form](CLEAN)) == CLEAN
    assert parse_board(SAVED[form](PERFECT)) == PERFECT


@given(
    boards(colors=(1, 2, 3), margin=0).filter(lambda b: b.width > 1), st.sampled_from(list(SAVED))
)
def test_no_form_is_silently_read_as_another_board(board, form):
    try:
        found = parse_board(SAVED[form](board))
    except (InputError, InputWarning) as error:
        assert ": line " in str(error)
    else:
        assert found == board


@pytest.mark.parametrize("pack", [bytes, gzip.compress, bz2.compress, lzma.compress])
def test_a_spreadsheets_unicode_text_packed_or_not(pack, tmp_path):
    text = joined(cells(CLEAN, ""), "\t", right="\r")
    (tmp_path / "board").write_bytes(pack(text.encode("utf-16")))
    assert read_board(tmp_path / "board") == CLEAN


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("     \n  R  \n    G\n     ", 2, "blanks may stand for empty cells"),
        ("R   G", 1, "blanks may stand for empty cells"),
        ("\n\t\tR\n\t\t\tG\n", 2, "seem to be lost"),
        ("\n\t\tR\n\t\tG\n", 2, "may be empty cells"),
        (",,,\n,R,\n,,,", 2, "this row has 3 cells"),
        ("Level 4,,\n,,\n,R,\n,,", 2, "an empty row, or a gap"),
        ("| | |\n|-|-|\n|R| |\n| | |", 1, "header, or an empty row"),
        (",,,\n.,R,,.\n", 1, "some empty cells hold a dot"),
        ("0 . R\n2 . .", 2, "do not count up"),
        ("0 1 2\n. R", 1, "numbers 3 columns"),
        (". wall .\n. R .", 1, "unknown cell 'w'"),
        ("xxx...\n..R...", 1, "unknown cell 'x'"),
        ("+---+\n|   |\n| R |\n+---+", 2, "the blanks in this frame"),
        ("... .R. ...", 1, "as 1x9 or as 3x3"),
        ("3 3\n. R .\n. . .", 1, "states a size, but the board is 2x3"),
        (". _ .\n. R .", 1, "both '.' and '_'"),
        ("[['.', 'R'],\n ['.', '.']", 1, "cut short"),
        ("[[, 'R'], ['.', '.']]", 1, "cut short"),
        (",wall,\n,G,\n,,", 1, "unknown cell 'wall'"),
        (". R .\nand then\n. . .", 2, "unknown cell 'a'"),
        ("```\n. R\n```\n```\n. G\n```", 4, "a second code fence"),
        (". .\n```\n. R\n```", 1, "outside the code fence"),
        ("R" + "," * 20_000, 1, "at most 10,000"),
        ("\n" * 200_000, 100_001, "at most 100,000 lines"),
    ],
    ids=range(24),
)
def test_what_could_be_another_board_is_refused(text, line, cause):
    with pytest.raises(InputError, match=rf"line {line}, .*{re.escape(cause)}"):
        parse_board(text)


@pytest.mark.parametrize(
    ("text", "size", "warning"),
    [
        (". . .\n# # .\n. R .", "2x3", "line 2: # begins a comment"),
        (". . #\n. R #", "2x2", "line 1: # begins a comment"),
        (". R\n. .\n\n. G\n. .", "4x2", "line 3: a blank line is skipped"),
        (",,\n,R,\n,,G", "3x3", "line 3: the board ends here"),
        (",,,\n,R,,\n,,,", "3x4", "line 1: the last ',' of each row"),
        (";;\n;R;\n;;", "3x3", "line 1: the last ';' of each row"),
        (". . ..\n. R ..", "2x4", "line 1: the uneven blanks"),
        (". R    . .\n. .    G .", "2x4", "line 1: the uneven blanks"),
        ("_ _ _ top\n_ R _", "1x3", "line 1: this line is taken for a note"),
    ],
)
def test_a_documented_reading_that_may_surprise_is_kept_with_a_warning(cli, text, size, warning):
    with pytest.warns(InputWarning, match=warning):
        assert parse_board(text).size == size
    for command in ("solve", "check", "render"):
        assert f"warning: standard input: {warning}" in cli(command, "-", stdin=text.encode()).err


def test_a_legend_or_a_list_is_not_taken_for_a_scenario(cli):
    for form in ("legend", "Python", "JSON"):
        ran = cli("check", "-", "--json", stdin=SAVED[form](PERFECT).encode())
        assert (ran.status, ran.err) == (0, "")


def test_a_workbook_gets_its_remedy(cli, tmp_path):
    (tmp_path / "board.xlsx").write_bytes(b"PK\3\4")
    assert "save its sheet as CSV" in cli("solve", tmp_path / "board.xlsx").err


def test_a_scenarios_board_is_read_alike():
    head = "bar = {start = 0, goal = 1}\nsources = []\nboard = '''\n"
    assert parse_scenario(head + SAVED["numbers in a sheet"](CLEAN) + "'''").board == CLEAN
    with pytest.warns(InputWarning, match="level.toml: board: line 5: # begins"):
        parse_scenario(head + ". R\n# .\n'''", "level.toml")
