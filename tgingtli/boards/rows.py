"""A row of a drawing, and the ways to write a cell."""

import re
from dataclasses import dataclass, field

from tgingtli.boards.board import Arrow, Color, Direction
from tgingtli.errors import InputError, error_at

MARKS = frozenset("._-0·•")
"""Each stands for an empty cell, and one board keeps to one of them."""
PIECES: dict[str, Color | Arrow] = {
    name + way: Arrow(color, Direction(way)) if way else color
    for color in Color
    for name in (color.lower(), color.word)
    for way in ("", *Direction)
}
LETTER = f"[{''.join(Color).lower()}]"
COLOR_WORD = "|".join(color.word for color in Color)
_NUMBER = r"^(?!0+$)\d{1,5}(?:\s*[:|)]|\.?(?=\s))"
TOKEN = re.compile(rf"\.|{_NUMBER}|\b(?:{COLOR_WORD})(?:[\^<>]|v?\b)|{LETTER}[\^v<>]?|\S", re.I)
"""A row's number, a cell, or a character that is neither."""
ADVICE = "write . in every empty cell"


def is_cell(word: str) -> bool:
    return word in MARKS or word.lower() in PIECES


@dataclass
class Row:
    """A line of the file `source`, with blanks for its quoting, and the cells found on it."""

    source: str
    number: int
    text: str
    cells: list[str] = field(default_factory=list)
    guess: str | None = None
    """What had to be guessed to read it. The user is warned of that."""

    def holding(self, cells: list[str]) -> "Row":
        return Row(self.source, self.number, self.text, cells, self.guess)

    def error(self, cause: str, cell: int | None = None) -> InputError:
        """At the start of the line, or at a cell; past the last cell, at the end of the line."""
        start = end = 0
        for word in [] if cell is None else [*self.cells, ""][: cell + 1]:
            start = max(self.text.find(word, end), end)
            end = start + len(word)
        return error_at(self.source, self.number, start + 1, cause)


def has_marks(rows: list[Row]) -> bool:
    """Whether empty cells are written out. Two 0s may be the numbers of a row and a column."""
    dotted = not all((MARKS - {"0"}).isdisjoint(row.cells) for row in rows)
    return dotted or sum(row.cells.count("0") for row in rows) > 2
