"""Theorems 3.3 to 3.5: the periodic sum and the two-color games, held against brute force."""

from dataclasses import replace
from functools import cache
from itertools import product
from math import prod
from random import Random

from tgingtli.claims.entry import Context, Entry, Figure, Finding, Repair, Strength, expect
from tgingtli.claims.skipping import REFERENCE
from tgingtli.claims.ties import ORDERS, ordered, ties_finding
from tgingtli.formulas.formula import Clause, Formula
from tgingtli.game.engine import Outcome, simulate
from tgingtli.game.replay import replay
from tgingtli.pictures.scenarios import scenario_svg
from tgingtli.reductions.periodic import delay, to_game
from tgingtli.reductions.periodic_sum import PeriodicSum, to_periodic_sum

SUMMED, REPLAYED, SKIPPED = 5, 3, 12
"""The most variables for which every x is summed, every tick is played, and the engine runs."""

_CONTRADICTION = Formula(1, ((1,), (-1,)))
_ODDITIES = (Formula(0, ()), Formula(0, ((),)), Formula(3, ((2, -2), (3, 3, 3))), _CONTRADICTION)


def _formulas(seed: int, most: int, each: int) -> list[Formula]:
    """Dense enough that many are unsatisfiable; literals may repeat within a clause."""
    random = Random(seed)

    def clause(variables: int) -> Clause:
        return tuple(random.randint(1, variables) * random.choice((1, -1)) for _ in range(3))

    sizes = [(n, random.randint(2 * n, 7 * n)) for n in range(1, most + 1) for _ in range(each)]
    return [*_ODDITIES, *(Formula(n, tuple(clause(n) for _ in range(m))) for n, m in sizes)]


@cache
def _models(formula: Formula) -> list[set[int]]:
    assignments = map(set, product(*((v, -v) for v in formula.occurring)))
    return [true for true in assignments if not any(map(true.isdisjoint, formula.clauses))]


