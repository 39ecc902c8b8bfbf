"""The `needs` encoding and its evidence, against brute force, the direct encoding and forgeries."""

import json
from dataclasses import replace
from functools import cache
from itertools import chain, count, product
from random import Random

import jsonschema
import pytest
from board_cases import ROOT
from direct_cases import brute_force, every_goal, every_solver, problems, run
from forging import JUNK, PUBLISHED, judge, places, rejection, with_value
from hypothesis import given, settings
from hypothesis import strategies as st

import tgingtli
from tgingtli.backends import find_backend
from tgingtli.boards.board import Arrow, board_with_sinks
from tgingtli.boards.packets import Goal, all_sources
from tgingtli.boards.placed import crowded, looping, scattered, shut_in, spread
from tgingtli.boards.steering import Steering
from tgingtli.checkers import board as board_checker
from tgingtli.checkers.needs import check_need, clauses_of
from tgingtli.checkers.reading import Rejected
from tgingtli.encodings.needs import cnf, rounds
from tgingtli.exchange.exports import export_model
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Reply, Verdict
from tgingtli.running.task import Done, Failure, Limits
from tgingtli.solving.job import Job
from tgingtli.solving.plan import Plan, decide_all


def dense(seed, goal="perfect", side=9, arrows=12):
    return LayoutProblem(scattered(spread(side), arrows, seed, rim=2, in_line=True), Goal(goal))


def _small(random, goal):
    board = board_with_sinks(5, 6, [(2, random.randint(1, 2)), (random.randint(1, 3), 3)])
    return LayoutProblem(scattered(board, random.randint(2, 6), random.random(), 1, True), goal)


@cache
def contest():
    return run(LayoutProblem(crowded(spread(16))), encoding="needs").certificate.fields


@every_goal
@every_solver
def test_the_verdict_is_that_of_brute_force(solver, goal):
    verdicts = set()
    for problem in problems(goal)[: 40 if solver == "cadical" else 12]:
        result = run(problem, solver, "needs")
        assert result.verdict == ("sat" if brute_force(problem) else "unsat")
        proved = solver == "cadical" or result.verdict == "sat"
        assert result.status == ("certified" if proved else "uncertified"), result.detail
        verdicts.add(result.verdict)
    assert len(verdicts) == 2


@every_goal
def test_the_checker_accepts_only_needs_that_every_layout_meets(goal):
    random, accepted = Random(0), 0
    for problem in filter(brute_force, problems(goal)):
        puzzle, layouts = problem.puzzle(), [*chain(*brute_force(problem).values())]
        for source in puzzle.sources[:6]:
            for _ in range(6):
                offered = product(problem.board.free_cells(), [source[0]], "^v<>")
                need = [arrow for arrow in offered if random.random() < 0.6]
                try:
                    check_need(puzzle, source, need, count())
                except Rejected:
                    continue
                accepted += 1
                assert all(any(added.get(a[0]) == a[1:] for a in need) for added in layouts)
    assert accepted > 20


@every_goal
def test_contested_boards_get_the_verdict_of_the_direct_encoding(goal):
    cases = [_small(Random(seed), goal) for seed in range(12)]
    results = [run(problem, encoding="needs") for problem in cases]
    assert [r.verdict for r in results] == [run(problem).verdict for problem in cases]
    assert {r.status for r in results} == {"certified"}
    assert any(r.variables for r in results if r.verdict == "sat")  # greed alone was not enough


@every_solver
def test_every_solver_shares_out_the_cells_alike(solver):
    cases = [dense(seed, side=12, arrows=40) for seed in range(6)]
    verdicts = [run(problem, solver, "needs").verdict for problem in cases]
    assert verdicts == [run(problem, encoding="needs").verdict for problem in cases]
    assert set(verdicts) == {"sat", "unsat"}


