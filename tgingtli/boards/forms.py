"""The forms in which a grid is written. Each cuts it into rows of cells, of which "" is an empty
one. It declines with None if the grid is not of its kind, and with an error if it is amiss."""

import re
from bisect import bisect
from dataclasses import replace
from itertools import accumulate, groupby, islice, pairwise

from tgingtli.boards.board import oversize
from tgingtli.boards.framing import Page, is_numbering, without_numbers
from tgingtli.boards.rows import ADVICE, LETTER, TOKEN, Row, has_marks, is_cell
from tgingtli.checkers.rules import MAX_SIDE
from tgingtli.errors import InputError

_ITEM = r""""[^"\n]*"|'[^'\n]*'|[^\s,\[\]"']++"""
_ROW = rf"\[\s*+(?:(?:{_ITEM})\s*+,?\s*+)*+\]"
_LIST = re.compile(rf"\s*(\w+ *= *)?(\[\s*+({_ROW}[\s,]*+)++\]|({_ROW}[\s,]*+)++)[\s;]*")
_SEVERAL = re.compile(rf"(?:(?:[._·•-]|0|{LETTER}[\^v<>]?+) *+){{2,}}+(?<!^00)", re.I)
"""Two cells or more."""
_ROOM = re.compile(r"^\s|\s\s|[|,;]")
_ROOM_AMONG_ARROWS = re.compile(r'^\s*\t\s*$|^"*[,;]|\|\s*\||\S.\s{3,}+\S')
"""In a drawing with no mark, each of these could be an empty cell."""
_FRAME = " \t\"'|,;"
_ENOUGH = MAX_SIDE + 4
"""More fields than a row can have, with its number and its frame."""


class Ambiguous(InputError):
    """The grid is of this form, and may be either of two boards. No other form overrules that."""


def drawing(page: Page) -> list[Row] | None:
    """A row a line, with or without blanks between its cells, perhaps between bars or quotes."""
    lines = [line for line in page.grid if line.text.strip()]
    rows, numbered = without_numbers(_cut(lines))
    if not rows or numbered or not all(row.cells for row in rows):
        return rows
    longest = max(len(cell) for row in rows for cell in set(row.cells))
    if not has_marks(rows) and all(map(is_cell, rows[0].cells)):
        arrows = any(cell[-1] in "^vV<>" for row in rows for cell in row.cells)
        room = _ROOM_AMONG_ARROWS if arrows else _ROOM
        indents = {row.text.find(row.cells[0]) for row in rows}
        for line in rows + page.grid + page.rules:
            dashes = line.text.strip(_FRAME) == "-" * len(rows[0].cells)
            if room.search(line.text) or dashes or len(indents) > 1:
                raise line.error(f"ambiguous: these blanks may stand for empty cells; {ADVICE}")
    if len(rows) == len(lines) and all(_is_uneven(row, longest) for row in rows):
        rows[0].guess = "the uneven blanks in each row are taken to mean nothing"
    return rows


def _is_uneven(row: Row, longest: int) -> bool:
    """As with a full stop after it, or another board beside it. Padding is no unevenness."""
    pairs = list(pairwise(list(TOKEN.finditer(row.text.strip(_FRAME)))[-len(row.cells) :]))
    gaps = {after.start() - before.end() for before, after in pairs}
    steps = {after.start() - before.start() for before, after in pairs}
    return min(len(gaps), len(steps)) > 1 and (0 in gaps or max(gaps) - min(gaps) >= longest)


def one_line(page: Page) -> list[Row] | None:
    """All the rows on one line, with blanks between them."""
    lines = [line for line in page.grid if line.text.strip()]
    words = lines[0].text.split(maxsplit=_ENOUGH) if len(lines) == 1 else []
    several = len(words) > 1 and all(map(_SEVERAL.fullmatch, words))
    return _cut([replace(lines[0], text=word) for word in words]) if several else None


