"""Whether a game can be won, against every filling; and forgeries of the answer."""

from dataclasses import replace
from itertools import product
from random import Random

import pytest
from direct_cases import InProcess
from forging import judge, published, rejection, with_value
from gadget_checks import CHOICES

from tgingtli.checkers import win
from tgingtli.errors import InputError
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.qdimacs import Qbf
from tgingtli.game.engine import Outcome, simulate
from tgingtli.game.samples import random_scenario
from tgingtli.game.text import parse_scenario
from tgingtli.reductions.qbf import reduce_qbf
from tgingtli.running.task import Limits
from tgingtli.solving import winning
from tgingtli.solving.winning import claim, decide_win, search

TWO_COLORS = [arrow for arrow in CHOICES if not arrow or arrow.color != "G"]
WON, LOST = published("examples/win.json"), published("examples/no-win.json")


def test_the_search_and_the_checker_agree_with_every_filling():
    random, verdicts = Random(0), []
    while len(verdicts) < 60:
        game = random_scenario(random, equal_periods=False)
        game = game.with_board(game.board)
        free = list(game.board.free_cells())
        if not 0 < len(free) < 3:
            continue
        fillings = (
            {cell: arrow for cell, arrow in zip(free, choice, strict=True) if arrow}
            for choice in product(TWO_COLORS, repeat=len(free))
        )
        endings = (simulate(game.with_board(game.board.with_arrows(f))) for f in fillings)
        winnable = any(ending.outcome is Outcome.WIN for ending in endings)
        found = search(game)
        verdicts.append(found["verdict"])
        assert found["verdict"] == ("sat" if winnable else "unsat")
        assert claim(game, "unsat").check().status == ("rejected" if winnable else "verified")
        if winnable:
            evidence = {"layout": found["layout"], "time": found["time"]}
            assert claim(game, "sat", **evidence).check().status == "verified"
    assert min(map(verdicts.count, ("sat", "unsat"))) >= 10


def unsteered(*sources, bar="start = 2, goal = 5"):
    listed = ", ".join(f'{{ side = "left", index = 0, {source} }}' for source in sources)
    return parse_scenario(f'bar = {{ {bar} }}\nboard = ["R B"]\nsources = [{listed}]')


@pytest.mark.parametrize(
    ("game", "status"),
    [
        (unsteered(), "verified"),
        (unsteered('color = "R", period = 2', 'color = "B", period = 2'), "verified"),
        (unsteered('color = "R", period = 9', 'color = "B", period = 10'), "rejected"),
        (unsteered('color = "R", period = 1, warmup = 500'), "rejected"),
    ],
    ids=["no source", "level", "a slow rise", "a late start"],
)
def test_an_endless_game_is_no_win_but_a_slow_one_is(game, status):
    assert claim(game, "unsat").check().status == status


def test_forgeries():
    assert "does not win at tick" in rejection({**WON, "time": WON["time"] + 1})
    assert "does not win at tick" in rejection({**WON, "layout": WON["board"]})
    assert "does not win at tick" in rejection(with_value(WON, ("bar", "start"), 0))
    moved = [row.replace("r>", "r<") for row in WON["layout"]]
    assert "changes a pre-placed arrow" in rejection({**WON, "layout": moved})
    denied = {key: WON[key] for key in LOST} | {"verdict": "unsat"}
    assert f"win at tick {WON['time']}" in rejection(denied)
    assert "win at tick" in rejection(with_value(LOST, ("bar", "goal"), LOST["bar"]["start"] + 1))
    assert "the bar's goal" in rejection(with_value(WON, ("bar", "goal"), 0))
    assert "a period" in rejection(with_value(LOST, ("streams", 0, "period"), 0))
    twice = {**LOST["streams"][0], "warmup": 2, "early": [0, 1, 0]}
    assert "listed twice" in rejection(with_value(LOST, ("streams", 0), twice))


def test_a_checker_out_of_budget_confirms_nothing(monkeypatch):
    monkeypatch.setattr(win, "BUDGET", 500)
    assert [judge(fields).status for fields in (WON, LOST)] == ["unreadable"] * 2


def test_a_long_game_is_answered_but_not_certified(runner):
    clauses = [(1, 2), (1, -2), *((v, v + 1) for v in range(3, 12))]
    reduction = reduce_qbf(Qbf((1, 3, 5), Formula(12, clauses)))
    answer = decide_win(reduction.scenario, Limits(), runner)
    assert (answer.verdict, answer.certified) == ("sat", False)
    assert "by the engine alone" in answer.statement
    assert reduction.decode(answer.layout)[0] == -1


def test_limits(runner):
    game = unsteered('color = "R", period = 1')
    with pytest.raises(InputError, match="at most 16 free cells, and this board has 18"):
        decide_win(replace(game, board=replace(game.board, height=10)), Limits(), runner)
    chain = Formula(16, [(v, -v) for v in range(1, 17)])
    game = reduce_qbf(Qbf(tuple(range(1, 17)), chain)).scenario
    answer = decide_win(game, Limits(timeout=0.3), runner)
    assert (answer.verdict, answer.certified) == ("unknown", False)


def test_a_wrong_search_is_a_dispute(monkeypatch):
    monkeypatch.setattr(winning, "candidates", lambda _: [])
    answer = decide_win(unsteered('color = "R", period = 1'), Limits(), InProcess())
    assert (answer.verdict, answer.certified, answer.disputed) == ("error", False, True)
