"""Lean's reductions for Lemma 2.1 and Theorems 3.3 to 3.5 build what `tgingtli reduce` builds."""

import json
from dataclasses import replace
from pathlib import Path
from random import Random

import pytest

from tgingtli.boards.board import Color, Side
from tgingtli.formal import lean, toolchain
from tgingtli.formulas.formula import COLORS, Formula
from tgingtli.formulas.reduction import to_3dsat
from tgingtli.reductions.periodic import to_game
from tgingtli.reductions.periodic_sum import Term, to_periodic_sum

NUMBERS = {Color.BLUE: 0, Color.RED: 1}


def formulas():
    """3SAT in which every variable occurs: `reduce` gives no prime to one that does not."""
    yield Formula(0, ())
    yield Formula(1, ((1, 1, 1), (-1, -1, -1), (1, -1, 1)))
    random = Random(0)
    for _ in range(20):
        clauses = [
            [random.randint(1, 4) * random.choice((1, -1)) for _ in range(3)]
            for _ in range(random.randint(1, 5))
        ]
        used = sorted({abs(literal) for clause in clauses for literal in clause})
        new = {sign * old: sign * k for k, old in enumerate(used, 1) for sign in (1, -1)}
        yield Formula(len(used), tuple(tuple(map(new.get, clause)) for clause in clauses))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """Each formula, with Lean's 3DSAT instance, periodic sum and two games."""
    path = tmp_path_factory.mktemp("periodic") / "formulas"
    rows = [((formula.variables,), *formula.clauses) for formula in formulas()]
    path.write_text("".join(";".join(" ".join(map(str, p)) for p in row) + "\n" for row in rows))
    script = Path(__file__).with_name("Periodic.lean")
    with lean.workspace(toolchain.find_lake()) as space:
        space.run("build", "Tgingtli.Statement.Simulations", "Tgingtli.Statement.ThreeDSat")
        printed = space.run("env", "lean", "--run", str(script), str(path))
    return list(zip(formulas(), map(json.loads, printed.splitlines()), strict=True))


def test_the_3dsat_instances_are_equal(built):
    for formula, ((clauses, colors), *_) in built:
        expected = to_3dsat(formula)
        assert tuple(map(tuple, clauses)) == expected.clauses
        assert {k: COLORS[color] for k, color in enumerate(colors, 1)} == expected.colors


def test_the_periodic_sums_are_equal_but_for_the_order_of_terms(built):
    for formula, (_, (terms, *numbers), *_) in built:
        expected = to_periodic_sum(formula)
        assert sorted(map(tuple, terms)) == sorted(expected.terms)
        assert numbers == [expected.tau, expected.floor, expected.horizon]


@pytest.mark.parametrize("negated", [False, True])
def test_the_games_are_equal_but_for_the_order_of_sources(built, negated):
    for formula, (_, (terms, *_), *games) in built:
        numbers, sinks, arrows, sources = games[negated]
        instance = replace(to_periodic_sum(formula), terms=tuple(Term(*term) for term in terms))
        game = to_game(instance, negated=negated)
        board = game.board
        assert numbers == [board.height, board.width, game.start, game.goal, game.pace]
        assert sinks == [list(board.sinks[color]) for color in NUMBERS]
        assert arrows == sorted(
            [*cell, NUMBERS[arrow.color], arrow.direction.value]
            for cell, arrow in board.arrows.items()
        )
        assert {stream.source.side for stream in game.streams} == {Side.TOP}
        assert sorted(sources) == sorted(
            [0, s.source.index, NUMBERS[s.source.color], "v", s.period, s.warmup, list(s.early)]
            for s in game.streams
        )