@pytest.mark.parametrize(
    ("spoil", "says", "marked"),
    [
        (shut_in, "The red sink is shut in by (24,50), (25,49), (25,51) and (26,50).", 4),
        (looping, "runs into a loop of placed arrows, and no arrow on a free cell can save", 8),
        (crowded, "no way of filling the marked cell meets both of these needs", 1),
    ],
)
def test_a_local_flaw_of_a_large_board_is_certified_explained_and_drawn(spoil, says, marked):
    solution = tgingtli.solve(spoil(scattered(spread(100), 100, 0)))
    assert (solution.verdict, solution.certified) == ("unsat", True)
    assert says in solution.explanation
    assert len(solution.reasons[0].marked) == marked
    assert says in solution._repr_svg_()
    assert repr(solution).startswith("<Solution unsat, certified: the 100x100 board")
    assert solution.proof is None  # the board is past the direct encoding


@every_goal
def test_large_boards_are_solved_for_all_sources_or_some(goal):
    board = scattered(spread(120), 300, 1)
    for sources in (None, all_sources(board)[::7]):
        solution = tgingtli.solve(board, goal=goal, sources=sources)
        assert solution.certified
        assert tgingtli.check(solution.layout, goal=goal, sources=sources)
        assert solution._repr_svg_() is None


@every_goal
def test_the_work_of_steering_grows_with_the_board_and_no_faster(goal, monkeypatch):
    jumps, next_stop = count(), Steering._next_stop
    monkeypatch.setattr(Steering, "_next_stop", lambda *given: (next(jumps), next_stop(*given))[1])
    board = board_with_sinks(5, 1000, [(2, 500)]).with_arrows({(1, 5): Arrow("R", "v")})
    assert run(LayoutProblem(board, goal), "matroid", "lanes").status == "certified"
    assert next(jumps) < 10 * 5 * 1000


def test_a_wall_across_the_board_is_found_in_one_round():
    wall = {(row, 20 + row % 2): Arrow("R", "<") for row in range(60)}
    result = run(LayoutProblem(scattered(spread(60), 30, 0).with_arrows(wall)), encoding="needs")
    assert result.status == "certified"
    assert [need["arrows"] for need in result.certificate.fields["needs"]] == [[]]


def test_a_sink_that_is_shut_in_does_no_damage():
    assert (
        run(LayoutProblem(shut_in(spread(30)), Goal.DAMAGE_FREE), "matroid", "lanes").verdict
        == "sat"
    )


def test_an_obstruction_of_the_bare_board_comes_first():
    board = scattered(board_with_sinks(40, 40, [(2, 2), (2, 3), (3, 2)]), 20, 0)
    for solvers in ((), "z3"):
        assert "obstruction" in tgingtli.solve(board, solvers=solvers).certificate.fields


def test_a_small_board_still_offers_a_refutation_of_its_cnf(tmp_path):
    solution = tgingtli.solve(shut_in(spread(8)), solvers="cadical")
    assert "needs" in solution.certificate.fields
    (tmp_path / "b.cnf").write_text(solution.cnf)
    (tmp_path / "b.lrat").write_text(solution.proof)
    assert tgingtli.verify(tmp_path / "b.cnf", tmp_path / "b.lrat")


def test_the_direct_encoding_takes_over_when_patience_ends(monkeypatch):
    monkeypatch.setattr(rounds, "PATIENCE", 0)
    result = run(LayoutProblem(crowded(spread(8))), encoding="needs")
    assert (result.verdict, result.status) == ("unsat", "certified")
    assert "needs" not in result.certificate.fields


def test_a_solver_that_breaks_its_constraints_is_shown_wrong():
    job = Job(LayoutProblem(crowded(spread(16))), find_backend("cadical"), "needs")
    assert job._answer(cnf.encode, lambda _: Reply(Verdict.SAT)).status == "wrong"


def test_runs_in_a_row_share_the_time_limit():
    class Slow:
        timeouts = ()

        def run(self, jobs):
            for job in jobs:
                self.timeouts += (job.limits.timeout,)
                yield job, Done(replace(job.execute(), encode_seconds=4).pack(), firsthand=True)

    runner, problem = Slow(), LayoutProblem(crowded(spread(16)))
    (decision,) = decide_all([problem], Plan(("z3",), limits=Limits(timeout=20)), runner)
    assert [result.solver for result in decision.results] == ["z3", "cadical"]  # matroid gave up
    assert runner.timeouts == pytest.approx((20, 16, 12), abs=1)


