"""Finds the border between the solvable and the unsolvable gap vectors of one pattern.

The least vectors outside all known families are the candidates. A solvable candidate is a
minimal board. An unsolvable one is grown into a maximal family, which yields new
candidates. Dickson's lemma makes this end. Nothing here knows Theorem 4.6.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

from tgingtli.boards.board import Board
from tgingtli.boards.decide import marked_gaps
from tgingtli.boards.gaps import Gaps, Pattern, decompose, symmetries
from tgingtli.boards.obstruction import Obstruction, moved, obstruction_from_json
from tgingtli.boards.text import parse_board
from tgingtli.checkers.characterization import FAR, below
from tgingtli.files import Json

UNBOUNDED = 10**6
"""Stands for every length of a gap."""

Oracle = Callable[[Pattern, Gaps], tuple[Gaps, Board | Obstruction]]
"""Decides a gap vector, on a board whose gaps may be shorter where that changes nothing."""


def with_gap(gaps: Gaps, k: int, length: int) -> Gaps:
    return (*gaps[:k], length, *gaps[k + 1 :])


@dataclass(frozen=True)
class Family:
    """The boards made from `board` by growing its `unbounded` gaps, and shrinking any."""

    board: Board
    unbounded: tuple[int, ...]
    obstruction: Obstruction

    def far_member(self) -> Board:
        """A board whose unbounded gaps are as good as endless."""
        pattern, gaps = decompose(self.board)
        return pattern.board(tuple(FAR if k in self.unbounded else g for k, g in enumerate(gaps)))

    def to_json(self) -> Json:
        return {
            "board": self.board.rows(),
            "unbounded": list(self.unbounded),
            "obstruction": self.obstruction.to_json(),
        }

    @classmethod
    def from_json(cls, value: Json) -> "Family":
        obstruction = obstruction_from_json(value["obstruction"])
        return cls(parse_board(value["board"]), tuple(value["unbounded"]), obstruction)


@dataclass
class Frontier:
    pattern: Pattern
    oracle: Oracle
    minimal: list[Board] = field(default_factory=list)
    families: list[Family] = field(default_factory=list)

    def __post_init__(self) -> None:
        order = tuple(range(self.pattern.dimension))
        cells = set(self.pattern.core.sinks.values())
        turned = map(decompose, symmetries(self.pattern.board(order)))
        self._symmetries = [gaps for p, gaps in turned if set(p.core.sinks.values()) == cells]
        self._candidates: set[Gaps] = {(0,) * len(order)}
        self._settled: set[Gaps] = set()
        self._solvable: list[Gaps] = []

    def explore(self) -> None:
        colors = len(self.pattern.core.sinks)
        for k in self.pattern.margins if colors > 1 else ():
            # Narrow margins come first, which keeps the candidates few.
            gaps = with_gap((UNBOUNDED,) * self.pattern.dimension, k, colors - 2)
            if any(below(candidate, gaps) for candidate in self._candidates):
                self._examine(gaps)
        while waiting := self._candidates - self._settled:
            self._examine(min(waiting, key=lambda gaps: (sum(gaps), gaps)))

    def _orbit(self, gaps: Gaps) -> set[Gaps]:
        return {tuple(gaps[k] for k in order) for order in self._symmetries}

    def _examine(self, gaps: Gaps) -> None:
        small, found = self.oracle(self.pattern, gaps)
        if isinstance(found, Board):
            self.minimal.append(found)
            self._settled |= self._orbit(gaps)
            self._solvable += self._orbit(gaps)
        else:
            self._grow(gaps, small, found)

    def _grow(self, gaps: Gaps, small: Gaps, obstruction: Obstruction) -> None:
        gaps = self._stretched(gaps, small, obstruction)
        for k in range(len(gaps)):
            while gaps[k] < UNBOUNDED:
                longer = with_gap(gaps, k, gaps[k] + 1)
                if any(below(known, longer) for known in self._solvable):
                    break
                tried, found = self.oracle(self.pattern, longer)
                if isinstance(found, Board):
                    self._solvable += self._orbit(tried)
                    break
                small, obstruction = tried, found
                gaps = self._stretched(longer, small, obstruction)
        self.families.append(self._family(gaps, small, obstruction))
        for image in sorted(self._orbit(gaps)):
            self._exclude(image)

    def _stretched(self, gaps: Gaps, small: Gaps, obstruction: Obstruction) -> Gaps:
        marked = marked_gaps(self.pattern, small, obstruction)
        return tuple(UNBOUNDED if gap and k not in marked else gap for k, gap in enumerate(gaps))

    def _family(self, gaps: Gaps, small: Gaps, obstruction: Obstruction) -> Family:
        """Shows an unbounded gap as one line, or at the boundary as a legal margin."""
        unbounded = tuple(k for k, gap in enumerate(gaps) if gap == UNBOUNDED)
        margin = max(len(self.pattern.core.sinks) - 1, 1)
        shown = tuple(
            (margin if k in self.pattern.margins else 1) if k in unbounded else gap
            for k, gap in enumerate(gaps)
        )
        places: list[dict[int, int]] = [{}, {}]
        spans = zip(self.pattern.lines(small), self.pattern.lines(shown), strict=True)
        for (axis, old), (_, new) in spans:
            places[axis] |= {**dict(zip(old, new, strict=False)), old.stop: new.stop}
        obstruction = moved(obstruction, lambda cell: (places[0][cell[0]], places[1][cell[1]]))
        return Family(self.pattern.board(shown), unbounded, obstruction)

    def _exclude(self, family: Gaps) -> None:
        inside = {gaps for gaps in self._candidates if below(gaps, family)}
        self._candidates -= inside
        bounded = [k for k, gap in enumerate(family) if gap < UNBOUNDED]
        raised = {with_gap(gaps, k, family[k] + 1) for gaps in inside for k in bounded}
        for gaps in sorted(raised, key=sum):
            if not any(below(other, gaps) for other in self._candidates):
                self._candidates.add(gaps)
