"""Finds the rows in a board as it was drawn in an editor, a spreadsheet or a chat."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from tgingtli.boards import framing
from tgingtli.boards.board import oversize
from tgingtli.boards.rows import CELL, PIECE, Row
from tgingtli.boards.sheets import sheet_rows
from tgingtli.checkers.rules import MAX_SIDE
from tgingtli.errors import error_at

MAX_LINES = 100_000

_SPELLINGS = str.maketrans(
    dict(zip("↑↓←→⬆⬇⬅➡·•│─“”", '^v<>^v<>..|-""', strict=True))
    | dict.fromkeys("┌┐└┘├┤┬┴┼", "+")
    # Stray byte-order marks, zero-width spaces, emoji selectors, and DOS's end of file.
    | dict.fromkeys("\ufeff\u200b\ufe0e\ufe0f\x1a", "")
)
_ROW_LABEL = re.compile(r"\s*(\d{1,5})(\s*[:|)]|(?=\s))")
_FRAME = re.compile(r"""^[\s"|,;]+|(?<![\s"|,;])[\s"|,;]+$""")
_WALLS = re.compile(rf"[\s#,;|]+|{PIECE.pattern}", PIECE.flags)


def find_rows(texts: Iterable[str], source: str, first_line: int) -> list[Row]:
    """The rows of cells. They are not yet known to be cells, or of one length."""
    lines, remarks = [], []
    for number, text in enumerate(texts, first_line):
        if number - first_line >= MAX_LINES:
            raise error_at(source, number, 1, f"a board's file has at most {MAX_LINES:,} lines")
        if not text.isascii() or "\x1a" in text:
            text = unicodedata.normalize("NFKC", text).translate(_SPELLINGS)
        drawn, mark, remark = text.partition("#")
        if mark and not _WALLS.sub("", remark):
            remarks.append(Row(source, number, text, []))
        if drawn.strip() or not mark:
            lines.append(Row(source, number, drawn, []))
    lines = framing.unfenced(lines)
    body = framing.without_prose(lines)
    span = range(body[0].number, body[-1].number + 1) if body else ()
    rows = sheet_rows(body, [line for line in lines if line.number not in span])
    if rows is None:
        rows = _plain_rows(body)
    if rows:
        _warn_of_surprises(rows, body, remarks)
    return rows


def _plain_rows(lines: list[Row]) -> list[Row]:
    """Cells with or without blanks between them."""
    rows = [row for row in lines if row.text.strip() and not framing.RULE.fullmatch(row.text)]
    ends = {row.number: (row, _column_labels(row.text)) for row in rows[:1] + rows[-1:]}
    headers = {number: pair for number, pair in ends.items() if pair[1] and len(rows) > 1}
    rows = [row for row in rows if row.number not in headers]
    labels = [_ROW_LABEL.match(row.text) for row in rows]
    if any(labels):
        framing.require_numbered(rows, [label[1] if label else "" for label in labels])
    found: list[Row] = []
    for row, label in zip(rows, labels, strict=True):
        text = " " * label.end() + row.text[label.end() :] if label else row.text
        text = _FRAME.sub(lambda frame: " " * len(frame[0]), text)
        found.append(replace(row, text=text, cells=CELL.findall(text, 0, _reach(text))))
        if cause := oversize(len(found), width := len(found[-1].cells)):
            raise found[-1].error(cause, MAX_SIDE if width > MAX_SIDE else None)
    for header, count in headers.values():
        framing.require_as_wide(header, count, found)
    if not any("." in row.cells for row in found) and not (headers and any(labels)):
        _require_no_room(found)
    return found


def _reach(text: str) -> int:
    """Where to stop looking for cells, on a line that is sure to have too many."""
    if len(text) <= 4 * MAX_SIDE:
        return len(text)
    return next((m.end() for k, m in enumerate(CELL.finditer(text)) if k == MAX_SIDE), len(text))


def _column_labels(text: str) -> int:
    """How many columns the line numbers, if that is what it does."""
    words = text.replace("|", " ").split(maxsplit=MAX_SIDE)
    words = list(words[0][: MAX_SIDE + 1]) if len(words) == 1 else words
    return len(words) if framing.is_numbering(words) else 0


def _require_no_room(rows: list[Row]) -> None:
    """With no dot anywhere, blanks that leave room for a cell may well be one."""
    if not all(PIECE.fullmatch(cell) for row in rows for cell in row.cells):
        return
    arrows = any(len(cell) == 2 for row in rows for cell in row.cells)
    places = [[match.start() for match in CELL.finditer(row.text)] for row in rows]
    for row, starts in zip(rows, places, strict=True):
        indented = starts[:1] != (places[0][:1] if arrows else [0])
        if indented or any(after - before > 2 + 2 * arrows for before, after in pairwise(starts)):
            cause = "these blanks may stand for empty cells; write . in every empty cell"
            raise row.error(f"ambiguous: {cause}")


def _warn_of_surprises(rows: list[Row], lines: list[Row], remarks: list[Row]) -> None:
    for remark in remarks:
        cells = CELL.findall(re.sub("[,;|]", " ", remark.text))
        if 0 <= len(cells) - len(rows[0].cells) <= 1 or "." in cells:
            remark.warn("# begins a comment, so the cells from there on are not part of the board")
            break
    taken = {row.number for row in rows}
    blanks = {
        line.number: line for line in lines if not line.text.strip() and line.number not in taken
    }
    gaps = [
        next(
            (blanks[number] for number in range(above.number, below.number) if number in blanks),
            None,
        )
        for above, below in pairwise(rows)
    ]
    double_spaced = len(gaps) > 1 and all(gaps)
    if (gap := next(filter(None, gaps), None)) and not double_spaced:
        gap.warn("a blank line is skipped, so the rows above and below it are read as one board")
