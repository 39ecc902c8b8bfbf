"""The direct encodings, on every solver, against brute force and against the lanes."""

import hashlib
from dataclasses import replace
from random import Random

import pytest
from board_cases import layout_of
from direct_cases import (
    PUZZLE,
    SHUT_IN,
    TINY,
    brute_force,
    every_goal,
    every_solver,
    fewest,
    fillings,
    paths,
    problems,
    run,
)
from pysat.solvers import Solver

from tgingtli.backends import find_backend
from tgingtli.boards.board import Arrow, Color, Direction, board_with_sinks
from tgingtli.boards.catalog import minimal_boards
from tgingtli.boards.packets import Goal, check_layout
from tgingtli.boards.text import parse_board
from tgingtli.encodings.grid import encoder
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Request


@every_goal
def test_the_cases_have_none_one_and_many_layouts(goal):
    kinds = {(p.sources is not None, min(len(brute_force(p)), 2)) for p in problems(goal)}
    assert kinds >= {(True, 0), (True, 1), (True, 2), (False, 0), (False, 2)}


@every_goal
@every_solver
def test_a_solver_finds_each_set_of_paths_and_no_other(solver, goal):
    for problem in problems(goal):
        expected, found = set(brute_force(problem)), []
        if len(expected) > 6:
            continue
        while (result := run(replace(problem, other_than=tuple(found)), solver)).verdict == "sat":
            assert result.status == "certified", result.detail
            found.append(layout_of(result))
            expected.remove(paths(problem, found[-1].arrows))
        assert (result.verdict, expected) == ("unsat", set())
        assert result.status == ("certified" if solver == "cadical" else "uncertified")


@every_goal
@every_solver
def test_a_bound_on_the_arrows_is_exact(solver, goal):
    for problem in filter(brute_force, problems(goal)):
        least = fewest(problem)
        results = [run(replace(problem, fewer_than=least + k), solver) for k in (0, 1)]
        assert [result.verdict for result in results] == ["unsat", "sat"]
        assert results[1].status == "certified"


@every_goal
def test_the_trusted_clauses_hold_for_exactly_the_fillings_that_meet_the_goal(goal):
    for problem in problems(goal):
        good = [added for group in brute_force(problem).values() for added in group]
        for bound in (None, 2):
            formula = replace(problem, fewer_than=bound).direct_encoding()
            with Solver(bootstrap_with=formula.clauses) as solver:
                for added in fillings(problem.board):
                    true = {(cell, *arrow) for cell, arrow in added.items()} & formula.arrow.keys()
                    pinned = [v if arrow in true else -v for arrow, v in formula.arrow.items()]
                    expected = added in good and (bound is None or len(true) < bound)
                    assert solver.solve(pinned) == expected, (problem, added)


def accepts(problem, layout, solver):
    """Whether the model has a solution with just this layout's arrows."""
    backend = find_backend(solver)
    model = encoder("direct", backend.dialect)(problem)
    held = {
        f"{cell} holds a {color.word} arrow {way.name.lower()}"
        for cell, (color, way) in layout.arrows.items()
    }
    values = {variable: meaning in held for variable, meaning in model.legend.items()}
    assert sum(values.values()) == len(layout.arrows)
    if solver == "cadical":
        model = replace(model, body=model.body + [[v if on else -v] for v, on in values.items()])
    elif solver == "cpsat":
        for index, on in values.items():
            model.body.add(model.body.get_bool_var_from_proto_index(index) == on)
    else:
        pins = (f"(assert (= {name} {str(on).lower()}))" for name, on in values.items())
        model = replace(model, body=model.body + "".join(pins))
    return backend.load()(Request(replace(model, provable=False), 0, backend.option)).verdict


@every_solver
def test_the_implied_constraints_keep_the_layouts_of_tight_boards(solver):
    random = Random(solver)
    for board in random.sample(minimal_boards(), 2):
        layout = layout_of(run(LayoutProblem(board), "matroid", "lanes"))
        for _ in range(40):  # wander among the perfect layouts
            cell = random.choice(list(board.free_cells()))
            arrow = Arrow(random.choice(list(board.sinks)), random.choice(list(Direction)))
            changed = layout.with_arrows({cell: arrow})
            layout = changed if check_layout(changed) else layout
        assert accepts(LayoutProblem(board), layout, solver) == "sat"
    broken = layout.with_arrows({(0, 0): Arrow(Color.RED, Direction.UP)})
    assert accepts(LayoutProblem(board), broken, solver) == "unsat"


EMPTY = [
    TINY,
    parse_board(["R"]),
    parse_board(["R ."]),
    PUZZLE.bare(),
    SHUT_IN,
    board_with_sinks(3, 5, [(1, 1), (1, 3)]),
    board_with_sinks(3, 6, [(1, 1), (1, 4)]),
    board_with_sinks(4, 4, [(1, 1), (2, 2)]),
    board_with_sinks(4, 5, [(0, 1), (2, 2)]),
    board_with_sinks(5, 5, [(2, 1), (2, 2)]),
]


@pytest.mark.parametrize(("goal", "other"), [("perfect", "lanes"), ("damage-free", "traps")])
@every_solver
def test_on_empty_boards_the_other_encodings_agree(solver, goal, other):
    verdicts = set()
    for board in EMPTY if goal == "perfect" else [b for b in EMPTY if b != SHUT_IN]:
        problem = LayoutProblem(board, Goal(goal))
        direct = run(problem, solver)
        assert direct.status != "wrong", direct.detail
        assert direct.verdict == run(problem, "cadical", other).verdict, board
        verdicts.add(direct.verdict)
    assert verdicts == {"sat", "unsat"}


@every_solver
@pytest.mark.parametrize(
    ("rows", "sources", "perfect", "damage_free"),
    [
        (["R ."], [], "sat", "sat"),
        (["r> r< R"], ["R:left:0"], "unsat", "sat"),
        (["r> . R"], ["R:left:0"], "sat", "sat"),
        (["r> . G R"], ["R:left:0"], "unsat", "sat"),
        ([". G R"], ["R:left:0"], "unsat", "unsat"),
        (["G . R"], ["R:left:0"], "unsat", "unsat"),
        (["G . R"], ["R:top:1", "G:top:1"], "unsat", "unsat"),
        (["G . R"], ["R:top:1", "R:bottom:1", "R:top:1"], "sat", "sat"),
    ],
)
def test_corner_cases(solver, rows, sources, perfect, damage_free):
    results = [run(LayoutProblem(parse_board(rows), goal, sources), solver) for goal in Goal]
    assert [result.verdict for result in results] == [perfect, damage_free]
    assert all(result.status == "certified" for result in results if result.verdict == "sat")


@pytest.mark.parametrize(
    ("goal", "digest"), [("perfect", "14976256826f4739"), ("damage-free", "d34d7424fb9d1741")]
)
def test_the_order_of_the_clauses_is_part_of_the_format(goal, digest):
    solution = layout_of(run(LayoutProblem(PUZZLE)))
    problem = LayoutProblem(PUZZLE, Goal(goal), other_than=(solution,), fewer_than=16)
    assert (
        hashlib.sha256(repr(problem.direct_encoding().clauses).encode()).hexdigest()[:16] == digest
    )
