"""Theorems 3.3 to 3.5, and the ledger's entries for section 3."""

import json
from dataclasses import replace
from itertools import product
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tgingtli.claims import periodic as periodic_claims
from tgingtli.claims import skipping
from tgingtli.claims.entry import Context, Failed
from tgingtli.errors import InputError
from tgingtli.formulas.formula import Formula
from tgingtli.game import samples
from tgingtli.game.engine import Outcome, simulate
from tgingtli.game.state import state_at
from tgingtli.game.text import parse_scenario
from tgingtli.reductions import periodic
from tgingtli.reductions.periodic_sum import to_periodic_sum
from tgingtli.solving.plan import Plan

literals = st.sampled_from([1, 2, 3, 4, -1, -2, -3, -4])
formulas = st.lists(st.lists(literals, max_size=5), max_size=8).map(lambda c: Formula(6, c))
CONTEXT = Context(Plan(), None)


def satisfiable(formula):
    return any(map(formula.satisfied_by, product(*((v, -v) for v in formula.occurring))))


@settings(max_examples=40)
@given(formulas)
def test_the_games_follow_the_truth_table(formula):
    games = periodic.simulation_text(formula), periodic.co_simulation_text(formula)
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
    assert formula.satisfied_by(instance.model(ending.time - periodic.delay(instance)))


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


@pytest.mark.parametrize(
    ("examine", "standing", "said"),
    [
        (
            skipping.examine_3_1,
            "repaired",
            ["1880.75 s, after 1500", "1878.75 s and 1499", "0.499"],
        ),
        (skipping.examine_3_2, "tested", ["win at tick 1000000000000000001"]),
        (periodic_claims.examine_3_3, "repaired", ["values [1, 1]", "57 of the 105"]),
        (periodic_claims.examine_3_4, "tested", ["a win at tick 6 with gains first"]),
        (periodic_claims.examine_3_5, "tested", ["with damage first"]),
    ],
)
def test_the_entries(examine, standing, said):
    entry = examine(CONTEXT)
    text = " ".join(finding.text for finding in entry.findings)
    assert entry.standing == standing and len(entry.scope) <= 60
    assert [words for words in said if words not in text] == []
    for finding in entry.findings:
        if "scenario" in finding.witness:
            assert str(simulate(parse_scenario(finding.witness["scenario"]))) in finding.text


@pytest.mark.parametrize("claim", ["3_3", "3_4", "3_5"])
def test_a_faulty_reduction_fails_its_examination(monkeypatch, claim):
    def faulty(formula):
        instance = to_periodic_sum(formula)
        return replace(instance, tau=instance.tau + 1)

    monkeypatch.setattr(periodic_claims, "to_periodic_sum", faulty)
    with pytest.raises(Failed):
        getattr(periodic_claims, f"examine_{claim}")(CONTEXT)


def test_a_faulty_state_fails_its_examination(monkeypatch):
    monkeypatch.setattr(samples, "state_at", lambda game, time: state_at(game, time + 1))
    with pytest.raises(Failed, match="states after tick"):
        skipping.examine_3_1(CONTEXT)
