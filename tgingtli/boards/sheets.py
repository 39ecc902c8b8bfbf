"""Rows whose cells stand between tabs, commas, semicolons or bars, and so may be left empty."""

import csv
import re
from dataclasses import replace
from itertools import accumulate

from tgingtli.boards.board import oversize
from tgingtli.boards.framing import RULE, is_numbering, require_as_wide, require_numbered
from tgingtli.boards.rows import PIECE, Row
from tgingtli.checkers.rules import MAX_SIDE

_ADVICE = "write . in every empty cell"
_SEVERAL = re.compile(rf"(?:{PIECE.pattern})(?: *+(?:{PIECE.pattern}))+", PIECE.flags)


def sheet_rows(lines: list[Row], prose: list[Row]) -> list[Row] | None:
    """None if the lines are no table. `prose` are the lines that were taken from around them."""
    separator = next((mark for mark in "|;,\t" if any(mark in line.text for line in lines)), None)
    if separator is None:
        return None
    drawn = [line for line in lines if line.text.strip(" ") and not RULE.fullmatch(line.text)]
    rows, cells = [], 0
    for line in drawn:
        rows.append(_split(line, separator))
        if cause := oversize(1, len(rows[-1].cells) - 1) or oversize(cells // MAX_SIDE, 1):
            raise line.error(cause)
        cells += len(rows[-1].cells)
    if not rows or not _is_table(rows, separator):
        return None
    ruled = [line.number for line in lines if RULE.fullmatch(line.text)]
    headed = separator == "|" and ruled == [rows[0].number + 1]  # as a Markdown table is
    rows, numbered = _without_numbers(rows, headed)
    if not any(any(row.cells) for row in rows):
        return _dotted(rows)
    if any("." in row.cells for row in rows):
        return _dotted(rows) if numbered else _without_padding(rows, separator)
    if not numbered:
        notes = [
            line for line in prose if line.text.endswith(separator) and "sep=" not in line.text
        ]
        _require_clear_edges(rows, notes, separator, headed)
    return _dotted(rows)


def _split(line: Row, separator: str) -> Row:
    text, offset = line.text, 0
    if separator == "|":
        offset = len(text) - len(text := text.lstrip().removeprefix("|"))
        text = text.rstrip().removesuffix("|")
    fields = text.split(separator, MAX_SIDE + 2)
    starts = list(accumulate((len(field) + 1 for field in fields[:-1]), initial=offset))
    if '"' in text:
        try:
            fields = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
        except csv.Error as error:
            raise line.error(f"not a row of a table: {error}") from None
    return replace(
        line, cells=[field.strip().strip("`'").strip() for field in fields], starts=starts
    )


def _is_table(rows: list[Row], separator: str) -> bool:
    """It is not, if the separators only indent, align or frame rows that are drawn as usual."""
    several = any(_SEVERAL.fullmatch(cell) for row in rows for cell in set(row.cells))
    if separator == "\t":
        ragged = len({len(row.cells) for row in rows if any(row.cells)}) > 1
        return not several and not (ragged and any("." in row.cells for row in rows))
    return not several or any(
        sum(bool(cell) and not cell.isdecimal() for cell in row.cells) > 1 for row in rows
    )


def _without_numbers(rows: list[Row], headed: bool) -> tuple[list[Row], bool]:
    """Also whether both the rows and the columns had numbers, which settles the board's size."""
    header, labels = rows[0], rows[0].cells
    has_header = is_numbering(labels) or (
        not PIECE.fullmatch(labels[0]) and is_numbering(labels[1:])
    )
    named = headed and all(labels[1:]) and any(labels) and not any(map(PIECE.fullmatch, labels))
    rows = rows[1:] if has_header or named else rows
    if headed and not any(labels) and rows[1:] and rows[1].cells[0].isdecimal():
        rows = rows[1:]
    sided = any(row.cells[0].isdecimal() for row in rows)
    if sided:
        require_numbered(rows, [row.cells[0] for row in rows])
        rows = [_columns(row, slice(1, None)) for row in rows]
    if has_header:
        require_as_wide(header, len(labels) - (not is_numbering(labels)), rows)
    return rows, sided and has_header


def _columns(row: Row, kept: slice) -> Row:
    return replace(row, cells=row.cells[kept], starts=(row.starts or [])[kept])


def _dotted(rows: list[Row]) -> list[Row]:
    return [replace(row, cells=[cell or "." for cell in row.cells]) for row in rows]


def _filled(rows: list[Row]) -> list[Row]:
    """Without the rows, and the columns at either side, that hold nothing."""
    rows = [row for row in rows if any(row.cells)]
    left = min(next(k for k, cell in enumerate(row.cells) if cell) for row in rows)
    right = max(max(k for k, cell in enumerate(row.cells) if cell) for row in rows)
    return [_columns(row, slice(left, right + 1)) for row in rows]


def _without_padding(rows: list[Row], separator: str) -> list[Row]:
    """Where every cell is written out, what is empty around them is not part of the board."""
    core = _filled(rows)
    inside = [row for row in rows if core[0].number < row.number < core[-1].number]
    if all(all(row.cells) for row in core) and (
        separator == "\t" or all(any(r.cells) for r in inside)
    ):
        return core
    holes = [row for row in rows if not all(row.cells)]
    unused = not all(map(any, zip(*(row.cells for row in rows), strict=False)))
    if unused or len(core) < len(rows):
        cause = f"some empty cells hold a dot, and a whole row or column holds nothing; {_ADVICE}"
        row = next((row for row in holes if not any(row.cells)), holes[0])
        raise row.error(f"ambiguous: {cause}", row.cells.index(""))
    return _dotted(rows)


def _require_clear_edges(rows: list[Row], notes: list[Row], separator: str, headed: bool) -> None:
    """With no dot, only the separators say how far the board reaches."""
    if headed and not any(rows[0].cells):
        raise rows[0].error(f"ambiguous: this is the table's header, or an empty row; {_ADVICE}")
    for note in notes:
        if not any((row := rows[0 if note.number < rows[0].number else -1]).cells):
            cause = f"this is an empty row, or a gap beside the text of line {note.number}"
            raise row.error(f"ambiguous: {cause}; delete that line, or {_ADVICE}")
    if all(all(row.cells) for row in rows):
        return
    if separator == "\t" and all(any(row.cells) for row in rows):
        if all(all(row.cells) for row in _filled(rows)):
            raise rows[0].error(f"ambiguous: tabs at its ends may be empty cells; {_ADVICE}")
        if all(row.cells[-1] for row in rows):
            raise rows[0].error(f"ambiguous: the tabs that ended it seem to be lost; {_ADVICE}")
    bottom, right = rows[-1].cells, [row.cells[-1] for row in rows]
    if any(bottom) and any(right) and any(len(cell) == 1 for cell in bottom + right):  # a sink
        reading = "the board ends here, since a sheet is saved only up to its last entry"
        rows[-1].warn(f"{reading}; if it goes on, {_ADVICE}")
