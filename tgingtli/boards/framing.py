"""Tells a grid from what people put round it: quoting, a fence, a title, a legend, numbers."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from string import ascii_uppercase

from tgingtli.boards.rows import COLOR_WORD, LETTER, MARKS, TOKEN, Row, is_cell
from tgingtli.errors import error_at

MAX_LINES = 100_000


def _stroke(name: str) -> str:
    across, down = re.search("HORIZ|LEFT|RIGHT", name), re.search("VERT|UP|DOWN", name)
    return "+" if across and down else "=" if across else "|"


_SPELLINGS = str.maketrans(
    dict(zip("↑↓←→⬆⬇⬅➡“”", '^v<>^v<>""', strict=True))
    | {box: _stroke(unicodedata.name(box)) for box in map(chr, range(0x2500, 0x2580))}
    # Stray byte-order marks, zero-width spaces, emoji selectors, and DOS's end of file.
    | dict.fromkeys("\ufeff\u200b\ufe0e\ufe0f\x1a", "")
)
_QUOTING = re.compile(r"(?: *+>)+")
_WORD = re.compile(
    rf"\b(?!(?:(?:{LETTER}|v)+|(?:{COLOR_WORD})v?|none|null)\b)[^\W\d_]{{3,}}|[^\W\0-\x7f]{{2}}"
    r"|\d ?[x\xd7] ?\d",
    re.I,
)
_DRAWN = re.compile(
    rf"""^[ "]*[.,;|\t]|^\w+ *= *\[|\.\.|{LETTER}[\^<>]|(?<![^\s,;|"])[.·](?![^\s,;|"])"""
    rf"|(^|[,;|\t])[ \"]*({LETTER}v?|{COLOR_WORD})[ \"]*($|[,;|\t])",
    re.I,
)
"""What marks a line as a row, if a mistyped one: taking it for a title would change the board."""
_LEGEND = re.compile(
    rf"""[\s(*•]*+(\w{{3,}}: *|- )?["']?({LETTER}[\^v<>]?["']? *(=|:|-|is) *[a-z]{{3}}"""
    r"""|[._0·-]["']? *(=|:|-|is) *(an? )?(empty|free|blank|nothing))""",
    re.I,
)
_SIZE = re.compile(r"\s*(?!1\W+2\b|2\W+1\b|1\W*$)[1-9]\d?(\d*[\s,;x\xd7]+[1-9]\d{0,4})?[\s,;]*")
_RULE = re.compile(r"[\s|+:]*+([-=]{2}|:-|-:|=)[-=\s|+:]*+|\s*(\|\s*-\s*)+\|\s*")
_NUMBER = re.compile(r"(?:[^\W\d_]+ ?)?(\d{1,5})[\s.:|)]*")


@dataclass
class Page:
    """The lines of a file: the `grid`, with the blank lines in and next to it; the `rules` drawn
    between rows; `notes` above and below; `comments` of nothing but cells; and a stated `size`."""

    grid: list[Row]
    rules: list[Row]
    notes: list[Row]
    comments: list[Row]
    size: Row | None


def read_page(texts: Iterable[str], source: str, first_line: int) -> Page:
    lines, comments = [], []
    for number, text in enumerate(texts, first_line):
        if number - first_line >= MAX_LINES:
            raise error_at(source, number, 1, f"a board's file has at most {MAX_LINES:,} lines")
        if not text.isascii() or "\x1a" in text:
            text = unicodedata.normalize("NFKC", text).translate(_SPELLINGS)
        drawn, mark, comment = text.partition("#")
        if mark and all(is_cell(t[0]) or t[0] in "#,;|" for t in TOKEN.finditer(comment)):
            comments.append(Row(source, number, text))
        if quoting := _QUOTING.match(drawn):
            drawn = drawn.replace(">", " ", quoting[0].count(">")).rstrip(" ")
        if drawn.strip() or not mark:
            lines.append(Row(source, number, drawn))
    grid, notes = _without_prose(_unfenced(lines))
    first = [line for line in grid[:9] if line.text.strip()][:1]
    size = next((line for line in notes + first if _SIZE.fullmatch(line.text)), None)
    grid = _without_bullets([line for line in grid if line is not size])
    rules = _rules(grid)
    ruled = {line.number for line in rules}
    return Page([line for line in grid if line.number not in ruled], rules, notes, comments, size)


def _unfenced(lines: list[Row]) -> list[Row]:
    """If there is a code fence, what it holds."""
    fences = [k for k, line in enumerate(lines) if line.text.lstrip().startswith(("```", "~~~"))]
    if not fences:
        return lines
    first, last, *others = [*fences, len(lines)]
    if len(others) > 1:
        raise lines[others[0]].error("a second code fence; keep one board in a file")
    for line in lines[:first] + lines[last + 1 :]:
        if line.text.strip(" -") and all(map(is_cell, TOKEN.findall(line.text) or "?")):
            raise line.error("a row outside the code fence; move it in, or delete it")
    return lines[first + 1 : last]


def _is_prose(text: str) -> bool:
    if _DRAWN.match(text := text[:1000]):  # as most rows do, which spares searching them
        return False
    words = re.sub(r"(?<=[^\W\d_]{3})\.\.\.(?!\S)", "", text) if " " in text.strip() else text
    return bool(_WORD.search(text)) and not _DRAWN.search(words)


def _without_prose(lines: list[Row]) -> tuple[list[Row], list[Row]]:
    """The lines from the first row to the last, up to the prose on either side; and the rest."""
    prose = [k for k, x in enumerate(lines) if _LEGEND.match(x.text) or _is_prose(x.text)]
    others = {k for k, x in enumerate(lines) if x.text.strip() and not _RULE.fullmatch(x.text)}
    if not prose or not (drawn := others.difference(prose)):
        return lines, []
    top, bottom = min(drawn), max(drawn)
    first = max((k + 1 for k in prose if k < top), default=0)
    stop = min((k for k in prose if k > bottom), default=len(lines))
    return lines[first:stop], lines[:first] + lines[stop:]


def _without_bullets(lines: list[Row]) -> list[Row]:
    """A bullet starts every row, and is found nowhere else."""
    starts = {line.text.lstrip()[:2] for line in lines if line.text.strip()}
    if len(starts) != 1 or not re.fullmatch(r"[-*+•·]\s", start := starts.pop()):
        return lines
    rest = [replace(line, text=line.text.replace(start, "  ", 1)) for line in lines]
    used = set().union(*(line.text for line in rest))
    if start[0] in MARKS and MARKS.isdisjoint(used):
        for line in rest:
            line.guess = f"the {start[0]} before each row is taken for a bullet, not for a cell"
    return lines if start[0] in used else rest


def _rules(lines: list[Row]) -> list[Row]:
    """Where - is the empty cell, a line of them that is spaced like the others is a row."""
    rules = [line for line in lines if _RULE.fullmatch(line.text)]
    rest = "\n".join(line.text for line in lines if rules and not _RULE.fullmatch(line.text))
    if "-" not in rest:
        return rules
    unlike_a_row = "[+:=]" if re.search(r"-[-\w]|[\w^<>]-", rest) else "[+:=]|--"
    return [line for line in rules if re.search(unlike_a_row, line.text)]


def is_numbering(words: Sequence[str]) -> bool:
    """0 1 2, 1 2 3 or A B C, in either direction, or only the last digit of each."""
    if "".join(words).upper() == ascii_uppercase[: len(words)]:
        return bool(words)
    if not words or not _NUMBER.fullmatch(words[0]):
        return False
    numbers = [int(label[1]) for label in map(_NUMBER.fullmatch, words) if label]
    steps = {after - before for before, after in pairwise(numbers)}
    return len(numbers) == len(words) and min(numbers) <= 1 and (steps <= {1, -9} or steps == {-1})


def without_numbers(rows: list[Row]) -> tuple[list[Row], bool]:
    """Also whether both the rows and the columns had numbers, which settles the board's size."""
    dotted, headers = any("." in row.cells for row in rows), {}
    for row in rows[:1] + rows[-1:] if len(rows) > 1 else ():
        corner = not is_numbering(row.cells) and not is_cell("".join(row.cells[:1]))
        zeros = row.cells in (["0"], ["1", "0"]) and not dotted
        if is_numbering(row.cells[corner:]) and not zeros:
            headers[id(row)] = row, len(row.cells) - corner
    rows = [row for row in rows if id(row) not in headers]
    labels = ["".join(row.cells[:1]) for row in rows]
    sure = dotted or any(len(row.cells) > n for _, n in headers.values() for row in rows[:1])
    if sided := any(x.strip(" .:|)").isdecimal() and (sure or x != "0") for x in labels):
        if not is_numbering(labels):  # numbers that skip tell of a row that was lost
            whole = next(k for k in range(len(labels)) if not is_numbering(labels[: k + 1]))
            raise rows[whole].error("the rows are numbered, but do not count up from 0 or 1 here")
        rows = [row.holding(row.cells[1:]) for row in rows]
    for header, count in headers.values():
        if rows and (width := len(rows[0].cells)) != count:
            raise header.error(f"this line numbers {count} columns, but a row has {width} cells")
    return rows, sided and bool(headers)
