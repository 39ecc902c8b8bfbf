"""QDIMACS files with the prefix ∀∃: DIMACS, with blocks such as `a 1 2 0` after the header."""

import re
from dataclasses import dataclass
from itertools import groupby

from tgingtli.checkers.dimacs import MAX_VARIABLES
from tgingtli.checkers.reading import characters
from tgingtli.errors import InputError
from tgingtli.files import PathLike, read_bytes, source_name
from tgingtli.formulas.dimacs import Warn, parse_dimacs
from tgingtli.formulas.formula import Formula

_NAME = re.compile(r"\.(qdimacs|qcnf)(\.(gz|bz2|xz|lzma|zst))?$", re.IGNORECASE)
_BLOCK = re.compile(r"(?:^|\r)[^\S\r\n]*[ae][^\S\r\n]+[-+]?[0-9]", re.IGNORECASE | re.MULTILINE)
_QUANTIFIERS = {"a": "forall", "e": "exists"}


@dataclass(frozen=True)
class Qbf:
    """True if, for all values of the `outer` variables, values of the others satisfy `matrix`."""

    outer: tuple[int, ...]
    matrix: Formula

    def __post_init__(self) -> None:
        if not all(0 < variable <= self.matrix.variables for variable in self.outer):
            raise InputError(f"an outer variable must be from 1 to {self.matrix.variables}")
        object.__setattr__(self, "outer", tuple(sorted(set(self.outer))))

    def under(self, literals: list[int]) -> Formula:
        """The matrix, followed by a unit clause for each of these literals."""
        return Formula(self.matrix.variables, (*self.matrix.clauses, *((x,) for x in literals)))


def read_formula(path: PathLike, warn: Warn | None = None) -> Formula | Qbf:
    """QDIMACS if the file has a quantifier or is named so, and otherwise DIMACS."""
    text, name = characters(read_bytes(path)), source_name(path)
    parse = parse_qdimacs if _NAME.search(name) or _BLOCK.search(text) else parse_dimacs
    return parse(text, name, warn)


def parse_qdimacs(text: str, source: str = "the formula", warn: Warn | None = None) -> Qbf:
    """As the standard has it, a free variable is existential, and outermost. Only variables that
    are in a clause count toward the depth of the prefix."""
    lines = text.lstrip("\ufeff").split("\n" if "\n" in text else "\r")
    try:
        bound = _take_prefix(lines)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    matrix = parse_dimacs("\n".join(lines), source, warn)
    used = set(matrix.occurring)
    free = [variable for variable in matrix.occurring if variable not in bound]
    kinds = ["exists"] * len(free) + [kind for v, kind in bound.items() if v in used]
    prefix = "-".join(kind for kind, _ in groupby(kinds))
    if prefix not in ("", "forall", "exists", "forall-exists"):
        cause = f"the prefix is {prefix}, and only forall-exists is read"
        if free:
            cause += f"; variable {free[0]} is free, so it is existential and outermost"
            cause += " (if it is meant to be inner, list it in the last e line)"
        raise InputError(f"{source}: {cause}")
    outer = tuple(variable for variable, kind in bound.items() if kind == "forall")
    return Qbf(outer, Formula(max((matrix.variables, *outer)), matrix.clauses))


def _take_prefix(lines: list[str]) -> dict[int, str]:
    """Each variable's quantifier, from the outermost on. The blocks are blanked out of `lines`,
    which leaves DIMACS with the same line numbers."""
    bound: dict[int, str] = {}
    kind, header, clauses, opened = "", False, False, ""
    for row, line in enumerate(lines):
        for found in re.finditer(r"\S+", line):
            word, place = found[0].lower().rstrip("\x1a"), f"line {row + 1}"
            if word[:1] in ("", "c"):
                break
            if kind and word == "0":
                kind = ""
            elif kind:
                if not re.fullmatch(r"\+?[0-9]{1,18}", word) or not 0 < int(word) <= MAX_VARIABLES:
                    cause = f"is no variable, and the block of {opened} has not ended in 0"
                    raise InputError(f"{place}: {found[0][:40]!a} {cause}")
                if int(word) in bound:
                    raise InputError(f"{place}: variable {int(word)} is quantified twice")
                bound[int(word)] = kind
            elif word not in _QUANTIFIERS:
                header, clauses = header or word == "p", clauses or header
                break
            elif clauses or not header:
                raise InputError(f"{place}: quantifiers go between the header and the clauses")
            else:
                kind, opened = _QUANTIFIERS[word], place
            lines[row] = " " * found.end() + line[found.end() :]
    if kind:
        raise InputError(f"{opened}: the block does not end in 0")
    return bound