def listing(page: Page) -> list[Row] | None:
    """A list as in JSON or Python, in which a row is a string or a list of cells."""
    lines = [line for line in page.grid if line.text.strip()]
    if not lines or not re.match(r"\s*(\w+ *= *)?\[", lines[0].text):
        return None
    if not _LIST.fullmatch(text := "\n".join(line.text for line in lines)):
        raise lines[0].error("this list of rows is cut short, or has more than rows in it")
    ends, rows = list(accumulate(len(line.text) + 1 for line in lines)), []
    pattern = re.compile(_ROW if text.count("[") > 1 else _ITEM)
    for row in islice(pattern.finditer(text, text.index("[")), _ENOUGH):
        words = [item[0].strip("\"' ") for item in islice(re.finditer(_ITEM, row[0]), _ENOUGH)]
        drawn = " ".join("." if word in ("", "None", "null") else word for word in words)
        rows.append(replace(lines[bisect(ends, row.start())], text=drawn))
    if rows and is_cell(rows[0].text):
        rows[0].guess = "each item of the list is taken for a row"
    return drawing(replace(page, grid=rows))


def sheet(page: Page) -> list[Row] | None:
    """Cells between semicolons, commas or tabs, as a spreadsheet saves them."""
    lines = [line for line in page.grid if line.text.strip(" ")]
    separator = next((mark for mark in "|;,\t" if any(mark in x.text for x in lines)), "|")
    if separator == "|" or not _is_table(fields := _cut(lines, separator), separator):
        return None
    rows, numbered = without_numbers(fields)
    if numbered or not any(any(row.cells) for row in rows):
        return rows
    if has_marks(rows):
        return _without_padding(rows)
    for note in page.notes:
        row = rows[0 if note.number < rows[0].number else -1]
        if note.text.endswith(separator) and "sep=" not in note.text and not any(row.cells):
            cause = f"this is an empty row, or a gap beside the text of line {note.number}"
            raise Ambiguous(row.error(f"ambiguous: {cause}; delete that line, or {ADVICE}"))
    bottom, right = rows[-1].cells, [row.cells[-1] for row in rows]
    if all(all(row.cells) for row in rows):
        return rows
    if separator == "\t" and all(any(row.cells) for row in rows):
        if all(all(row.cells) for row in _filled(rows)):
            raise Ambiguous(rows[0].error(f"ambiguous: these tabs may be empty cells; {ADVICE}"))
        if all(right):
            raise Ambiguous(rows[0].error(f"ambiguous: its last tabs seem to be lost; {ADVICE}"))
    if any(bottom) and any(right) and any(len(cell) == 1 for cell in bottom + right):  # a sink
        rows[-1].guess = "the board ends here, since a sheet is saved only up to its last entry"
    elif separator != "\t" and all(line.text.rstrip().endswith(separator) for line in lines):
        rows[0].guess = f"the last {separator!r} of each row is taken to open one more empty cell"
    return rows


def boxes(page: Page) -> list[Row] | None:
    """Cells between bars, as in Markdown. A box may be several lines tall."""
    lines = [line for line in page.grid if line.text.strip()]
    if not any("|" in line.text for line in lines) or not _is_table(rows := _cut(lines, "|"), "|"):
        return None
    dotted, ruled = has_marks(rows), [rule.number for rule in page.rules]
    _drop_margins(rows, [rule.text.strip() for rule in page.rules], dotted)
    bands = [list(band) for _, band in groupby(rows, lambda row: bisect(ruled, row.number))]
    if not dotted and len(rows[0].cells) == 1 and not len(bands) == len(rows) > 1:
        raise rows[0].error(f"ambiguous: the blanks in this frame may be empty cells; {ADVICE}")
    if ruled == [rows[0].number + 1]:  # the first row of a Markdown table may be no row
        names = rows[0].cells
        if not any(names) and not dotted and not rows[-1].cells[0].isdecimal():
            raise Ambiguous(rows[0].error(f"ambiguous: the header, or an empty row; {ADVICE}"))
        named = all(names[1:]) and not any(map(is_cell, names)) and not is_numbering(names[1:])
        rows = rows[1:] if (named and not is_numbering(names)) or not any(names) else rows
    elif ruled and len(bands) < len(rows) and any("" in row.cells for row in rows):
        used = {k for band in bands for k, row in enumerate(band) if any(row.cells)}
        tall = len(bands) > 1 and len(used) == 1 and len(set(map(len, bands))) == 1
        rows = [band[min(used)] for band in bands] if tall else rows
        if not dotted and not (tall and 2 * min(used) + 1 == len(bands[0])):
            rows[-1].guess = f"each {'box' if tall else 'line'} is taken for one row"
    elif rows[1:] and not ruled and re.fullmatch(r"\s*(\| ?- ?)+\|\s*", rows[1].text):
        rows[1].guess = "this line is taken for a row, and not for the rule under a header"
    rows, numbered = without_numbers(rows)
    return _without_padding(rows) if has_marks(rows) and not numbered else rows