def _first_model(formula: Formula, instance: PeriodicSum) -> int | None:
    """The least x that stands for a model, by the truth table."""
    whole = instance.horizon + 1
    units = {v: whole // p * pow(whole // p, -1, p) for v, p in instance.primes.items()}
    return min(
        (sum(units.get(v, 0) for v in true) % whole for true in _models(formula)), default=None
    )


def _tally(formulas: list[Formula]) -> str:
    return f"{len(formulas)} formulas ({sum(bool(_models(f)) for f in formulas)} satisfiable)"


def _sums(instance: PeriodicSum) -> list[int]:
    """f(x), for every x up to the horizon."""
    sums = [0] * (instance.horizon + 1)
    for period, residue, value in instance.terms:
        expect(0 <= residue < period and abs(value) == 1, "a term is not one-hot")
        for x in range(residue, len(sums), period):
            sums[x] += value
    return sums


def _literal_holds(instance: PeriodicSum, clause: Clause, x: int) -> bool:
    """The paper's g_C(x), before it is split into one-hot functions."""
    return any(x % instance.primes[abs(literal)] == (literal > 0) for literal in clause)


def examine_3_3(context: Context) -> Entry:
    formulas = _formulas(context.plan.seed, SUMMED, 16)
    for formula in formulas:
        instance = to_periodic_sum(formula)
        *sums, last = _sums(instance)
        reached = [x for x, total in enumerate(sums) if total >= instance.tau]
        expect(instance.floor < 0 < instance.tau, f"tau or lambda has the wrong sign: {formula}")
        expect(min(sums) > instance.floor >= last, f"property 2 fails: {formula}")
        expect(min(reached, default=None) == _first_model(formula, instance), f"wrong: {formula}")
        expect(
            all(formula.satisfied_by(instance.model(x)) for x in reached), f"no model: {formula}"
        )
    return Entry(
        Strength.TESTED,
        f"formulas to {SUMMED} variables",
        (
            f"on {_tally(formulas)}, summed at every x: the sum reaches tau exactly if the truth "
            "table has a model, and every such x decodes to one",
            "property 1: every term is one-hot; property 2: the sum first falls to lambda at x*",
            "a formula with no clause would give tau = 0, so it is given a tautology first",
        ),
        findings=(_membership(), _seven_functions(formulas)),
        repair=Repair("the membership step must test f(x) >= tau, not f(x) <= c"),
    )


def _membership() -> Finding:
    instance = to_periodic_sum(_CONTRADICTION)
    sums = _sums(instance)[:-1]
    expect(max(sums) < instance.tau, "a contradiction reaches tau")
    return Finding(
        "The membership step of Theorem 3.3 tests the wrong inequality",
        'The proof guesses x and tests "f(x) <= c". No c is defined, and the problem asks for '
        f"f(x) >= tau. For the formula (v) and (not v), tau is {instance.tau} and f takes the "
        f"values {sums} below x*, so the answer is no; yet with c = tau every guess passes the "
        "printed test. Testing f(x) >= tau repairs it.",
        witness={"clauses": _CONTRADICTION.clauses, "tau": instance.tau, "sums": sums},
    )


def _seven_functions(formulas: list[Formula]) -> Finding:
    small = [f for f in formulas if f.variables <= REPLAYED and f.clauses and all(f.clauses)]
    for formula in small:
        instance = to_periodic_sum(formula)
        *sums, last = (
            sum(_literal_holds(instance, clause, x) for clause in formula.clauses)
            - sum(x % prime == prime - 1 for prime in instance.primes.values())
            for x in range(instance.horizon + 1)
        )
        expect((max(sums) >= instance.tau) == bool(_models(formula)), f"g_C fails: {formula}")
        expect(min(sums) > instance.floor >= last, f"property 2 fails with g_C: {formula}")
    clause = (1, 2, -3)
    instance = to_periodic_sum(Formula(3, (clause,)))
    period, split = prod(instance.primes.values()), sum(term.value > 0 for term in instance.terms)
    ones = sum(_literal_holds(instance, clause, x) for x in range(period))
    return Finding(
        "The seven one-hot functions do not add up to g_C, which does no harm",
        f"For (v1 or v2 or not v3), g_C is 1 at {ones} of the {period} residues, most of which "
        f'stand for no assignment, so it is not 1 "exactly when" x is a satisfying one. The '
        f"{split} one-hot functions are 1 at {split}. They replace g_C rather than split it. Both "
        f"make a correct reduction: g_C was tested too, on {_tally(small)}.",
        witness={"clause": clause, "period": period, "g_C": ones, "one-hot": split},
    )


def examine_3_4(context: Context) -> Entry:
    return _examine_games(context, negated=False)


def examine_3_5(context: Context) -> Entry:
    return _examine_games(context, negated=True)


def _examine_games(context: Context, negated: bool) -> Entry:
    formulas = _formulas(context.plan.seed, SKIPPED, 2)
    small = _formulas(context.plan.seed, REPLAYED, 4)
    for formula in [*formulas, *small]:
        instance = to_periodic_sum(formula)
        game, first = to_game(instance, negated=negated), _first_model(formula, instance)
        outcome = Outcome.WIN if (first is None) == negated else Outcome.LOSS
        time = delay(instance) + (instance.horizon if first is None else first)
        ending = simulate(game)
        expect((ending.outcome, ending.time) == (outcome, time), f"{ending} for {formula}")
        if formula in small:
            expect(replay(game, time) == ending, f"the reference differs for {formula}")
            spread = to_game(instance, negated=negated, spread=True)
            for variant in (ordered(game, "listed"), *(ordered(spread, o) for o in ORDERS)):
                expect(simulate(variant).outcome is outcome, f"ties matter for {formula}")
    example = to_game(to_periodic_sum(_CONTRADICTION), negated=negated)
    figure = Figure("The game for (v) and (not v).", scenario_svg(example))
    finding = replace(ties_finding(small, negated), figures=(figure,))
    return Entry(
        Strength.TESTED,
        f"with ties netted; formulas to {SKIPPED} variables",
        (
            f"on {_tally(formulas)}, the game is won exactly if the formula is "
            f"{'unsatisfiable' if negated else 'satisfiable'}, and ends at the tick that the "
            "truth table predicts",
            f"on {_tally(small)} of up to {REPLAYED} variables, so says the reference too",
            "on those, the outcome is the same packet by packet: in the order that `reduce` lists "
            "the sources, and with the arrivals spread out also with gains or damage first",
        ),
        (REFERENCE, f"the skip-ahead engine, above {REPLAYED} variables"),
        (finding,),
        rests_on=("3.3",),
        repair=Repair(
            "spread each x over four ticks, so that no gain meets a damage",
            "the bar is tested after each packet",
        ),
    )
