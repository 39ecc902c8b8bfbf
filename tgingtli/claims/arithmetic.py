"""Theorem 4.6's conditions in integer arithmetic, over the gaps of one pattern.

This is a second reading of the paper, word for word, that shares nothing with
`checkers/theorem.py` but the table of sizes and the names of the types.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import permutations

from tgingtli.backends import Backend
from tgingtli.boards.board import Cell
from tgingtli.boards.catalog import board_type
from tgingtli.boards.gaps import Gaps, Pattern
from tgingtli.checkers.theorem import SIZES
from tgingtli.encodings.builders import Script, all_of, any_of, total
from tgingtli.files import Json
from tgingtli.problems.model import Request
from tgingtli.running.runner import Limits


class SymbolicBoard:
    """A board of some pattern, whose gaps are SMT-LIB terms."""

    def __init__(self, pattern: Pattern, gaps: Sequence[str]) -> None:
        self.pattern, self.gaps = pattern, gaps
        self.sinks = list(pattern.core.sinks.values())
        self.sizes = SIZES[board_type(pattern.core)]
        split = pattern.core.height + 1
        self._halves = gaps[:split], gaps[split:]
        self.height, self.width = (self._span(half) for half in self._halves)

    @staticmethod
    def _span(gaps: Sequence[str]) -> str:
        """The lines of some consecutive gaps, with the sink lines between them."""
        return total([*gaps, str(len(gaps) - 1)])

    def _margins(self, sink: Cell) -> list[str]:
        halves = zip(self._halves, sink, strict=True)
        return [self._span(part) for half, k in halves for part in (half[: k + 1], half[k + 1 :])]

    def _apart(self, one: Cell, other: Cell, blanks: int) -> str:
        for axis in (0, 1):
            low, high = sorted((one[axis], other[axis]))
            if one[1 - axis] == other[1 - axis]:
                return f"(= {self._span(self._halves[axis][low + 1 : high + 1])} {blanks})"
        return "false"

    def margins_hold(self) -> str:
        return all_of(f"(>= {cells} 2)" for sink in self.sinks for cells in self._margins(sink))

    def has_configuration(self) -> str:
        cases = []
        for sink, second, third in permutations(self.sinks):
            top, bottom, left, right = two = [f"(= {cells} 2)" for cells in self._margins(sink)]
            three = any_of(all_of(two[:k] + two[k + 1 :]) for k in range(4))
            incident = f"(and (or {top} {bottom}) (or {left} {right}))"
            opposite = f"(or (and {top} {bottom}) (and {left} {right}))"
            neighbors = [self._apart(sink, second, 0), self._apart(sink, third, 0)]
            cases += [
                all_of([three, neighbors[0]]),
                all_of([incident, *neighbors]),
                all_of([opposite, *neighbors]),
                all_of([three, self._apart(sink, second, 1), self._apart(second, third, 0)]),
            ]
        return any_of(cases)

    def _size_is(self, relation: str) -> str:
        return any_of(
            f"(and ({relation} {self.height} {m}) ({relation} {self.width} {n}))"
            for size in self.sizes
            for m, n in (size, size[::-1])
        )

    def large_enough(self) -> str:
        return self._size_is(">=")

    def minimal(self) -> str:
        return self._size_is("=")

    def conditions(self) -> str:
        return f"(and {self.margins_hold()} (not {self.has_configuration()}) {self.large_enough()})"

    def inequality(self) -> str:
        """Lemma 4.4, for three colors."""
        lines = self.pattern.core.height + self.pattern.core.width
        m, n = self.height, self.width
        return f"(<= (+ (* 3 (+ {m} {n})) {lines}) (- (* {m} {n}) 3))"

    def can_shrink(self) -> str:
        """Some empty row or column can go, with the conditions kept."""
        ways = []
        for k, gap in enumerate(self.gaps):
            smaller = SymbolicBoard(
                self.pattern, [*self.gaps[:k], f"(- {gap} 1)", *self.gaps[k + 1 :]]
            )
            ways.append(f"(and (>= {gap} 1) {smaller.conditions()})")
        return any_of(ways)

    def grown_from(self, vectors: Iterable[Gaps]) -> str:
        return any_of(
            all_of(f"(>= {gap} {least})" for gap, least in zip(self.gaps, vector, strict=True))
            for vector in vectors
        )


def any_board(pattern: Pattern) -> SymbolicBoard:
    return SymbolicBoard(pattern, [f"gap_{k}" for k in range(pattern.dimension)])


@dataclass(frozen=True)
class Query:
    """Asks a solver whether any gaps, however long, make some terms true."""

    backend: Backend
    logic: str
    gaps: int
    terms: tuple[str, ...]
    limits: Limits

    def identity(self) -> Json:
        return {"terms": self.terms, "solver": [self.backend.name, self.backend.version()]}

    def run(self) -> Json:
        script = Script(self.logic)
        for k in range(self.gaps):
            script.add(f"(>= {script.var('Int', 'gap', k)} 0)")
        for term in self.terms:
            script.add(term)
        reply = self.backend.load()(Request(script.model(lambda _: {}, {})))
        return {"verdict": str(reply.verdict)}
