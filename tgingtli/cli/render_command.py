"""Draw a board, or the layout or obstruction in a certificate.

Every piece bears its color's letter, so the picture is legible without color vision.
"""

import argparse
from pathlib import Path

from tgingtli.boards.board import Board, Cell
from tgingtli.boards.obstruction import explain, marked_cells, obstruction_from_json
from tgingtli.boards.packets import Goal
from tgingtli.boards.text import parse_board
from tgingtli.certificate import read_certificate
from tgingtli.cli import common
from tgingtli.errors import InputError
from tgingtli.files import read_text, source_name, write_text
from tgingtli.pictures.svg import board_svg
from tgingtli.pictures.terminal import board_text, wants_color

EXAMPLES = """  tgingtli render examples/layout.txt
  tgingtli render certificate.json --out picture.svg"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a board or a certificate, or -")
    parser.add_argument("--out", metavar="FILE.svg", help="write SVG to this file, or to -")


def run(arguments: argparse.Namespace) -> int:
    text, name = read_text(arguments.file), source_name(arguments.file)
    marked: set[Cell] = set()
    caption = ""
    board: Board
    if text.lstrip().startswith("{"):
        fields = read_certificate(text, Path(arguments.file).parent, name).fields
        if "board" not in fields:
            raise InputError(f"{name}: this kind of certificate has no single board to draw")
        board = parse_board(fields.get("layout") or fields["board"])
        if "obstruction" in fields:
            obstruction = obstruction_from_json(fields["obstruction"])
            marked = marked_cells(obstruction)
            caption = "\n".join(explain(board, Goal(fields["goal"]), obstruction))
    else:
        board = parse_board(text, name)
    if arguments.out:
        write_text(arguments.out, board_svg(board, title=caption, marked=marked))
    else:
        print(board_text(board, marked, wants_color()), *filter(None, [caption]), sep="\n\n")
    return common.Exit.OK
