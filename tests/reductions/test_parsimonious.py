"""Layouts and models, one to one."""

from dataclasses import replace
from itertools import product
from math import inf

import pytest

from tgingtli.boards.board import Arrow, Color, Direction
from tgingtli.checkers import win
from tgingtli.errors import InputError
from tgingtli.formulas.formula import Formula
from tgingtli.game.engine import Outcome, simulate
from tgingtli.game.replay import game_of
from tgingtli.game.scenario import Ties
from tgingtli.reductions.parsimonious import reduce_parsimoniously


@pytest.mark.parametrize(
    "formula",
    [
        Formula(0, []),
        Formula(0, [()]),
        Formula(1, []),
        Formula(1, [(1, -1)]),
        Formula(2, [(1, -2)]),
    ],
    ids=str,
)
def test_the_layouts_that_win_decode_to_each_model_once(formula):
    reduction = reduce_parsimoniously(formula)
    scenario, decoded = replace(reduction.scenario, ties=Ties.EACH), []
    for fates, added in win.layouts(game_of(scenario), win.Budget(inf)):
        arrows = {cell: Arrow(Color(color), Direction(way)) for cell, (color, way) in added.items()}
        layout = scenario.board.with_arrows(arrows)
        delivered = sum(gain > 0 for gain, _ in fates)
        if delivered >= scenario.goal - 1:
            outcome = simulate(scenario.with_board(layout)).outcome
            assert outcome is (Outcome.WIN if delivered == scenario.goal else Outcome.LOSS)
        if delivered == scenario.goal:
            decoded.append(tuple(reduction.decode(layout)))
    rows = product(*((variable, -variable) for variable in formula.domain))
    assert sorted(decoded) == sorted(filter(formula.satisfied_by, rows))


def test_through_the_commands(cli, tmp_path):
    cnf, game, found = (tmp_path / name for name in ("f.cnf", "game.toml", "arrows.json"))
    cnf.write_text("p cnf 5 2\n1 -2 3 4 0\n-1 -3 0\n")
    assert cli("reduce", cnf, "--to", "game", "--parsimonious", "--out", game).status == 0
    counted = cli("solve", game, "--count", "--json").json
    assert (counted["count"], counted["certified"]) == (22, True)
    assert cli("solve", game, "--out", found).status == 0
    assert cli("simulate", game, "--layout", found, "--json").json["outcome"] == "win"
    assert cli("decode", cnf, found, "--out", tmp_path / "model.json").status == 0
    assert "is satisfiable" in cli("verify", tmp_path / "model.json").out
    assert cli("reduce", cnf, "--to", "3dsat", "--parsimonious").status == 2


def test_a_board_past_the_limit_is_refused():
    with pytest.raises(InputError, match="too large"):
        reduce_parsimoniously(Formula(9_000_000, [(1,)]))
