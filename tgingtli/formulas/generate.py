"""Seeded instances of 3DSAT. Variables 1, 2, 3, 4... are red, green, blue, red..."""

from collections.abc import Sequence
from itertools import cycle, filterfalse
from random import Random

from tgingtli.errors import InputError
from tgingtli.formulas.formula import COLORS, Clause, Formula

KINDS = ("random", "planted", "unsatisfiable")
MAX_SIZE = 5_000_000
"""Of variables, and of clauses."""

THRESHOLD = 4.2
"""About the number of clauses a variable at which half of the random instances are satisfiable."""


def generate(kind: str, variables: int, clauses: int | None = None, seed: int = 0) -> Formula:
    """`random` clauses are uniform and independent. `planted` ones are uniform among those that
    a hidden assignment satisfies. `unsatisfiable` hides a contradiction among random clauses."""
    if kind not in KINDS:
        raise InputError(f"unknown kind {kind!r}; choose from {', '.join(KINDS)}")
    if not 3 <= variables <= MAX_SIZE:
        raise InputError(f"variables must be from 3, one of each color, to {MAX_SIZE:,}")
    if clauses is None:
        clauses = round(THRESHOLD * variables)
    least = 8 if kind == "unsatisfiable" else 0  # a clause rules out an eighth of all assignments
    if not least <= clauses <= MAX_SIZE:
        raise InputError(f"clauses must be from {least} to {MAX_SIZE:,} for the kind {kind}")
    if seed < 0:
        raise InputError("seed must not be negative")
    random = Random(seed)
    groups = [range(first, variables + 1, 3) for first in (1, 2, 3)]
    found = _contradiction(random, groups, clauses) if kind == "unsatisfiable" else []
    hidden = None
    if kind == "planted":
        hidden = {v if random.getrandbits(1) else -v for v in range(1, variables + 1)}
    literals = [[sign * variable for variable in group for sign in (1, -1)] for group in groups]
    while missing := clauses - len(found):
        drawn = zip(*(random.choices(group, k=missing) for group in literals), strict=True)
        found += drawn if hidden is None else filterfalse(hidden.isdisjoint, drawn)
    if kind == "unsatisfiable":
        random.shuffle(found)
    return Formula(variables, tuple(found), dict(zip(range(1, variables + 1), cycle(COLORS))))


def _contradiction(random: Random, groups: Sequence[range], room: int) -> list[Clause]:
    """Parity constraints on one variable of each color, four clauses each. Every variable is in
    two of them, so their left sides add up to 0; their right sides add up to 1."""
    size = min(len(groups[2]), room // 8)
    columns = [random.sample(random.sample(group, size) * 2, 2 * size) for group in groups]
    parities = [random.getrandbits(1) for _ in range(2 * size - 1)]
    parities.append(1 - sum(parities) % 2)
    return [
        (x * red, y * green, x * y * (1 if odd else -1) * blue)
        for red, green, blue, odd in zip(*columns, parities, strict=True)
        for x in (1, -1)
        for y in (1, -1)
    ]