def test_a_quick_attempt_that_takes_all_the_time_is_the_last():
    class Late:
        def run(self, jobs):
            return [
                (job, Failure(True, job.limits.out_of_time, 20, timed_out=True)) for job in jobs
            ]

    plan = Plan(limits=Limits(timeout=20))
    (decision,) = decide_all([LayoutProblem(crowded(spread(16)))], plan, Late())
    assert [(r.solver, r.detail) for r in decision.results] == [("matroid", "time limit of 20 s")]


def test_export_keeps_to_the_direct_encoding():
    problem = dense(0)
    assert export_model(problem).encoding == "direct"
    with pytest.raises(tgingtli.InputError, match="a series of models"):
        export_model(problem, encoding="needs")
    with pytest.raises(tgingtli.InputError, match="too large for the direct encoding"):
        export_model(dense(0, side=30))


def test_the_order_of_the_clauses_is_part_of_the_format():
    first, second, third = ((0, 1), "G", "<"), ((0, 1), "R", "^"), ((2, 0), "R", "v")
    assert clauses_of([[third, second], [first]])[1] == [[3, 2], [1], [-1, -2]]


def test_the_schema_knows_needs():
    jsonschema.validate(contest(), json.loads((PUBLISHED / "schema.json").read_text()))


def test_forged_needs_are_rejected():
    fields = contest()
    (row, column, _), *others = fields["needs"][0]["arrows"]
    source = fields["needs"][0]["source"]
    opened = LayoutProblem(spread(16).with_arrows({(0, 8): Arrow("R", "v")})).board.rows()
    for path, value, reason in [
        (("needs", 0, "arrows"), others, "can do without"),
        (("needs", 0, "source", "index"), column + 1, "can do without"),
        (("board",), opened, "can do without"),
        (("needs", 0, "arrows", 0), [row - 1, column, "<"], "not a free cell"),
        (("needs", 0, "arrows", 0), [row + 1, column, "<"], "not a free cell"),
        (("needs", 0, "arrows", 0), [-1, column, "<"], "an arrow's row"),
        (("sources",), [source], "not one of those listed"),
        (("needs",), fields["needs"][:1], "proof"),
        (("proof",), {"lrat": []}, "empty clause"),
    ]:
        assert reason in rejection(with_value(fields, path, value))
    unproved = {key: fields[key] for key in fields.keys() - {"proof"}}
    assert "unexpected key 'needs'" in rejection({**unproved, "obstruction": {"marked": []}})


@pytest.mark.parametrize("spoil", [shut_in, looping])
def test_a_need_of_a_perfect_layout_does_not_pass_for_a_damage_free_one(spoil):
    fields = run(LayoutProblem(spoil(spread(16))), encoding="needs").certificate.fields
    assert judge(fields).status == "verified"
    assert "can do without" in rejection({**fields, "goal": "damage-free"})


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.data())
def test_junk_in_a_need_is_rejected(data):
    fields = contest()
    path = data.draw(st.sampled_from(sorted(places(fields["needs"], ("needs",)), key=str)))
    rejection(with_value(fields, path, data.draw(JUNK)))


def test_the_work_of_checking_is_bounded(monkeypatch):
    fields = contest()
    monkeypatch.setattr(board_checker, "MAX_STEPS", 5)
    assert "past the limit" in judge(fields).message


def test_a_tiny_board_gets_short_paths_and_an_explanation_by_default():
    board = tgingtli.read_board(ROOT / "examples/unsolvable.txt")
    four = ["red:top:3", "green:top:2", "blue:top:2", "green:left:2"]
    solved = tgingtli.solve(board, sources=four)
    assert len(solved.layout.arrows) <= 12 and solved.problem.tidy(solved.layout) == solved.layout
    assert "Too few free cells" in tgingtli.solve(board, sources=[*four, "blue:left:2"]).explanation
    shut_in = tgingtli.parse_board("R r>\nrv .")
    assert "shut in" in tgingtli.solve(shut_in, sources=["red:right:1"]).explanation
