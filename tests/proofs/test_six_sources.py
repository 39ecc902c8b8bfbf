"""The game that Lean builds for Theorem 2.2, played by `checkers/`."""

import json
from itertools import product
from pathlib import Path
from random import Random

from tgingtli.checkers import win
from tgingtli.formal import lean, toolchain


def formulas():
    """Literals are repeated, so that few clauses can contradict each other."""
    random = Random(0)
    yield 0, []
    yield 2, [[1, 2, 2], [-1, -1, -1], [-2, -2, 1]]
    yield 2, [[1, 2, 2], [1, -2, -2], [-1, 2, 2], [-1, -2, -2]]
    for _ in range(5):
        variables = random.randint(1, 2)
        literals = [sign * name for name in range(1, variables + 1) for sign in (1, -1)]
        short = (random.choices(literals, k=random.choice((1, 1, 2, 3))) for _ in range(3))
        yield variables, [(clause * 3)[:3] for clause in short]


def satisfiable(variables, clauses):
    models = product(*((name, -name) for name in range(1, variables + 1)))
    return any(all(set(model) & set(clause) for clause in clauses) for model in models)


def winnable(fields):
    game, budget = win.read_game(fields), win.Budget(win.BUDGET)
    layouts = (win.with_arrows(game, added) for added in win.best(game, budget))
    return any(win.winning_tick(laid, budget) is not None for laid in layouts)


def test_the_game_can_be_won_just_when_the_formula_has_a_model(tmp_path):
    given, path = list(formulas()), tmp_path / "formulas"
    lines = (
        [variables, *(literal for c in clauses for literal in c)] for variables, clauses in given
    )
    path.write_text("".join(" ".join(map(str, line)) + "\n" for line in lines))
    with lean.workspace(toolchain.find_lake()) as space:
        space.run("build", "Tgingtli.Statement.SixSources")
        script = Path(__file__).with_name("SixSources.lean")
        printed = space.run("env", "lean", "--run", str(script), str(path))
    answers = [satisfiable(*formula) for formula in given]
    games = [json.loads(line) for line in printed.splitlines()]
    assert [winnable(game | {"ties": "each"}) for game in games] == answers
    assert min(map(answers.count, (True, False))) >= 3
