"""A formula in conjunctive normal form; with colors, an instance of 3DSAT."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

from tgingtli.boards.board import Color
from tgingtli.checkers.dimacs import MAX_VARIABLES
from tgingtli.errors import InputError

Clause = tuple[int, ...]
"""DIMACS literals: 3 is the third variable, and -3 its negation."""

COLORS = (Color.RED, Color.GREEN, Color.BLUE)

MAX_UNUSED = 100_000
"""If variables outnumber literals by more than this, models and reductions omit unused ones."""


class Miscolored(InputError):
    """Its arguments are the index of a clause that is not trichromatic, and what is wrong."""

    def at(self, place: str) -> str:
        return f"{place} is not trichromatic (one red, one green, one blue): {self.args[1]}"

    def __str__(self) -> str:
        return self.at(f"clause {self.args[0] + 1}")


@dataclass(frozen=True)
class Formula:
    """Clauses over the variables 1 to `variables`. If `colors` gives the variables' colors, every
    clause has one red, one green and one blue variable, in any order."""

    variables: int
    clauses: tuple[Clause, ...]
    colors: Mapping[int, Color] | None = field(default=None, hash=False)

    def __post_init__(self) -> None:
        if type(self.variables) is not int or not 0 <= self.variables <= MAX_VARIABLES:
            raise InputError(f"the number of variables must be from 0 to {MAX_VARIABLES:,}")
        object.__setattr__(self, "clauses", tuple(map(tuple, self.clauses)))
        literals = list(chain.from_iterable(self.clauses))
        if not set(map(type, literals)) <= {int}:
            raise InputError("a literal must be an integer")
        if not all(literals) or max(map(abs, literals), default=0) > self.variables:
            raise InputError(
                f"a literal must be a variable from 1 to {self.variables}, or minus it"
            )
        if self.colors is not None:
            if self.colors and not 0 < min(self.colors) <= max(self.colors) <= self.variables:
                raise InputError(f"only the variables 1 to {self.variables} can have colors")
            if not all(map(COLORS.__contains__, self.colors.values())):
                raise InputError("a variable's color must be red, green or blue")
            _require_trichromatic(self.clauses, self.colors)

    @cached_property
    def occurring(self) -> Sequence[int]:
        """The variables that some clause holds, in order."""
        return sorted(set(map(abs, chain.from_iterable(self.clauses))))

    @cached_property
    def domain(self) -> Sequence[int]:
        """The variables that a model names: all, unless very many are in no clause."""
        if self.variables <= sum(map(len, self.clauses)) + MAX_UNUSED:
            return range(1, self.variables + 1)
        return self.occurring

    def satisfied_by(self, model: Iterable[int]) -> bool:
        """Whether these literals are consistent, and every clause holds one of them."""
        true = set(model)
        return len(set(map(abs, true))) == len(true) and not any(map(true.isdisjoint, self.clauses))


def _require_trichromatic(clauses: Iterable[Clause], colors: Mapping[int, Color]) -> None:
    """With a bit for each color, three variables sum to 7 only if their colors differ."""
    bits = bytearray(max(colors, default=0) + 1)
    for variable, color in colors.items():
        bits[variable] = 1 << COLORS.index(color)
    for index, clause in enumerate(clauses):
        try:
            x, y, z = clause
            if bits[abs(x)] + bits[abs(y)] + bits[abs(z)] == 7:
                continue
        except ValueError:
            raise Miscolored(index, f"its length is {len(clause)}") from None
        except IndexError:
            pass
        found = (
            f"{v} is {Color(colors[v]).word}" if v in colors else f"{v} has no color"
            for v in map(abs, clause)
        )
        raise Miscolored(index, ", ".join(found))
