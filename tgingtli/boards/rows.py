"""A row of a drawing, and the words that the readers of board text share."""

import re
import warnings
from dataclasses import dataclass

from tgingtli.errors import InputError, InputWarning, error_at

CELL = re.compile(r"[RGBYMCrgbymc][\^vV<>]?|\S")
"""A cell, or a character that is none."""

PIECE = re.compile(r"\.|[rgbymc][\^v<>]?", re.IGNORECASE | re.ASCII)


@dataclass
class Row:
    """A line of the file `source`, without its comment, and the cells found on it."""

    source: str
    number: int
    text: str
    cells: list[str]
    starts: list[int] | None = None
    """Where each cell stands in the text, if that is not where `CELL` finds it."""

    def error(self, cause: str, cell: int | None = None) -> InputError:
        """At the start of the line, or at a cell; past the last cell, at the end of the line."""
        starts = self.starts or [match.start() for match in CELL.finditer(self.text)]
        places = [*starts, len(self.text.rstrip())]
        column = 0 if cell is None else places[min(cell, len(starts))]
        return error_at(self.source, self.number, column + 1, cause)

    def warn(self, reading: str) -> None:
        warnings.warn(f"{self.source}: line {self.number}: {reading}", InputWarning, stacklevel=1)
