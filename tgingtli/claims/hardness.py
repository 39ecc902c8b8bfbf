"""Theorem 2.2: the game is NP-hard with three colors and six sources of equal period."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tgingtli.claims.entry import Context, Entry, Repair, Strength, expect
from tgingtli.claims.hardness_cheats import arrows_during_play, simultaneous_packets
from tgingtli.claims.three_dsat import assignments
from tgingtli.formulas.formula import COLORS, Formula
from tgingtli.formulas.generate import generate
from tgingtli.game.engine import Outcome, simulate
from tgingtli.problems.layout import LayoutProblem
from tgingtli.reductions import gadgets, wiring
from tgingtli.reductions.floorplan import lay_out
from tgingtli.reductions.gadget_checks import board_faults, faults, fillings
from tgingtli.reductions.game import reduce_to_game
from tgingtli.solving.layouts import Solution
from tgingtli.solving.plan import Plan

VARIABLES, CLAUSES = 10, 40

CONTRADICTION = Formula(3, tuple(assignments(3)), dict(enumerate(COLORS, 1)))
"""All eight clauses on three variables: the smallest unsatisfiable instance of 3DSAT."""


def _all_gadgets() -> Iterator[gadgets.Gadget]:
    yield gadgets.clause()
    for color in COLORS:
        yield from (gadgets.variable(color), gadgets.merge(color))
        yield from (wiring.crossover(color, other) for other in COLORS)
        yield from (wiring.damage(color, steps, 4) for steps in range(2, 20, 2))


def _check_gadgets() -> str:
    tried = list(_all_gadgets())
    for gadget in tried:
        expect(not (fault := next(faults(gadget), "")), f"the {gadget.name} gadget: {fault}")
    count = sum(1 for gadget in tried for _ in fillings(gadget))
    return (
        f"The variable, clause, merge, crossover and damage gadgets ({len(tried)} with their "
        f"colorings and sizes) keep their promises under all {count} fillings of their free cells, "
        "for every set of incoming streams."
    )


def _check_end_to_end(context: Context, formulas: Sequence[Formula], plan: Plan) -> None:
    reductions = [reduce_to_game(formula) for formula in formulas]
    problems = [LayoutProblem.of(reduction.scenario) for reduction in reductions]
    decisions = context.decide(problems, "Theorem 2.2", plan)
    for reduction, problem, decision in zip(reductions, problems, decisions, strict=True):
        formula, layout = reduction.formula, Solution(problem, decision.results).layout
        satisfiable = any(map(formula.satisfied_by, assignments(formula.variables)))
        expect(satisfiable == (layout is not None), "a board and its formula have unlike verdicts")
        if layout:
            ending = simulate(reduction.scenario.with_board(layout))
            expect(ending.outcome is Outcome.WIN, f"the solver's arrows lead to: {ending}")
            expect(ending.time == reduction.delay, "the streams do not arrive when planned")
            expect(formula.satisfied_by(reduction.decode(layout)), "the arrows decode to no model")


def examine(context: Context) -> Entry:
    gadget_evidence = _check_gadgets()
    plan = lay_out(CONTRADICTION.clauses, CONTRADICTION.colors or {})
    expect(not (fault := next(board_faults(plan), "")), f"a whole board: {fault}")
    chosen, seed = replace(context.plan, encoding=None), context.plan.seed
    small = [CONTRADICTION, replace(CONTRADICTION, clauses=CONTRADICTION.clauses[1:])]
    _check_end_to_end(context, small, chosen)
    large = [generate(kind, VARIABLES, CLAUSES, seed) for kind in ("planted", "unsatisfiable")]
    _check_end_to_end(context, large, replace(chosen, solvers=()))
    return Entry(
        Strength.TESTED,
        f"our gadgets, in full; boards to {VARIABLES} variables, {CLAUSES} clauses",
        evidence=(
            gadget_evidence,
            f"On a whole {plan.board.size} board, whenever arrows are placed, no steered stream "
            f"does damage or arrives before tick {plan.length}; the damage begins one tick later.",
            f"For {len(small + large)} formulas of up to {VARIABLES} variables and {CLAUSES} "
            "clauses, the board's certified verdict is the formula's by brute force. The arrows "
            "found win the timed game and decode to a model; each refutation is an LRAT proof.",
        ),
        trusted=(
            "The gadgets are ours, designed from the paper's text without its figures.",
            "The step from checked gadgets to boards of every size (docs/gadgets.md).",
            "For unsatisfiable formulas, the direct encoding of the rules.",
        ),
        findings=(simultaneous_packets(plan), arrows_during_play(plan, seed)),
        rests_on=("2.1",),
        repair=Repair("bound the total delivered, not its rate", "arrows are placed during play"),
    )
