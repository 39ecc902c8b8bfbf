"""The question whether a board has a layout."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from tgingtli.boards.board import Board, Source
from tgingtli.boards.decide import margin_shortage
from tgingtli.boards.packets import Goal, grid_of
from tgingtli.boards.sources import sources_on
from tgingtli.checkers import rules
from tgingtli.checkers.clauses import Formula, oversize
from tgingtli.checkers.reading import Unreadable
from tgingtli.checkers.runs import Puzzle
from tgingtli.errors import InputError
from tgingtli.files import Json
from tgingtli.problems.model import Dialect, Route

if TYPE_CHECKING:
    from tgingtli.game.scenario import Scenario

SMALL = 400
"""Up to this many cells, even a board that is mostly arrows is quickly decided by its needs."""


@dataclass(frozen=True)
class LayoutProblem:
    """Can arrows on the free cells meet the goal? Without `sources`, packets of every
    color come from every boundary edge."""

    board: Board
    goal: Goal = Goal.PERFECT
    sources: tuple[Source, ...] | None = None
    other_than: tuple[Board, ...] = ()
    """Layouts that meet the goal; the one sought must send some packet another way."""
    fewer_than: int | None = None
    """The layout sought must add fewer arrows than this."""

    def __post_init__(self) -> None:
        if self.sources is not None:
            object.__setattr__(self, "sources", sources_on(self.board, self.sources))

    @classmethod
    def of(cls, scenario: "Scenario", goal: Goal = Goal.PERFECT) -> "LayoutProblem":
        """Can arrows placed before play begins serve every stream that can be steered?

        Timed placements are one player's answer to that question, so they are left out of it.
        """
        return cls(scenario.board, goal, scenario.steerable())

    def statement(self) -> Json:
        fields: Json = {"kind": "board", "goal": str(self.goal), "board": self.board.rows()}
        if self.sources is not None:
            fields["sources"] = [
                {"color": str(color), "side": str(side), "index": index}
                for color, side, index in self.sources
            ]
        if self.other_than:
            fields["other_than"] = [layout.rows() for layout in self.other_than]
        if self.fewer_than is not None:
            fields["fewer_than"] = self.fewer_than
        return fields

    def puzzle(self) -> Puzzle:
        """The checkers' view of the board, the goal and the sources."""
        grid = grid_of(self.board)
        sources = rules.all_sources(grid) if self.sources is None else self.sources
        return Puzzle(grid, str(self.goal), list(sources))

    def formula(self) -> Formula:
        """The checkers' clauses, of which an LRAT refutation certifies `unsat`."""
        try:
            return Formula(self.puzzle(), list(map(grid_of, self.other_than)), self.fewer_than)
        except Unreadable as error:
            raise InputError(f"too large for the direct encoding: {error}") from None

    def require_room(self) -> None:
        """Refuse a problem that is too large for the direct encoding."""
        if cause := oversize(self.puzzle()):
            raise InputError(f"too large for the direct encoding: {cause} (see docs/formats.md)")

    def tidy(self, layout: Board) -> Board:
        """The layout without those added arrows that turn no packet."""
        turning, _ = self.puzzle().paths(grid_of(layout))
        return self.board.with_arrows({cell: layout.arrows[cell] for cell, _, _ in sorted(turning)})

    @property
    def is_plain(self) -> bool:
        """Whether lanes describe it: an empty board, with sources anywhere."""
        return self.sources is None and not self.board.arrows and not self._is_narrowed

    @property
    def _is_narrowed(self) -> bool:
        return bool(self.other_than) or self.fewer_than is not None

    @property
    def _matroid_applies(self) -> bool:
        """It is sure to decide a plain problem. With placed arrows it tries, and may give up."""
        if self.sources is not None or self._is_narrowed:
            return False
        return not self.is_plain or self.goal is Goal.PERFECT or bool(margin_shortage(self.board))

    @cached_property
    def _suits_direct(self) -> bool:
        """It is like a reduction's board: large, with given sources, and mostly arrows. For any
        other, `needs` comes first, since it gives short paths and explains a "no"."""
        if self.sources is None or self.board.height * self.board.width <= SMALL:
            return False
        return self.puzzle().free < len(self.board.arrows) and not oversize(self.puzzle())

    def encodings(self, dialect: Dialect) -> tuple[str, ...]:
        if dialect is Dialect.MATROID:
            return ("lanes",) if self._matroid_applies else ()
        if self._is_narrowed:
            return ("direct",)
        if not self.is_plain:
            return ("direct", "needs") if self._suits_direct else ("needs", "direct")
        if self.goal is Goal.DAMAGE_FREE:
            return ("traps", "direct")
        return ("lanes", "paper", "direct") if dialect is Dialect.Z3 else ("lanes", "direct")

    def route(self) -> Route:
        counting = ((Dialect.MATROID, "lanes"),) if self._matroid_applies else ()
        clauses = tuple((Dialect.CNF, encoding) for encoding in self.encodings(Dialect.CNF))
        return (counting or clauses) if self.is_plain else (*counting, clauses[0])
