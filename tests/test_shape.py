"""Goals and problems describe themselves, and a type's name has one meaning."""

import ast
import json
from collections import defaultdict

import pytest
from board_cases import ROOT, SOLVABLE
from formula_cases import pigeons

from tgingtli.boards.board import Color
from tgingtli.boards.packets import Goal
from tgingtli.checkers import rules
from tgingtli.problems.inputs import read_problem
from tgingtli.problems.kinds import KINDS
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.sat import SatProblem

PROBLEMS = {"board": LayoutProblem(SOLVABLE), "cnf": SatProblem(pigeons(2))}
SAME_MEANING = {
    *("Cases", "Cell", "Gaps", "Json", "Pattern", "Source", "Stream"),  # across the trust boundary
    *("Clause", "Literals", "Symbols"),  # in two representations
}


def test_both_sides_of_the_trust_boundary_know_the_same_goals_and_colors():
    assert (list(Goal), tuple(Color)) == (list(rules.GOALS), rules.COLORS)
    assert all(goal.aim and "direct" in goal.encodings for goal in Goal)


@pytest.mark.parametrize("kind", KINDS)
def test_a_problem_comes_back_from_its_record_and_its_file(kind, tmp_path):
    problem = PROBLEMS[kind]
    assert KINDS[kind].from_record(json.loads(json.dumps(problem.record()))) == problem
    described = problem.description()
    (path := tmp_path / described.file_name).write_text(described.text)
    assert read_problem(path) == problem


def test_no_two_types_share_a_name():
    homes = defaultdict(list)
    for folder in ("tgingtli", "encodings", "checkers"):
        for path in (ROOT / folder).rglob("*.py"):
            for node in ast.parse(path.read_text()).body:
                target = node.targets[0] if isinstance(node, ast.Assign) else None
                name = getattr(target, "id", "") or getattr(node, "name", "")
                if name[:1].isupper() and not name.isupper():
                    homes[name].append(path)
    assert {name for name, paths in homes.items() if len(paths) > 1} == SAME_MEANING
