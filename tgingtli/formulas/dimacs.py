"""DIMACS files. An instance of 3DSAT lists its variables by color in comments:

    c 3dsat red 1 4
    c 3dsat green 2
    c 3dsat blue 3

The clauses are read by the checkers' own reader, so that both see the same formula.
"""

import re
import warnings
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import compress

from tgingtli.boards.board import Color
from tgingtli.checkers import dimacs
from tgingtli.checkers.reading import Unreadable, characters
from tgingtli.errors import InputError
from tgingtli.files import PathLike, read_bytes, source_name
from tgingtli.formulas.formula import COLORS, MAX_UNUSED, Formula, Miscolored

Warn = Callable[[str], None]

_COLORING = re.compile(r"\s*3dsat\s+(red|green|blue)(?!\S)(.*)", re.IGNORECASE | re.ASCII)
_QUANTIFIER = re.compile(r"^[ \t]*[ae]([ \t]+[0-9]+)+\s*$", re.MULTILINE)
_PER_LINE = 16


class DimacsWarning(UserWarning):
    """A file's header disagrees with its body."""


@dataclass(frozen=True)
class Reading:
    formula: Formula
    warnings: tuple[str, ...]
    doubt: str | None
    """If set, the file has a 0 that may be stray or the empty clause; `formula` is without it."""

    def settled(self, warn: Warn | None = None) -> Formula:
        if self.doubt:
            raise InputError(self.doubt)
        for message in self.warnings:
            if warn:
                warn(f"warning: {message}")
            else:
                warnings.warn(message, DimacsWarning, stacklevel=3)
        return self.formula


def read_dimacs(path: PathLike, warn: Warn | None = None) -> Formula:
    """A file, compressed or not, or standard input for "-". Warnings go to `warn` if it is given,
    and otherwise to Python's `warnings`."""
    return inspect_dimacs(read_bytes(path), source_name(path)).settled(warn)


def parse_dimacs(text: str, source: str = "the formula", warn: Warn | None = None) -> Formula:
    return _reading(text.lstrip("\ufeff"), source).settled(warn)


def inspect_dimacs(data: bytes, source: str) -> Reading:
    return _reading(characters(data), source)


def _reading(text: str, source: str) -> Reading:
    try:
        file = dimacs.parse(text)
        if doubt := file.stray_zero():
            file.lines = array("I", compress(file.lines, file.clauses))
            file.clauses = list(filter(None, file.clauses))
        colors = _colors(file)
    except Unreadable as error:
        remedy = (
            "; this is QDIMACS, which `tgingtli reduce` takes" if _QUANTIFIER.search(text) else ""
        )
        raise InputError(f"{source}: {error}{remedy}") from None
    notes = list(file.disagreements())
    used = max(file.highest, max(colors or (), default=0))
    variables = max(used, file.variables)
    if variables > min(used + MAX_UNUSED, dimacs.MAX_VARIABLES):
        notes.append(f"the header declares {variables} variables, the file uses {used}")
        variables = used
    try:
        formula = Formula(variables, tuple(file.clauses), colors)
    except Miscolored as error:
        place = f"{source}: line {file.lines[error.args[0]]}: the clause"
        raise InputError(error.at(place)) from None
    return Reading(formula, tuple(f"{source}: {n}" for n in notes), doubt and f"{source}: {doubt}")


def _colors(file: dimacs.Dimacs) -> dict[int, Color] | None:
    listed = [(line, found) for line, text in file.comments if (found := _COLORING.match(text))]
    if not listed:
        return None
    colors: dict[int, Color] = {}
    for line, found in listed:
        color = Color[found[1].upper()]
        for word in found[2].split():
            digits = word.isascii() and word.isdigit() and len(word) < 20
            if not digits or not 0 < (variable := int(word)) <= dimacs.MAX_VARIABLES:
                raise Unreadable(f"line {line}: {word[:40]!a} is not a variable")
            if colors.setdefault(variable, color) is not color:
                raise Unreadable(f"line {line}: variable {word} is {colors[variable].word} already")
    return colors


def dimacs_text(
    variables: int, clauses: Sequence[Sequence[int]], comments: Iterable[str] = ()
) -> str:
    """Standard DIMACS: comments, the header, and one clause a line."""
    lines = ("%d " * len(clause) % tuple(clause) + "0" for clause in clauses)
    header = f"p cnf {variables} {len(clauses)}"
    return "\n".join([*(f"c {comment}" for comment in comments), header, *lines, ""])


def format_dimacs(formula: Formula) -> str:
    return dimacs_text(formula.variables, formula.clauses, _color_lines(formula))


def _color_lines(formula: Formula) -> Iterator[str]:
    if formula.colors is None:
        return
    for color in COLORS:
        group = sorted(variable for variable, own in formula.colors.items() if own == color)
        for start in range(0, len(group) or 1, _PER_LINE):
            yield " ".join(["3dsat", color.word, *map(str, group[start : start + _PER_LINE])])
