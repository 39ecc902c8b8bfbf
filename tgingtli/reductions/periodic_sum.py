"""The Periodic Sum Threshold Problem, and Theorem 3.3's reduction to it (`docs/reductions.md`)."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from math import prod
from typing import NamedTuple

from tgingtli.errors import InputError
from tgingtli.formulas.formula import Clause, Formula
from tgingtli.formulas.reduction import to_3sat
from tgingtli.game.sieve import primes

MAX_VARIABLES = 1_000
"""The horizon then has some 3,400 digits."""
MAX_CLAUSES = 12_000


class Term(NamedTuple):
    """A one-hot function: `value`, 1 or -1, where x is `residue` modulo `period`; elsewhere 0."""

    period: int
    residue: int
    value: int


@dataclass(frozen=True)
class PeriodicSum:
    """Do the terms add up to `tau` or more, at some x from 0 to below `horizon`?

    The horizon is the paper's x*, the first x at which the sum is `floor`, its lambda, or less.
    """

    terms: tuple[Term, ...]
    tau: int
    floor: int
    horizon: int
    primes: Mapping[int, int]
    """For each variable of the 3SAT formula, the prime modulo which x is its truth value."""

    def __call__(self, x: int) -> int:
        return sum(value for period, residue, value in self.terms if x % period == residue)


def to_periodic_sum(formula: Formula) -> PeriodicSum:
    """The answer is yes exactly if the formula is satisfiable."""
    _limit("clauses", len(formula.clauses), MAX_CLAUSES)
    # The problem requires tau > 0 and lambda < 0: a clause, and a variable.
    three = to_3sat(formula) if formula.clauses else Formula(1, ((1, -1, 1),))
    _limit("clauses", len(three.clauses), MAX_CLAUSES)
    _limit("variables", len(three.occurring), MAX_VARIABLES)
    prime_of = dict(zip(three.occurring, primes()[1:], strict=False))
    terms = [term for clause in three.clauses for term in _clause_terms(clause, prime_of)]
    terms += [Term(prime, prime - 1, -1) for prime in prime_of.values()]
    horizon = prod(prime_of.values()) - 1
    return PeriodicSum(tuple(terms), len(three.clauses), -len(prime_of), horizon, prime_of)


def _clause_terms(clause: Clause, prime_of: Mapping[int, int]) -> Iterator[Term]:
    """One for each assignment to the clause's variables that satisfies it."""
    variables = sorted(set(map(abs, clause)))
    period = prod(prime_of[v] for v in variables)
    # By the Chinese remainder theorem: 1 modulo this variable's prime, and 0 modulo the others.
    units = [period // p * pow(period // p, -1, p) for p in map(prime_of.__getitem__, variables)]
    for values in product((False, True), repeat=len(variables)):
        if any(values[variables.index(abs(literal))] == (literal > 0) for literal in clause):
            residue = sum(unit for unit, true in zip(units, values, strict=True) if true)
            yield Term(period, residue % period, 1)


def _limit(what: str, count: int, most: int) -> None:
    if count > most:
        raise InputError(
            f"as 3SAT the formula has at least {count:,} {what}; this reduction takes {most:,}"
        )
