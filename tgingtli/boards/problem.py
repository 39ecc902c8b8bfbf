"""The question whether a board has a layout."""

from dataclasses import dataclass
from functools import cached_property

from tgingtli.boards.board import Board, Source
from tgingtli.boards.decide import find_obstruction
from tgingtli.boards.packets import Goal, grid_of
from tgingtli.checkers import rules
from tgingtli.files import Json
from tgingtli.solving.model import Dialect


@dataclass(frozen=True)
class LayoutProblem:
    """Can arrows on the free cells meet the goal? Without `sources`, packets of every
    color come from every boundary edge."""

    board: Board
    goal: Goal = Goal.PERFECT
    sources: tuple[Source, ...] | None = None

    def statement(self) -> Json:
        fields: Json = {"kind": "board", "goal": str(self.goal), "board": self.board.rows()}
        if self.sources is not None:
            fields["sources"] = [
                {"color": str(color), "side": str(side), "index": index}
                for color, side, index in sorted(set(self.sources))
            ]
        return fields

    def for_checkers(self) -> tuple[rules.Grid, str, list[rules.Source]]:
        grid = grid_of(self.board)
        sources = rules.all_sources(grid) if self.sources is None else self.sources
        return grid, str(self.goal), sorted(set(sources))

    @property
    def is_plain(self) -> bool:
        """Whether lanes describe it: an empty board, with sources anywhere."""
        return self.sources is None and not self.board.arrows

    @cached_property
    def _counting_decides(self) -> bool:
        if self.is_plain and self.goal is Goal.PERFECT:
            return True
        return self.sources is None and find_obstruction(self.board, self.goal) is not None

    def encodings(self, dialect: Dialect) -> tuple[str, ...]:
        if dialect is Dialect.MATROID:
            return ("lanes",) if self._counting_decides else ()
        if not self.is_plain:
            return ("direct",)
        if self.goal is Goal.DAMAGE_FREE:
            return ("traps", "direct")
        return ("lanes", "paper", "direct") if dialect is Dialect.Z3 else ("lanes", "direct")

    def route(self) -> tuple[tuple[str, str], ...]:
        if self._counting_decides:
            return (("matroid", "lanes"),)
        return tuple(("cadical", encoding) for encoding in self.encodings(Dialect.CNF))
