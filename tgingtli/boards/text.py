"""Reads board text (`docs/boards.md`). The forms that can read it must agree on the board."""

import re
import warnings
from collections.abc import Iterable, Iterator
from itertools import pairwise

from tgingtli.boards.board import Arrow, Board, Cell, Color, Direction, oversize
from tgingtli.boards.forms import FORMS, Ambiguous
from tgingtli.boards.framing import MAX_LINES, Page, read_page
from tgingtli.boards.rows import ADVICE, MARKS, PIECES, TOKEN, Row
from tgingtli.checkers.rules import MAX_SIDE
from tgingtli.errors import InputError, InputWarning, error_at
from tgingtli.files import PathLike, read_text, source_name

MAX_BYTES = 64 * 2**20
_CELLS = f"a cell is '.', a color ({' '.join(Color)}), or a color followed by one of"


def parse_board(text: str | Iterable[str], source: str = "board", *, first_line: int = 1) -> Board:
    """Read board text, or a list of its rows. Errors and warnings start with `source`."""
    if isinstance(text, str):
        if len(text) > MAX_BYTES:
            raise InputError(f"{source}: larger than the limit of {MAX_BYTES >> 20} MiB")
        text = re.split(r"\r\n?|\n", text, maxsplit=MAX_LINES)
    page, readings, errors = read_page(text, source, first_line), [], []
    for form in FORMS:
        try:
            if rows := form(page):
                readings.append((_board(rows), rows))
        except Ambiguous:
            raise
        except InputError as error:
            errors.append(error)
    if not readings:
        raise errors[0] if errors else error_at(source, first_line, 1, "there is no board")
    (board, rows), *others = readings
    for other in (other for other, _ in others if other != board):
        cause = f"this can be read as {board.size} or as {other.size}"
        raise rows[0].error(f"ambiguous: {cause}; put each row on a line, and {ADVICE}")
    stated = sorted(map(int, re.findall(r"\d+", page.size.text))) if page.size else []
    if page.size and stated not in ([board.height], sorted((board.height, board.width))):
        raise page.size.error(f"this line states a size, but the board is {board.size}")
    for line, guess in _guesses(page, rows) if len(stated) < 2 else ():
        message = f"{source}: line {line.number}: {guess}; the board is read as {board.size}"
        warnings.warn(message, InputWarning, stacklevel=1)
    return board


def _board(rows: list[Row]) -> Board:
    sinks: dict[Color, Cell] = {}
    arrows: dict[Cell, Arrow] = {}
    width, mark = len(rows[0].cells), None
    for number, row in enumerate(rows):
        if too_large := oversize(number + 1, len(row.cells)):
            raise row.error(too_large, MAX_SIDE if oversize(1, len(row.cells)) else None)
        for column, word in [pair for pair in enumerate(row.cells) if pair[1] != mark]:
            piece = PIECES.get(word.lower())
            if isinstance(piece, Arrow):
                arrows[number, column] = piece
            elif piece in sinks:
                cause = f"a second {piece.word} sink; the first is in cell {sinks[piece]}"
                raise row.error(cause, column)
            elif piece:
                sinks[piece] = number, column
            elif word and word not in MARKS:
                cause = f"unknown cell {word[:20]!r}: {_CELLS} {' '.join(Direction)}"
                raise row.error(cause, column)
            elif mark is None or word == mark:
                mark = word
            elif not {word, mark} <= {"", ".", "·", "•"}:
                raise row.error(f"both {mark!r} and {word!r} may be empty cells; {ADVICE}", column)
            elif word and mark:
                rows[0].guess = f"both {mark} and {word} are taken for empty cells"
        if (length := len(row.cells)) != width:
            cause = f"this row has {length} cells, but the first has {width}"
            longer = f"this row is longer than the first, which has {width} cells"
            raise row.error(longer if length > width else cause, width)
    for (number, column), (color, _) in arrows.items():
        if color not in sinks:
            raise rows[number].error(f"a {color.word} arrow, but no {color.word} sink", column)
    if not sinks:
        raise rows[0].error("the board has no sink")
    return Board(len(rows), width, sinks, arrows)


def _guesses(page: Page, rows: list[Row]) -> Iterator[tuple[Row, str]]:
    """What the form guessed, and what was left out although it looks like a part of the board."""
    yield from {row.guess: (row, row.guess) for row in rows[::-1] if row.guess}.values()
    width, taken = len(rows[0].cells), [row.number for row in rows]
    for line in page.comments:
        cells = TOKEN.findall(re.sub("[,;|]", " ", line.text))
        if 0 <= len(cells) - width <= 1 or "." in cells:
            yield line, "# begins a comment, so the cells from there on are left out"
            break
    for line in (note for note in page.notes if note.number in (taken[0] - 1, taken[-1] + 1)):
        marks = {mark for mark in MARKS.intersection(rows[0].cells + rows[-1].cells) if mark != "."}
        if any(line.text.count(mark) >= max(2, width - 2) for mark in marks):
            yield line, "this line is taken for a note, and not for a row"
    blanks = {line.number: line for line in page.grid if not line.text.strip()}
    gaps = [[blanks[k] for k in range(a + 1, b) if k in blanks] for a, b in pairwise(taken)]
    if (gap := next(filter(None, gaps), None)) and not (len(gaps) > 1 and all(gaps)):
        yield gap[0], "a blank line is skipped, so the rows above and below it are one board"


def read_board(path: PathLike) -> Board:
    """Read a file of board text; "-" is standard input."""
    return parse_board(read_text(path, MAX_BYTES), source_name(path))
