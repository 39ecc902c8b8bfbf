"""The game of a forall-exists formula."""

import os
import shutil
import subprocess
from dataclasses import replace
from itertools import product
from random import Random

import pytest
from board_cases import ROOT
from forging import PUBLISHED
from formula_cases import format_qdimacs
from gadget_checks import CHOICES

from tgingtli.boards.board import Color
from tgingtli.boards.text import parse_board
from tgingtli.claims.open_complexity import EXAMPLES
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.qdimacs import Qbf
from tgingtli.game.engine import Outcome, simulate
from tgingtli.game.scenario import Placement, Ties
from tgingtli.game.state import state_at
from tgingtli.reductions.qbf import SHORTCUTS, reduce_qbf
from tgingtli.solving.winning import search

FALSE = ROOT / "examples" / "false.qdimacs"


def seeded_formulas():
    """With repeated literals and unused variables."""
    random = Random(0)
    for _ in range(40):
        lengths = random.choices((1, 2, 3, 4), (1, 8, 8, 1), k=random.randint(1, 5))
        clauses = [random.choices((1, -1, 2, -2, 3, -3), k=length) for length in lengths]
        yield Qbf(tuple(random.sample((1, 2, 3), random.randint(0, 2))), Formula(3, clauses))


def extensible(formula):
    models = filter(formula.matrix.satisfied_by, product((1, -1), (2, -2), (3, -3)))
    return {tuple(model[variable - 1] for variable in formula.outer) for model in models}


def is_true(formula):
    return len(extensible(formula)) == 2 ** len(formula.outer)


def test_some_layout_wins_exactly_if_brute_force_finds_the_formula_false():
    assert set(map(is_true, seeded_formulas())) == {False, True}
    for formula in seeded_formulas():
        reduction = reduce_qbf(formula)
        found = search(reduction.scenario)
        assert found["verdict"] == ("unsat" if is_true(formula) else "sat")
        if not is_true(formula):
            assert tuple(reduction.decode(parse_board(found["layout"]))) not in extensible(formula)


@pytest.mark.skipif(not shutil.which("depqbf") and not os.getenv("CI"), reason="needs depqbf")
def test_depqbf_agrees():
    for formula in seeded_formulas():
        text = format_qdimacs(formula).encode()
        ran = subprocess.run(["depqbf"], input=text, capture_output=True, timeout=60)
        assert ran.returncode == (10 if is_true(formula) else 20)


@pytest.mark.parametrize(
    ("outer", "clauses", "true"),
    [
        ((), [], True),
        ((1,), [], True),
        ((), [()], False),
        ((1,), [(1,), ()], False),
        ((), [(1,), (-2,)], True),
        ((1, 2), [(1, -1), (2, -2, 1)], True),
        ((1, 2), [(1, 2)], False),
        ((1, 2, 3, 4), [(1, 2, 3, 4, 5)], True),
    ],
)
def test_degenerate_formulas(outer, clauses, true):
    scenario = reduce_qbf(Qbf(outer, Formula(5, clauses))).scenario
    assert search(scenario)["verdict"] == ("unsat" if true else "sat")


def test_no_arrow_at_any_tick_wins_a_true_formula():
    reduction = reduce_qbf(EXAMPLES["no-win"])
    (cell,) = reduction.cells.values()
    arrows = [arrow for arrow in CHOICES if arrow and arrow.color is not Color.GREEN]
    for time, arrow, ties in product(range(reduction.delay + 60), arrows, Ties):
        game = replace(reduction.scenario, placements=(Placement(time, cell, arrow),), ties=ties)
        assert simulate(game).outcome is Outcome.LOSS


@pytest.mark.parametrize("value", [False, True])
def test_the_bar_after_each_tick_of_a_round(value):
    reduction = reduce_qbf(Qbf((1,), Formula(2, [(1, -2)])))
    layout = reduction.scenario.board.with_arrows({reduction.cells[1]: SHORTCUTS[value]})
    game = reduction.scenario.with_board(layout)
    for t in range(15):
        y, x = t % 3, t % 5
        lift, satisfied = 2 * (y == 2) + (x == 4), (y, x) in ((0, 0), (1, 0), (1, 1))
        rises = [lift + (y == 1 - value), lift - satisfied - (y == value), lift, 0]
        bars = [state_at(game, reduction.delay + 4 * t + tick).bar for tick in range(4)]
        assert bars == [game.start + rise for rise in rises]


def test_from_a_formula_to_its_refutation_through_the_commands(cli, tmp_path):
    game, found = tmp_path / "game.toml", tmp_path / "arrows.json"
    assert cli("reduce", FALSE, "--to", "game", "--out", game).status == 0
    solved = cli("solve", game, "--goal", "win", "--out", found, "--json")
    assert (solved.status, solved.json["verdict"], solved.json["certified"]) == (0, "sat", True)
    assert f"wins at tick {solved.json['time']}" in cli("verify", found).out
    played = cli("simulate", game, "--layout", found, "--json").json
    assert (played["outcome"], played["time"]) == ("win", solved.json["time"])
    assert cli("render", found).out.splitlines() == solved.json["layout"]
    assert cli("decode", FALSE, found, "--json").json == {
        "ok": True,
        "outer": [-1, 2],
        "model": None,
    }
    refused = cli("solve", game, "--goal", "win", "--count")
    assert (refused.status, "does not go with --count" in refused.err) == (2, True)


def test_a_no_says_what_it_covers(cli):
    formula = format_qdimacs(EXAMPLES["no-win"]).encode()
    game = cli("reduce", "-", "--to", "game", stdin=formula).out.encode()
    ran = cli("solve", "-", "--goal", "win", stdin=game)
    assert (ran.status, ran.out[:16]) == (0, "unsat, certified")
    assert "nothing of arrows placed during play" in ran.out


def test_decode_refutes_the_rest_or_names_a_model(cli, tmp_path):
    board = parse_board(cli("reduce", FALSE, "--to", "game").out.split("'''")[1])

    def decode(*values, flags=("--json",)):
        arrows = dict(zip(board.free_cells(), map(SHORTCUTS.get, values), strict=True))
        return cli("decode", FALSE, "-", *flags, stdin=str(board.with_arrows(arrows)).encode())

    proved = decode(False, True, flags=("--out", tmp_path / "rest.json"))
    assert (proved.status, proved.out.splitlines()[1]) == (0, "-1 2 0")
    assert "5 clauses over 4 variables is unsatisfiable" in cli("verify", tmp_path).out
    wrong = decode(True, True)
    assert (wrong.status, wrong.json["ok"], wrong.json["model"][:2]) == (1, False, [1, 2])
    other = cli("decode", FALSE, PUBLISHED / "examples" / "win.json")
    assert (other.status, "not the board that the formula reduces to" in other.err) == (2, True)


@pytest.mark.parametrize("flags", [["simulation"], ["game", "--parsimonious"]])
def test_no_other_reduction_takes_quantifiers(cli, flags):
    ran = cli("reduce", FALSE, "--to", *flags)
    assert (ran.status, "a quantified formula reduces only" in ran.err) == (2, True)
