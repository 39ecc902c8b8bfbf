"""Takes away what people put round a grid: a code fence, a title, notes, and numbers."""

import re
from collections.abc import Sequence
from itertools import pairwise
from string import ascii_uppercase

from tgingtli.boards.rows import PIECE, Row

_FENCE = re.compile(r"\s*(```|~~~)")
_WORD = re.compile(r"\b(?![rgbymcv]+\b)[^\W\d_]{3,}|[^\W\0-\x7f]{2}|\d ?[x\xd7] ?\d", re.IGNORECASE)
_DRAWN = re.compile(
    r"""^[ "]*[.,;|\t]|\.\.|[rgbymc][\^<>]|(?<![^\s,;|"])\.(?![^\s,;|"])"""
    r"|(^|[,;|\t])[ \"]*([rgbymc]v?|red|green|blue|yellow|magenta|cyan)[ \"]*($|[,;|\t])",
    re.IGNORECASE,
)
"""What marks a line as a row, if a mistyped one: taking it for a title would change the board."""
_TRAILING_OFF = re.compile(r"(?<=[^\W\d_]{3})\.\.\.(?!\S)")
RULE = re.compile(r"[\s|+:]*([-=]{2,}|:-+|-:)[-=\s|+:]*|\s*(\|\s*-\s*)+\|\s*")
"""A line drawn under a title or between the rows of a table."""
_LABEL = re.compile(r"(?:[^\W\d_]+ ?)?(\d{1,5})[:)]?")


def is_prose(text: str) -> bool:
    if _DRAWN.match(text):  # as most rows do, which spares reading them to the end
        return False
    words = _TRAILING_OFF.sub("", text) if " " in text.strip() else text
    return bool(_WORD.search(text)) and not _DRAWN.search(words)


def unfenced(lines: list[Row]) -> list[Row]:
    """If there is a code fence, what it holds."""
    fences = [k for k, line in enumerate(lines) if _FENCE.match(line.text)]
    if not fences:
        return lines
    first, last, *others = [*fences, len(lines)]
    if len(others) > 1:
        raise lines[others[0]].error("a second code fence; keep one board in a file")
    for line in lines[:first] + lines[last + 1 :]:
        if line.text.strip() and not PIECE.sub("", line.text).strip():
            raise line.error("a row outside the code fence; move it in, or delete it")
    return lines[first + 1 : last]


def without_prose(lines: list[Row]) -> list[Row]:
    """From the first row to the last, with any blank lines next to them."""
    drawn = [
        k
        for k, line in enumerate(lines)
        if line.text.strip() and not RULE.fullmatch(line.text) and not is_prose(line.text)
    ]
    if not drawn:
        return lines
    first, last = drawn[0], drawn[-1] + 1
    while first and not is_prose(lines[first - 1].text):
        first -= 1
    while last < len(lines) and not is_prose(lines[last].text):
        last += 1
    return lines[first:last]


def is_numbering(words: Sequence[str]) -> bool:
    """0 1 2, 1 2 3 or A B C, in either direction, or only the last digit of each."""
    if "".join(words).upper() == ascii_uppercase[: len(words)]:
        return bool(words)
    labels = list(map(_LABEL.fullmatch, words))
    numbers = [int(label[1]) for label in labels if label]
    if not numbers or len(numbers) < len(words) or min(numbers) > 1:
        return False
    steps = {after - before for before, after in pairwise(numbers)}
    return steps <= {1, -9} or steps == {-1}


def require_numbered(rows: Sequence[Row], labels: Sequence[str]) -> None:
    """Numbers that skip tell of a row that was lost."""
    if is_numbering(labels):
        return
    whole = next((k for k in range(len(labels)) if not is_numbering(labels[: k + 1])), 0)
    raise rows[whole].error("the rows are numbered, but do not count up from 0 or 1 here")


def require_as_wide(header: Row, labels: int, rows: Sequence[Row]) -> None:
    if rows and len(rows[0].cells) != labels:
        cause = f"this line numbers {labels} columns, but the rows have {len(rows[0].cells)} cells"
        raise header.error(cause)
