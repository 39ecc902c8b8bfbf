"""Theorem 2.2: from a formula to a game with six sources of one period, and a model's way back."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from tgingtli.boards.board import Arrow, Board, Cell, Color, Direction
from tgingtli.errors import InputError
from tgingtli.formulas.formula import COLORS, Clause, Formula
from tgingtli.formulas.reduction import Reduction, reduce_to_3dsat
from tgingtli.game.scenario import Scenario, Stream
from tgingtli.game.text import format_scenario
from tgingtli.reductions.floorplan import CLAUSE_PITCH, Floorplan, lay_out, require_room

START = 3
PERIOD = 2
"""Deliveries and damage then take turns, so the rule for simultaneous packets has no say."""

_ROUTES = {False: Direction.UP, True: Direction.DOWN}
"""For each value of a variable, its arrow: a stream takes the path of the false literal."""


@dataclass(frozen=True)
class GameReduction:
    """The player can win `scenario` exactly if `formula` is satisfiable."""

    scenario: Scenario
    _lemma: Reduction
    _plan: Floorplan

    @property
    def formula(self) -> Formula:
        return self._lemma.source

    @property
    def delay(self) -> int:
        """The tick of a win: the length of every stream's path."""
        return self._plan.length

    def decode(self, layout: Board) -> list[int]:
        """The values that a layout's arrows give to the formula's variables, as literals.
        They are a model if the arrows win."""
        require_board(layout, self.scenario)
        true = []
        for variable, (cell, color) in self._plan.switches.items():
            if layout.arrows.get(cell) == (color, _ROUTES[True]):
                true.append(variable)
            elif layout.arrows.get(cell) != (color, _ROUTES[False]):
                raise InputError(
                    f"the variable gadget at {cell} has no {color.word} arrow up or down"
                )
        return self._lemma.carry_back(true)


def require_board(layout: Board, scenario: Scenario) -> None:
    board = scenario.board
    if layout.bare() != board.bare() or not board.arrows.items() <= layout.arrows.items():
        raise InputError("this is not the board that the formula reduces to")


def arrows_for(
    plan: Floorplan, literals: Iterable[int], order: Sequence[Color] = COLORS
) -> dict[Cell, Arrow]:
    """How to play an assignment of the 3DSAT variables; those not named are false. In a clause
    that it does not satisfy, the last color in `order` finds no room."""
    true = set(literals)
    arrows = {cell: Arrow(c, _ROUTES[v in true]) for v, (cell, c) in plan.switches.items()}
    for clause, cells in plan.slots:
        false = {plan.switches[abs(x)].color for x in clause if (abs(x) in true) != (x > 0)}
        passing = (Arrow(color, Direction.UP) for color in order if color in false)
        arrows.update(zip(cells, passing, strict=False))
    return arrows


def scenario_on(plan: Floorplan) -> Scenario:
    streams = tuple(Stream(source, PERIOD) for source in (*plan.streams, *plan.damage))
    return Scenario(plan.board, streams, START, START + len(plan.streams))


def reduce_to_game(formula: Formula) -> GameReduction:
    """A formula that is not an instance of 3DSAT goes through Lemma 2.1 first."""
    require_room(1, CLAUSE_PITCH * len(formula.clauses))
    lemma = reduce_to_3dsat(formula)
    plan = lay_out(_needed_clauses(lemma), lemma.target.colors or {})
    return GameReduction(scenario_on(plan), lemma, plan)


def _needed_clauses(lemma: Reduction) -> list[Clause]:
    """All but those that tie together the copies of a variable that no clause holds."""
    used = {abs(literal) for clause in lemma.source.clauses for literal in clause}
    idle = {x for v, x in zip(lemma.source.domain, lemma.images, strict=True) if v not in used}
    return [clause for clause in lemma.target.clauses if idle.isdisjoint(map(abs, clause))]


def reduce_text(formula: Formula) -> str:
    reduction = reduce_to_game(formula)
    comment = (
        "Theorem 2.2: the player can win exactly if the formula is satisfiable, "
        f"and then wins at tick {reduction.delay}.\n"
        "The first three sources can be steered, and the others do damage.\n"
        "`tgingtli solve` finds arrows, and `tgingtli decode` reads a model from them."
    )
    return format_scenario(reduction.scenario, comment)
