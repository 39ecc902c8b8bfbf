"""Notebooks in which an encoding writes its model: one for CNF, one for SMT-LIB."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import combinations, product

from tgingtli.files import Json
from tgingtli.problems.model import Model, Values, Variable

Decode = Callable[[Values], Json]


class Cnf:
    def __init__(self) -> None:
        self.clauses: list[list[int]] = []
        self._numbers: dict[Hashable, int] = {}

    def var(self, *name: Hashable) -> int:
        """The variable of this name, made on first use."""
        return self._numbers.setdefault(name, len(self._numbers) + 1)

    def add(self, *literals: int) -> None:
        self.clauses.append(list(literals))

    def at_most_one(self, literals: Iterable[int]) -> None:
        self.clauses += [[-first, -second] for first, second in combinations(literals, 2)]

    def at_least(self, count: int, literals: Sequence[int]) -> None:
        """A sequential counter: `(tag, i, k)` says that k of the first i literals are true."""
        tag = len(self.clauses)
        self.add(self.var(tag, len(literals), count))
        for k in range(1, count + 1):
            self.add(-self.var(tag, 0, k))
            for i, literal in enumerate(literals):
                self.add(-self.var(tag, i + 1, k), self.var(tag, i, k), literal)
                if k > 1:
                    self.add(-self.var(tag, i + 1, k), self.var(tag, i, k - 1))

    def between(self, least: int, most: int, literals: Sequence[int]) -> None:
        """From `least` to `most` of the literals are true."""
        count = self._unary(literals) if literals else []
        if least > len(count) or most < 0:
            self.add()
        self.clauses += [[x] for x in count[:least]] + [[-x] for x in count[max(most, 0) :]]

    def _unary(self, literals: Sequence[int]) -> list[int]:
        """A totalizer: the k-th of the result, from 0, says that more than k literals are true."""
        if len(literals) == 1:
            return list(literals)
        half = len(literals) // 2
        left, right = self._unary(literals[:half]), self._unary(literals[half:])
        count = [self.var(len(self.clauses), k) for k in range(len(literals))]
        for i, j in product(range(len(left) + 1), range(len(right) + 1)):
            if i + j:
                reached = left[max(i - 1, 0) : i] + right[max(j - 1, 0) : j]
                self.add(*(-x for x in reached), count[i + j - 1])
            if i + j < len(count):
                self.add(*left[i : i + 1], *right[j : j + 1], -count[i + j])
        return count

    def model(self, decode: Decode, legend: Mapping[Variable, str]) -> Model:
        return Model(self.clauses, len(self._numbers), len(self.clauses), decode, legend)


class Script:
    def __init__(self, logic: str, options: Mapping[str, str] | None = None) -> None:
        self._head = [f"(set-option :{name} {value})" for name, value in (options or {}).items()]
        self._head.append(f"(set-logic {logic})")
        self._sorts: dict[str, str] = {}
        self._assertions: list[str] = []

    def var(self, sort: str, *name: object) -> str:
        """The constant named by these words and numbers, declared on first use."""
        symbol = "_".join(map(str, name))
        self._sorts[symbol] = sort
        return symbol

    def add(self, term: str) -> None:
        self._assertions.append(f"(assert {term})")

    def model(self, decode: Decode, legend: Mapping[Variable, str]) -> Model:
        declarations = [f"(declare-const {name} {sort})" for name, sort in self._sorts.items()]
        text = "\n".join([*self._head, *declarations, *self._assertions, ""])
        return Model(text, len(self._sorts), len(self._assertions), decode, legend)


def _apply(operator: str, neutral: str, terms: Iterable[str]) -> str:
    """SMT-LIB's `and`, `or` and `+` need two arguments."""
    listed = list(terms)
    return f"({operator} {' '.join(listed)})" if len(listed) > 1 else "".join(listed) or neutral


def any_of(terms: Iterable[str]) -> str:
    return _apply("or", "false", terms)


def all_of(terms: Iterable[str]) -> str:
    return _apply("and", "true", terms)


def total(terms: Iterable[str], zero: str = "0") -> str:
    return _apply("+", zero, terms)


def literal(symbol: str, value: object) -> str:
    return symbol if value else f"(not {symbol})"


def at_least(count: int, terms: Iterable[str]) -> str:
    """In standard SMT-LIB. A unary counter runs along the terms: `n2` says "two so far"."""
    counts, opened = ["true", *["false"] * count], []
    for term in terms:
        steps = (f"(n{k} (ite {term} {counts[k - 1]} {counts[k]}))" for k in range(1, count + 1))
        opened.append(f"(let ({' '.join(steps)}) ")
        counts[1:] = [f"n{k}" for k in range(1, count + 1)]
    return "".join(opened) + counts[count] + ")" * len(opened)
