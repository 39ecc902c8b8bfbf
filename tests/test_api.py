"""The public API: what docs/api.md promises."""

import re
import subprocess
import sys

import pytest
from board_cases import LOOPING, PERFECT, ROOT, SOLVABLE, UNSOLVABLE

import tgingtli

PAGE = (ROOT / "docs" / "api.md").read_text()


def test_the_page_lists_exactly_the_public_names():
    rows = [line.split(" | ")[0] for line in PAGE.splitlines() if line.startswith("| `")]
    listed = {name for row in rows for name in re.findall(r"`(\w+)", row)} | {"Trip", "InputError"}
    assert listed == set(tgingtli.__all__) == set(dir(tgingtli))
    assert all(getattr(tgingtli, name) for name in listed)
    with pytest.raises(AttributeError):
        tgingtli.Plan  # noqa: B018


def test_the_example_runs_as_a_script_and_imports_no_solver(tmp_path):
    example = PAGE.split("```python\n")[1].split("```")[0]
    loaded = "import sys; print({'z3', 'cvc5', 'pysat', 'ortools', 'matplotlib'} & {*sys.modules})"
    (tmp_path / "script.py").write_text(example + loaded)
    command = [sys.executable, tmp_path / "script.py"]
    ran = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    verdict, verified, failure, solvers = ran.stdout.splitlines()
    assert verdict.startswith("unsat True For every packet")
    assert (verified, solvers) == ("True", "set()")
    assert failure.endswith("loop")


def test_boards(tmp_path):
    solution = tgingtli.solve(SOLVABLE)
    solution.certificate.save(tmp_path / "c.json")
    assert (solution.verdict, solution.certified, solution.disputed) == ("sat", True, False)
    assert tgingtli.check(solution.layout)
    assert tgingtli.verify(tmp_path, solution.certificate)
    assert not tgingtli.verify()
    assert not tgingtli.verify(tmp_path, tmp_path / "missing.json")
    assert not tgingtli.check(LOOPING)
    assert tgingtli.check(LOOPING, goal="damage-free")
    assert tgingtli.render(solution) == tgingtli.render(solution.layout)
    assert "room" in tgingtli.render(tgingtli.solve(UNSOLVABLE))
    assert tgingtli.solve(UNSOLVABLE, sources=["red:top:3"]).verdict == "sat"


def test_counting():
    line = tgingtli.parse_board("R .")
    assert (tgingtli.count(line).count, tgingtli.unique(line).unique) == (1, True)
    assert tgingtli.fewest_arrows(line).arrows == 1


def test_a_formula_becomes_a_game_and_comes_back():
    formula = tgingtli.generate("planted", 3, 2)
    assert tgingtli.parse_dimacs(tgingtli.format_dimacs(formula)) == formula
    assert formula.satisfied_by(tgingtli.sat(formula).model)
    reduction = tgingtli.reduce_to_game(formula)
    layout = tgingtli.solve(reduction.scenario).layout
    assert tgingtli.simulate(reduction.scenario.with_board(layout)).outcome == "win"
    assert formula.satisfied_by(reduction.decode(layout))


def test_all_sizes():
    assert len(tgingtli.characterize(2).minimal) == 14
    assert tgingtli.audit("4.3").to_json()["claims"][0]["status"] == "proved"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"goal": "nice"}, "unknown goal 'nice'"),
        ({"solvers": "z4"}, "unknown solver 'z4'"),
        ({"solvers": "cvc5", "encoding": "paper"}, "cvc5 has no encoding 'paper'"),
        ({"sources": ["red:left:7"]}, "the left side has the edges 0 to 6"),
        ({"timeout": 0}, "timeout must be above 0"),
        ({"jobs": 0}, "jobs must be from 1"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(tgingtli.InputError, match=message):
        tgingtli.solve(PERFECT.bare(), **options)


def test_a_file_name_is_not_a_board():
    with pytest.raises(TypeError, match=r"read_board\(path\)"):
        tgingtli.solve("board.txt")


def test_a_false_formula_becomes_a_game_that_can_be_won():
    false = tgingtli.read_qdimacs(ROOT / "examples/false.qdimacs")
    for formula, verdict in ((false, "sat"), (tgingtli.Qbf((), false.matrix), "unsat")):
        answer = tgingtli.solve_win(tgingtli.reduce_to_game(formula).scenario)
        assert (answer.verdict, answer.certified) == (verdict, True)
    either = tgingtli.Formula(2, ((1, 2),))
    assert tgingtli.count(tgingtli.reduce_to_game(either, parsimonious=True).scenario).count == 3