def _drop_margins(rows: list[Row], rules: list[str], dotted: bool) -> None:
    """What lies outside the outer bars is a cell only if it is filled, or a rule reaches there."""
    joints = [rule for rule in rules if re.search("[+|]", rule)]
    whole = [rule for rule in joints if len(re.findall("[+|]", rule)) == len(rows[-1].cells) - 1]
    for end in (0, -1):
        outer = not any(row.cells[end] for row in rows) and all(r[end] in "+|" for r in whole)
        for row in rows if dotted or outer else ():
            if len(row.cells) > 1 and not row.cells[end]:
                del row.cells[end]
                if not dotted and not joints and (row.text[0] != "|" or "||" in row.text):
                    rows[-1].guess = "the outer bars are taken for the edges of the board"


FORMS = (listing, boxes, sheet, drawing, one_line)
"""If all decline, the first one's error is shown."""


def _cut(lines: list[Row], separator: str = "") -> list[Row]:
    """At a separator, or else wherever a cell ends. It stops once there are far too many."""
    rows: list[Row] = []
    total = 0
    for line in lines:
        if separator:
            cells = [cell.strip("\"'` \t") for cell in line.text.split(separator, _ENOUGH)]
        elif not all(map(is_cell, set(cells := line.text.split(maxsplit=_ENOUGH)))):
            text = " ".join(cells).strip(_FRAME)[: 9 * _ENOUGH]  # no cell takes more than 9
            words = text.replace("|", " ").split()
            labels = list(text) if len(words) == 1 else words
            numbers = (line is lines[0] or line is lines[-1]) and is_numbering(labels)
            if not set(cells := labels if numbers else TOKEN.findall(text)).isdisjoint(",;|"):
                return [*rows, line.holding(cells)]  # these are no cells, so it will be declined
        rows.append(line.holding(cells))
        if cause := oversize((total := total + len(cells)) // (2 * MAX_SIDE), MAX_SIDE):
            raise Ambiguous(line.error(cause))
    return rows


def _is_table(rows: list[Row], separator: str) -> bool:
    """It is not, if the separators only indent, align or frame the rows of a drawing."""
    several = any(_SEVERAL.fullmatch(cell) for row in rows for cell in set(row.cells))
    if separator == "\t":
        ragged = len({len(row.cells) for row in rows if any(row.cells)}) > 1
        return not several and not (ragged and has_marks(rows))
    return not several or any(len([c for c in row.cells[1:] if c]) > 1 for row in rows)


def _filled(rows: list[Row]) -> list[Row]:
    """Without the rows, and the columns at either side, that hold nothing."""
    rows = [row for row in rows if any(row.cells)]
    used = [k for row in rows for k, cell in enumerate(row.cells) if cell]
    left, right = min(used), max(used)
    return [row.holding(row.cells[left : right + 1]) for row in rows]


def _without_padding(rows: list[Row]) -> list[Row]:
    """Where every cell is written out, what is empty around them is not part of the board."""
    core = _filled(rows)
    gaps = [row for row in rows if core[0].number < row.number < core[-1].number]
    if all(all(row.cells) for row in core) and all(any(r.cells) or "\t" in r.text for r in gaps):
        return core
    if len(core) < len(rows) or not all(map(any, zip(*(row.cells for row in rows), strict=False))):
        row = min((row for row in rows if "" in row.cells), key=lambda row: any(row.cells))
        cause = f"some empty cells hold a dot, and a whole row or column holds nothing; {ADVICE}"
        raise Ambiguous(row.error(f"ambiguous: {cause}"))
    return rows
