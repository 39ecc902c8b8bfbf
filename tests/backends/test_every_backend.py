"""One suite for every back end and encoding of empty boards."""

from dataclasses import replace
from importlib import import_module

import pytest
from board_cases import SOLVABLE, UNSOLVABLE, boards, ends, has_layout, layout_of, run
from hypothesis import given, settings
from hypothesis import strategies as st

from tgingtli.backends import MAIN, SOLVERS, find_backend
from tgingtli.boards.board import Board, Color, board_with_sinks
from tgingtli.boards.catalog import minimal_boards, unsolvable_boards
from tgingtli.boards.decide import decide
from tgingtli.boards.gaps import boards_of_size, symmetries
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Dialect, Request

LANES = [(solver, "lanes", "perfect") for solver in MAIN]
TRAPS = [(solver, "traps", "damage-free") for solver in SOLVERS]
EVERY = [*LANES, ("z3", "paper", "perfect"), *TRAPS]

TINY = [
    *(b for size in ((1, 1), (1, 3), (2, 2), (2, 3)) for b in boards_of_size(*size, 1)),
    *(b for size in ((1, 2), (2, 2), (3, 3)) for b in boards_of_size(*size, 2)),
    *boards_of_size(3, 4, 2, margin=1),
    board_with_sinks(4, 5, [(1, 1), (2, 1)]),
]


@pytest.mark.parametrize(("solver", "encoding", "goal"), EVERY)
def test_tiny_boards_as_brute_force_has_them(solver, encoding, goal):
    truth = ["sat" if has_layout(board, goal) else "unsat" for board in TINY]
    assert set(truth[-3:]) == {"sat", "unsat"}
    results = [run(board, solver, encoding, goal) for board in TINY]
    assert [result.verdict for result in results] == truth
    for result in (result for result in results if result.verdict == "sat"):
        allowed = {"delivered"} if goal == "perfect" else {"delivered", "loop"}
        assert result.status == "certified"
        assert set(ends(layout_of(result))) <= allowed


@pytest.mark.parametrize(("solver", "encoding", "goal"), EVERY)
def test_a_minimal_board_is_solved_and_timed_by_phase(solver, encoding, goal):
    board = minimal_boards()[0]
    result = run(board, solver, encoding, goal)
    assert (result.verdict, result.status, result.evidence_from) == ("sat", "certified", solver)
    assert layout_of(result).bare() == board
    assert min(result.encode_seconds, result.solve_seconds, result.check_seconds) > 0


@pytest.mark.parametrize("solver", MAIN)
def test_every_solver_refutes_from_its_encoding_alone(solver):
    some = [UNSOLVABLE, *unsolvable_boards()[::22]]
    assert {run(board, solver).verdict for board in some} == {"unsat"}


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_bare_unsat_is_not_certified(solver):
    result = run(UNSOLVABLE, solver)
    assert (result.status, result.certificate) == ("uncertified", None)


@pytest.mark.parametrize("solver", MAIN)
@settings(max_examples=12)
@given(boards(slack=3), st.integers(0, 7), st.permutations(list(Color)))
def test_turning_and_recoloring_change_no_verdict(solver, board, turn, colors):
    image = symmetries(board)[turn]
    image = Board(image.height, image.width, dict(zip(colors, image.sinks.values(), strict=False)))
    result = run(image, solver)
    assert result.verdict == ("sat" if isinstance(decide(board), Board) else "unsat")
    assert result.status != "wrong"


@pytest.mark.parametrize(("solver", "encoding", "goal"), EVERY)
def test_the_same_seed_gives_the_same_bytes(solver, encoding, goal):
    board = board_with_sinks(5, 6, [(1, 1), (3, 3)])
    first = run(board, solver, encoding, goal, seed=5)
    run(TINY[-1], solver, encoding, goal, seed=6)
    assert run(board, solver, encoding, goal, seed=5).certificate.text() == first.certificate.text()


@pytest.mark.parametrize("solver", MAIN)
def test_six_colors(solver):
    narrow = board_with_sinks(3, 8, [(1, column) for column in range(1, 7)])
    assert run(narrow, solver).verdict == "unsat"


@pytest.mark.parametrize("solver", ["matroid", "cadical"])
def test_six_colors_with_room(solver):
    roomy = board_with_sinks(18, 18, [(k, k) for k in range(6, 12)])
    assert run(roomy, solver).status == "certified"


def test_the_four_solvers_get_four_models():
    problem = LayoutProblem(SOLVABLE)
    models = [encoding(solver).encode(problem) for solver in SOLVERS]
    assert len({(model.variables, model.constraints) for model in models}) == 4


def encoding(solver):
    return import_module(f"tgingtli.encodings.lanes.{find_backend(solver).dialect}")


def with_clauses(model, dialect, clauses):
    """A clause is a list of (variable, value), one of which must hold."""
    if dialect is Dialect.CPSAT:
        body = model.body.clone()
        for clause in clauses:
            variables = [(body.get_bool_var_from_proto_index(v), on) for v, on in clause]
            body.add_bool_or(v if on else ~v for v, on in variables)
    elif dialect is Dialect.CNF:
        body = [*model.body, *([v if on else -v for v, on in clause] for clause in clauses)]
    else:
        terms = (" ".join(v if on else f"(not {v})" for v, on in clause) for clause in clauses)
        body = model.body + "".join(f"(assert (or false {term}))\n" for term in terms)
    return replace(model, body=body)


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize(
    "board",
    [
        board_with_sinks(2, 2, [(0, 0)]),
        board_with_sinks(3, 8, [(1, 2), (1, 4)]),
        board_with_sinks(4, 5, [(1, 1), (2, 1)]),
        board_with_sinks(8, 9, [(2, 2), (2, 4), (4, 4)]),
    ],
    ids=lambda board: board.size,
)
def test_implied_constraints_remove_no_solution(solver, board, monkeypatch):
    module, backend = encoding(solver), find_backend(solver)
    full = module.encode(LayoutProblem(board))
    needed = [rule for rule in module.CONSTRAINTS if "Implied" not in (rule.__doc__ or "")]
    assert len(needed) < len(module.CONSTRAINTS)
    monkeypatch.setattr(module, "CONSTRAINTS", needed)
    plain = module.encode(LayoutProblem(board))

    def solve(model, clauses, seed):
        return backend.load()(
            Request(with_clauses(model, backend.dialect, clauses), seed, backend.option)
        )

    seen = []
    for seed in range(8 if len(board.sinks) < 3 else 2):
        reply = solve(plain, [[(v, not on) for v, on in found] for found in seen], seed)
        if reply.verdict == "unsat":
            break
        seen.append([(v, bool(reply.values.get(v))) for v in plain.legend])
        assert solve(full, [[literal] for literal in seen[-1]], 0).verdict == "sat"
    assert seen
