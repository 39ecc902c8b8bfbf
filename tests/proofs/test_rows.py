"""The games of `sigma_two` and `one_period`, built by Lean and played by `checkers/timed.py`."""

import json
from dataclasses import replace
from itertools import product
from pathlib import Path
from random import Random

import pytest

from tgingtli.checkers import timed
from tgingtli.checkers.rules import Grid
from tgingtli.formal import lean, toolchain

VALUES = {True: ("R", "<"), False: ("B", ">")}
ARROWS = list(product("RB", "^v<>"))


def small_formulas():
    """The numbers of variables and of outer ones, and the clauses."""
    yield 0, 0, []
    yield 1, 1, []
    yield 1, 0, [(1, 1, 1), (-1, -1, -1)]
    yield 2, 1, [(2, -2, 2)]
    yield 2, 1, [(1, 2, 2), (-1, -2, -2)]
    yield 2, 2, [(1, 1, -2)]
    random = Random(0)
    for _ in range(4):
        yield 2, 1, [tuple(random.choices((1, -1, 2, -2), k=3)) for _ in range(2)]


def read_game(described):
    (height, width, start, goal, pace), sinks, *sources = described
    grid = Grid(height, width, {tuple(sinks[:2]): "R", tuple(sinks[2:]): "B"}, {})
    streams = [
        timed.Stream(("RB"[color], ("top", "bottom")[side], column), period, warmup, early)
        for color, column, side, period, warmup, *early in sources
    ]
    return timed.Game(grid, streams, [], start, goal, pace, netted=False)


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    """For each formula: its numbers of variables and outer ones, its models, and its two games."""
    formulas = list(small_formulas())
    path = tmp_path_factory.mktemp("rows") / "formulas"
    lines = [(variables, outer, *sum(clauses, ())) for variables, outer, clauses in formulas]
    path.write_text("".join(" ".join(map(str, line)) + "\n" for line in lines))
    with lean.workspace(toolchain.find_lake()) as space:
        space.run("build", "Tgingtli.Statement.SigmaTwo", "Tgingtli.Statement.OnePeriod")
        script = Path(__file__).with_name("Rows.lean")
        printed = space.run("env", "lean", "--run", str(script), str(path))
    return [
        (variables, outer, models(variables, clauses), *map(read_game, json.loads(line)))
        for (variables, outer, clauses), line in zip(formulas, printed.splitlines(), strict=True)
    ]


def models(variables, clauses):
    return {
        values
        for values in product(VALUES, repeat=variables)
        if all(any(values[abs(x) - 1] == (x > 0) for x in clause) for clause in clauses)
    }


def wins(game, arrows, netted):
    """The arrows are for the columns from 1 on. Every play of these tests ends in 150 rounds."""
    placements = [(0, (0, column), arrow) for column, arrow in enumerate(arrows, 1) if arrow]
    game = replace(game, placements=placements, netted=netted)
    for _, (tested, _) in zip(range(150 * game.grid.width), timed.ticks(game), strict=False):
        if ending := timed.verdict(game, tested):
            return ending[0] == "win"
    pytest.fail("the game has not ended")


def test_a_choice_wins_just_when_it_extends_to_no_model(cases):
    random, outcomes = Random(0), set()
    for _, outer, found, game, _ in cases:
        for choice in product(VALUES, repeat=outer):
            arrows = [VALUES[True]] * (game.grid.width - 2)
            arrows[1 : outer + 1] = [VALUES[value] for value in choice]
            refutes = all(model[:outer] != choice for model in found)
            assert wins(game, arrows, netted=random.random() < 0.5) == refutes, (found, choice)
            outcomes.add(refutes)
    assert outcomes == {True, False}


@pytest.mark.parametrize("netted", [True, False])
def test_the_winning_fillings_are_the_models(cases, netted):
    for variables, _, found, _, game in cases:
        fillings = product([None, *ARROWS], repeat=variables)
        winning = {arrows for arrows in fillings if wins(game, arrows, netted)}
        assert winning == {tuple(map(VALUES.get, model)) for model in found}
