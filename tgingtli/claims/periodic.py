"""Theorems 3.3 to 3.5: the periodic sum and the two-color games, on a few small formulas."""

from dataclasses import replace
from math import prod

from tgingtli.boards.packets import trace
from tgingtli.claims.entry import Context, Entry, Figure, Finding, Kind, Strength, expect
from tgingtli.claims.hardness import CONTRADICTION, ROWS
from tgingtli.formulas.formula import Formula
from tgingtli.game.engine import Outcome, simulate
from tgingtli.game.replay import second_opinion
from tgingtli.game.scenario import Ties
from tgingtli.game.text import format_scenario
from tgingtli.pictures.scenarios import scenario_svg
from tgingtli.reductions.periodic import to_game
from tgingtli.reductions.periodic_sum import to_periodic_sum

_TINY = Formula(1, ((1,), (-1,)))
_FORMULAS = {CONTRADICTION: False, **{Formula(3, ROWS[:k] + ROWS[k + 1 :]): True for k in range(8)}}
"""Whether each has a model. Each of the eight clauses rules out one assignment."""
_SCOPE = f"{len(_FORMULAS)} formulas of three variables"


def examine_3_3(context: Context) -> Entry:
    for formula, satisfiable in _FORMULAS.items():
        instance = to_periodic_sum(formula)
        *sums, last = map(instance, range(instance.horizon + 1))
        expect((max(sums) >= instance.tau) == satisfiable, f"a wrong answer for {formula}")
        expect(min(sums) > instance.floor >= last, f"restriction 2 fails for {formula}")
    evidence = f"On {_SCOPE}, the sum has the formula's answer and the second restriction."
    return Entry(Strength.TESTED, _SCOPE, (evidence,), findings=(_TYPO, _seven_functions()))


_TYPO = Finding(
    Kind.TYPO,
    "The membership step prints the wrong inequality",
    "The proof guesses $x$ and evaluates $f(x) <= c$, but no $c$ is defined.",
    "Read $f(x) >= tau$, as the problem's definition has it.",
)


def _seven_functions() -> Finding:
    clause = (1, 2, -3)
    instance = to_periodic_sum(Formula(3, (clause,)))
    period, split = prod(instance.primes.values()), sum(term.value > 0 for term in instance.terms)
    ones = sum(any(x % instance.primes[abs(v)] == (v > 0) for v in clause) for x in range(period))
    return Finding(
        Kind.REMARK,
        "The seven one-hot functions agree with $g_C$ only where $x$ stands for an assignment",
        f"For a clause on the primes 3, 5 and 7, $g_C$ is 1 at {ones} of the {period} residues, "
        f"and the one-hot functions at {split}. The proof offers both, and the reduction needs "
        "only what they have in common. We build the one with seven functions.",
        witness={"clause": clause, "period": period, "g_C": ones, "one-hot": split},
    )


def examine_game(context: Context, negated: bool) -> Entry:
    for formula, satisfiable in _FORMULAS.items():
        ending = simulate(to_game(to_periodic_sum(formula), negated=negated))
        right = Outcome.LOSS if satisfiable == negated else Outcome.WIN
        expect(ending.outcome is right, f"{ending} for {formula}")
    evidence = f"On {_SCOPE}, the game is won exactly if there is {'no' if negated else 'a'} model."
    return Entry(
        Strength.TESTED, _SCOPE, (evidence,), findings=(_ties(negated),), rests_on=("3.3",)
    )


def _ties(negated: bool) -> Finding:
    game = to_game(to_periodic_sum(_TINY), negated=negated)
    streams = sorted(
        game.streams, key=lambda one: (trace(game.board, one.source).end == "delivered") == negated
    )
    one_by_one = replace(game, ties=Ties.EACH, streams=tuple(streams))
    netted, each = simulate(game), simulate(one_by_one)
    expect(netted.outcome is not each.outcome, "the game does not depend on the rule for ties")
    expect(second_opinion(one_by_one, each) == each, "the engine and the reference differ")
    return Finding(
        Kind.REMARK,
        f"Theorem 3.{5 if negated else 4} also holds if simultaneous packets count one by one",
        'The proof speaks of their "net effect", and is right under that rule. The real game tests '
        "the bar after each packet, and then a partial sum can end the play: the game of a "
        f"variable and its negation is a {netted} if they are netted, but a {each} with "
        f"{'damage' if negated else 'gains'} first. Another timing, with five ticks for each $x$, "
        "is right in any order. Lean proves both that and the paper's construction.",
        figures=(Figure("The game of a variable and its negation", scenario_svg(game)),),
        witness={"clauses": _TINY.clauses, "scenario": format_scenario(one_by_one)},
    )
