"""Section 2: 3DSAT, and the game of a formula."""

from dataclasses import replace
from itertools import islice, product

from tgingtli.checkers import timed
from tgingtli.claims.entry import Assumption, Context, Entry, Finding, Kind, Strength, expect
from tgingtli.formulas.formula import COLORS, Formula
from tgingtli.formulas.reduction import equality_gadget
from tgingtli.game.engine import Outcome, simulate
from tgingtli.game.replay import game_of
from tgingtli.game.scenario import Placement
from tgingtli.problems.layout import LayoutProblem
from tgingtli.reductions.floorplan import lay_out
from tgingtli.reductions.game import arrows_for, reduce_to_game, scenario_on
from tgingtli.solving.layouts import Solution

ROWS = tuple(product((1, -1), (2, -2), (3, -3)))
CONTRADICTION = Formula(3, ROWS, dict(enumerate(COLORS, 1)))
"""All eight clauses on three variables: the smallest unsatisfiable instance of 3DSAT."""
HOLD = 40
"""For how many ticks the hoarding player leaves the variable gadgets empty."""


def examine_2_1(context: Context) -> Entry:
    models = list(filter(Formula(3, equality_gadget(1, 2, 3)).satisfied_by, ROWS))
    expect(models == [(1, 2, 3), (-1, -2, -3)], f"the six clauses have the models {models}")
    return Entry(
        Strength.ARGUED,
        "all sizes",
        ("Of the 8 values of a variable's three copies, the six clauses allow the 2 equal ones.",),
        rests_on=(Assumption("composition", "On equal copies, each clause keeps its meaning."),),
    )


def examine_2_2(context: Context) -> Entry:
    no, yes = (
        reduce_to_game(CONTRADICTION),
        reduce_to_game(replace(CONTRADICTION, clauses=ROWS[1:])),
    )
    problems = [LayoutProblem.of(reduction.scenario) for reduction in (no, yes)]
    lost, won = context.decide(problems, "Theorem 2.2", replace(context.plan, encoding=None))
    layout = Solution(problems[1], won.results).layout
    expect(lost.verdict == "unsat", "a formula with no model has a layout")
    expect(
        layout
        and simulate(yes.scenario.with_board(layout)).outcome is Outcome.WIN
        and yes.formula.satisfied_by(yes.decode(layout)),
        "a formula with a model has no layout that wins and decodes to one",
    )
    evidence = (
        "With all eight clauses on three variables, no layout delivers the three streams. With "
        "seven, a solver's layout wins the game and decodes to the model. The boards are those of "
        "`reduce --to game`; Lean's reduction has other gadgets.",
    )
    return Entry(Strength.TESTED, "two formulas", evidence, findings=(_arrows_during_play(),))


def _arrows_during_play() -> Finding:
    plan = lay_out(CONTRADICTION.clauses, CONTRADICTION.colors or {})
    held = {switch.cell for switch in plan.switches.values()}
    moves = [Placement(HOLD * (cell in held), cell, a) for cell, a in arrows_for(plan, []).items()]
    game = replace(scenario_on(plan), placements=tuple(moves), start=2 * HOLD, goal=2 * HOLD + 3)
    ending = simulate(game)
    expect(ending.outcome is Outcome.LOSS, f"hoarded packets cheat the gadgets: {ending}")
    bars = [tested[-1] for tested, _ in islice(timed.ticks(game_of(game)), (ending.time or 0) + 1)]
    gain, tick = max((bars[t] - bars[t - 1], t) for t in range(1, len(bars)))
    expect(gain > len(COLORS), "the hoarded packets did not arrive together")
    return Finding(
        Kind.OMISSION,
        "The proof does not discuss arrows placed during play",
        "Without a model the loading rate is at most 2, which is true as an average. But the "
        "player may place arrows at any time, and so can collect packets in a loop and release "
        f"them together. On our gadgets, {gain} then arrive in one tick, and the game still ends "
        f"in a {ending}. No such play wins: arrows are permanent, so one delivery in each color "
        "would give a model, and waiting makes no packet arrive earlier.",
        "Add that the bound holds for the total delivered, whenever the arrows are placed.",
        witness={
            "clauses": CONTRADICTION.clauses,
            "bar": {"start": game.start, "goal": game.goal},
            "placements": [
                {"time": time, "cell": cell, "arrow": color.lower() + way}
                for time, cell, (color, way) in moves
            ],
            "burst": {"time": tick, "gain": gain},
            "outcome": ending.outcome,
            "time": ending.time,
        },
    )
