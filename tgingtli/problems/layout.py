"""The question whether a board has a layout."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Self

from tgingtli.boards.board import Board, Source
from tgingtli.boards.decide import margin_shortage
from tgingtli.boards.packets import Goal, grid_of
from tgingtli.boards.sources import sources_on
from tgingtli.boards.text import parse_board
from tgingtli.checkers import rules
from tgingtli.checkers.board import read_problem
from tgingtli.checkers.clauses import DirectEncoding, oversize
from tgingtli.checkers.puzzle import Puzzle
from tgingtli.checkers.reading import Unreadable, record
from tgingtli.errors import InputError
from tgingtli.files import Json
from tgingtli.problems.model import Attempts, Description, Dialect, Problem
from tgingtli.problems.smaller import smaller_boards

if TYPE_CHECKING:
    from tgingtli.game.scenario import Scenario

SMALL = 400
"""Up to this many cells, even a board that is mostly arrows is quickly decided by its needs."""


@dataclass(frozen=True)
class LayoutProblem(Problem):
    """Can arrows on the free cells meet the goal? Without `sources`, packets of every
    color come from every boundary edge."""

    board: Board
    goal: Goal = Goal.PERFECT
    sources: tuple[Source, ...] | None = None
    other_than: tuple[Board, ...] = ()
    """Layouts that meet the goal; the one sought must send some packet another way."""
    fewer_than: int | None = None
    """The layout sought must add fewer arrows than this."""

    kind = "board"
    plural = "boards"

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
        fields: Json = {"kind": self.kind, "goal": str(self.goal), "board": self.board.rows()}
        if self.sources is not None:
            fields["sources"] = [source.to_json() for source in self.sources]
        if self.other_than:
            fields["other_than"] = [layout.rows() for layout in self.other_than]
        if self.fewer_than is not None:
            fields["fewer_than"] = self.fewer_than
        return fields

    @classmethod
    def from_record(cls, value: Json) -> Self:
        fields = record(value, "problem", ("kind", "goal", "board"), ("sources",))
        _, goal, listed = read_problem(fields)
        sources = tuple(map(Source.of, listed)) if "sources" in fields else None
        return cls(parse_board(fields["board"]), Goal(goal), sources)

    def puzzle(self) -> Puzzle:
        """The checkers' view of the board, the goal and the sources."""
        grid = grid_of(self.board)
        sources = rules.all_sources(grid) if self.sources is None else self.sources
        return Puzzle(grid, str(self.goal), list(sources))

    def direct_encoding(self) -> DirectEncoding:
        """The checkers' clauses, of which an LRAT refutation certifies `unsat`."""
        try:
            return DirectEncoding(
                self.puzzle(), list(map(grid_of, self.other_than)), self.fewer_than
            )
        except Unreadable as error:
            raise InputError(f"too large for the direct encoding: {error}") from None

    def too_large_for(self, encoding: str) -> str | None:
        if encoding == "direct" and (cause := oversize(self.puzzle())):
            return f"too large for the direct encoding: {cause} (see docs/formats.md)"
        return None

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
        if self.sources is not None or self._is_narrowed or "needs" not in self.goal.encodings:
            return False
        by_lanes = "lanes" in self.goal.encodings
        return not self.is_plain or by_lanes or bool(margin_shortage(self.board))

    @cached_property
    def _suits_direct(self) -> bool:
        """It is like a reduction's board: large, with given sources, and mostly arrows. For any
        other, `needs` comes first, since it gives short paths and explains a "no"."""
        if self.sources is None or self.board.height * self.board.width <= SMALL:
            return False
        puzzle = self.puzzle()
        return puzzle.free < len(self.board.arrows) and not oversize(puzzle)

    def encodings(self, dialect: Dialect) -> tuple[str, ...]:
        if dialect is Dialect.MATROID:
            return ("lanes",) if self._matroid_applies else ()
        if self._is_narrowed:
            suitable = ["direct"]
        elif self.is_plain:
            suitable = ["lanes", "traps", *(["paper"] if dialect is Dialect.Z3 else []), "direct"]
        else:
            suitable = ["direct", "needs"] if self._suits_direct else ["needs", "direct"]
        return tuple(name for name in suitable if name in self.goal.encodings)

    def attempts(self) -> Attempts:
        counting = ((Dialect.MATROID, "lanes"),) if self._matroid_applies else ()
        clauses = tuple((Dialect.CNF, encoding) for encoding in self.encodings(Dialect.CNF))
        return (counting or clauses) if self.is_plain else (*counting, clauses[0])

    def smaller(self) -> Iterator[Callable[[], "LayoutProblem"]]:
        def made(step: Callable[[], Board]) -> LayoutProblem:
            return replace(self, board=step())

        return (partial(made, step) for step in smaller_boards(self.board))

    def description(self) -> Description:
        board, command = self.board, ("solve", "--goal", self.goal)
        size = f"{board.size}, sinks: {len(board.sinks)}, arrows: {len(board.arrows)}"
        return Description("board.txt", f"# goal: {self.goal}\n{board}\n", command, size, board)
