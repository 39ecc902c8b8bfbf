"""The solver shares out the cells that colors compete for; a greedy completion does the rest.

Each round, the solver picks arrows that meet all the needs known so far, and their cells are
reserved. If the completion then strands a packet, that packet has a need with no cell reserved
for it, which is therefore new. There are finitely many needs, so the rounds end.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from tgingtli.boards.board import Board, Cell
from tgingtli.boards.completion import Completion
from tgingtli.boards.needs import Need
from tgingtli.checkers.clauses import oversize
from tgingtli.checkers.puzzle import Addition
from tgingtli.encodings.direct.maze import legend
from tgingtli.encodings.grid import encoder
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Dialect, Model, Reply, Variable, Verdict

PATIENCE = 40
"""After this many rounds, the direct encoding takes over if the board is small enough. It counts
arrows line by line, which needs do badly when a board is short of cells all over."""


class Sharing(NamedTuple):
    """A model which says that each need has an arrow, and that a cell holds one arrow."""

    body: Any
    constraints: int
    variables: Mapping[Addition, Variable]


Share = Callable[[Sequence[Sequence[Addition]]], Sharing]


def by_cell(needs: Sequence[Sequence[Addition]]) -> list[list[Addition]]:
    """The arrows of all the needs, with those of one cell together."""
    cells: dict[Cell, list[Addition]] = {}
    for arrow in sorted(set().union(*needs)):
        cells.setdefault(arrow[0], []).append(arrow)
    return list(cells.values())


class Rounds:
    def __init__(self, problem: LayoutProblem, dialect: Dialect, share: Share) -> None:
        self._problem, self._dialect, self._share = problem, dialect, share
        self._puzzle = problem.puzzle()
        self._completion = Completion(self._puzzle, {})
        self._round = 0

    def model(self, needs: Sequence[Need] = (), unsolvable: Model | None = None) -> Model:
        """With `unsolvable`, the needs are those that its refutation has used."""
        body, constraints, variables = self._share([need.arrows for need in needs])

        def refine(reply: Reply) -> Model | None:
            if reply.verdict is Verdict.UNSAT:
                used = _used(needs, reply)
                return self.model(used, model) if len(used) < len(needs) else None
            if unsolvable:  # the proof was faulty, which the checkers will say
                return replace(unsolvable, refine=None)
            picked = {arrow for arrow, name in variables.items() if reply.values.get(name)}
            return self._after(needs, picked)

        model = Model(
            body,
            len(variables),
            constraints,
            lambda _: {"layout": self._layout().rows()},
            legend(variables),
            provable=self._dialect is Dialect.CNF,
            refine=refine,
            premises={"needs": [need.to_json() for need in needs]},
        )
        return model

    def _layout(self) -> Board:
        """A later arrow may have drawn the only packet away from an earlier one."""
        layout = self._problem.board.with_arrows(self._completion.arrows)
        return layout if self._problem.sources is None else self._problem.tidy(layout)

    def _after(self, needs: Sequence[Need], picked: set[Addition]) -> Model | None:
        """None if the completion succeeds. Also if nothing is learned: then the solver has broken
        a constraint, and the checkers will reject the unfinished layout."""
        self._completion = Completion(self._puzzle, _reserved(needs, picked))
        known = dict.fromkeys(needs)
        for need in self._completion.failures():
            known[need] = None
            if not need.arrows:
                break
        if len(known) == len(needs):
            return None
        self._round += 1
        if self._round > PATIENCE and not oversize(self._puzzle):
            return encoder("direct", self._dialect)(self._problem)
        return self.model(list(known))


def first_round(dialect: Dialect, share: Share, problem: LayoutProblem) -> Model:
    return Rounds(problem, dialect, share).model()


def _reserved(needs: Sequence[Need], picked: set[Addition]) -> dict[Cell, str]:
    """A solver may pick arrows for no reason, so only one is kept for each need."""
    kept: set[Addition] = set()
    for need in sorted(needs, key=lambda need: len(need.arrows)):
        if kept.isdisjoint(need.arrows):
            kept.update(sorted(picked.intersection(need.arrows))[:1])
    return {cell: color for cell, color, _ in sorted(kept)}


def _used(needs: Sequence[Need], reply: Reply) -> Sequence[Need]:
    """Those that a refutation names. The fewer, the quicker its check and the clearer its story."""
    lines = reply.evidence.get("proof", {}).get("lrat")
    if not lines:
        return needs
    hints = {word for line in lines for word in f"{line} ".partition(" 0 ")[2].split()}
    return [need for number, need in enumerate(needs, 1) if str(number) in hints]
