"""Theorems 3.3 to 3.5."""

import json
from itertools import product
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tgingtli.errors import InputError
from tgingtli.formulas.formula import Formula
from tgingtli.game.engine import Outcome, simulate
from tgingtli.game.state import state_at
from tgingtli.game.text import parse_scenario
from tgingtli.reductions import periodic
from tgingtli.reductions.periodic_sum import to_periodic_sum

literals = st.sampled_from([1, 2, 3, 4, -1, -2, -3, -4])
formulas = st.lists(st.lists(literals, max_size=5), max_size=8).map(lambda c: Formula(6, c))


def satisfiable(formula):
    return any(map(formula.satisfied_by, product(*((v, -v) for v in formula.occurring))))


@settings(max_examples=40)
@given(formulas)
def test_the_games_follow_the_truth_table(formula):
    games = periodic.game_text(formula, False), periodic.game_text(formula, True)
    outcomes = [simulate(parse_scenario(text)).outcome for text in games]
    assert outcomes == (["win", "loss"] if satisfiable(formula) else ["loss", "win"])


@given(formulas, st.integers(0, 10**18), st.booleans())
def test_the_bar_is_the_sum(formula, x, negated):
    instance = to_periodic_sum(formula)
    game, x = periodic.to_game(instance, negated=negated), x - x % 105 + x % 2
    bar = state_at(game, periodic.delay(instance) + x).bar
    assert bar - game.start == (-instance(x) if negated else instance(x))


def test_a_win_among_twenty_variables_decodes_to_a_model():
    random = Random(20)
    triples = [random.sample(range(1, 21), 3) for _ in range(80)]
    formula = Formula(20, [[v * random.choice((1, -1)) for v in triple] for triple in triples])
    instance = to_periodic_sum(formula)
    ending = simulate(periodic.to_game(instance))
    assert ending.outcome is Outcome.WIN
    x = ending.time - periodic.delay(instance)
    assert formula.satisfied_by(v if x % prime == 1 else -v for v, prime in instance.primes.items())


def test_terms_share_edges_on_the_widest_board(monkeypatch):
    instance = to_periodic_sum(Formula(3, [(1, 2, 3), (-1, -2, 3)]))
    wide = simulate(periodic.to_game(instance)).time - periodic.delay(instance)
    monkeypatch.setattr(periodic, "MAX_SIDE", 5)
    game = periodic.to_game(instance)
    assert (game.board.width, simulate(game).time - 5) == (5, wide)
    assert not list(game.board.free_cells())


def test_the_periodic_sum_as_json():
    assert json.loads(periodic.periodic_sum_text(Formula(9, [(4, -9)]))) == {
        **{"format": 1, "problem": "periodic-sum", "tau": 1, "lambda": -2, "horizon": 14},
        "primes": {"4": 3, "9": 5},
        "terms": [
            dict(zip(("period", "residue", "value"), term, strict=True))
            for term in [(15, 0, 1), (15, 10, 1), (15, 1, 1), (3, 2, -1), (5, 4, -1)]
        ],
    }


def test_the_limits():
    units = [(v,) for v in range(1, 1002)]
    assert len(periodic.periodic_sum_text(Formula(1000, units[:-1]))) > 3000
    with pytest.raises(InputError, match="1,001 variables"):
        to_periodic_sum(Formula(1001, units))
    with pytest.raises(InputError, match="12,001 clauses"):
        to_periodic_sum(Formula(1, [(1,)] * 12_001))
