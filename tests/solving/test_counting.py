"""Counts, uniqueness and optima against brute force, and forgeries of their certificates."""

from dataclasses import replace

import pytest
from direct_cases import (
    PUZZLE,
    SHUT_IN,
    TINY,
    InProcess,
    brute_force,
    every_goal,
    every_solver,
    fewest,
    paths,
    problems,
)
from hypothesis import given
from hypothesis import strategies as st

from tgingtli.backends import SOLVERS
from tgingtli.boards.board import board_with_sinks
from tgingtli.boards.text import parse_board
from tgingtli.errors import InputError
from tgingtli.problems.certificate import Certificate
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Reply, Verdict
from tgingtli.running.runner import LocalRunner
from tgingtli.running.task import Failure
from tgingtli.solving import counting
from tgingtli.solving.counting import count_layouts, decide_unique, fewest_arrows
from tgingtli.solving.layouts import solve_on
from tgingtli.solving.plan import Plan

DETOUR = LayoutProblem(parse_board([". . . .", ". G R ."]), sources=["R:left:1"])
"""One turn is evident, but it takes three arrows."""
CORNER = LayoutProblem(parse_board([". .", ". R"]), sources=["R:top:0"])


@pytest.fixture(autouse=True, scope="module")
def no_pool():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(counting, "open_pool", lambda *_: InProcess())
        yield


def truth(problem):
    groups = brute_force(problem)
    return len(groups), sum(map(len, groups.values()))


@every_goal
def test_the_enumeration_agrees_with_brute_force(goal):
    for problem in problems(goal):
        answer = count_layouts(problem, Plan())
        assert (answer.count, answer.fillings) == truth(problem)
        assert len(answer.steps) == 1


@every_goal
@every_solver
def test_a_solver_agrees_with_brute_force(solver, goal):
    plan = Plan((solver,))
    cases = [problem for problem in problems(goal) if len(brute_force(problem)) <= 6]
    for problem in cases[SOLVERS.index(solver) :: 3]:
        count, unique = count_layouts(problem, plan), decide_unique(problem, plan)
        assert (count.count, count.fillings) == truth(problem)
        assert len(count.steps) == count.count + 1
        assert unique.unique is (count.count == 1)
        if count.count > 1:
            assert paths(problem, unique.layout.arrows) != paths(problem, unique.other.arrows)
        best = fewest_arrows(problem, plan)
        assert (best.certified, best.arrows) == (True, fewest(problem) if count.count else None)


def test_the_search_for_an_optimum_closes_in_from_both_sides():
    board = parse_board([". . . . . .", ". G R . . .", ". . . B Y .", ". . . . . ."])
    best = fewest_arrows(LayoutProblem(board, sources=["R:left:1", "B:right:2"]), Plan())
    refuted = [step for step in best.steps if step.verdict == "unsat"]
    assert len(refuted) > 1
    assert refuted[-1].problem.fewer_than == best.arrows == len(best.layout.arrows) == 6
    assert refuted[-1].certificate.fields["proof"] == best.certificate.fields["proof"]


def test_an_optimum_of_a_large_empty_board_needs_no_solver():
    best = fewest_arrows(LayoutProblem(board_with_sinks(60, 60, [(5, 5), (9, 9), (20, 7)])), Plan())
    assert (best.arrows, len(best.steps)) == (3 * (58 + 60) + 3 * 4, 1)
    assert "proof" not in best.certificate.fields


def test_without_a_layout_the_certificate_is_the_boards():
    for ask in (count_layouts, decide_unique, fewest_arrows):
        answer = ask(LayoutProblem(SHUT_IN), Plan())
        assert (answer.verdict, answer.layout) == ("unsat", None)
        assert answer.certificate.fields["kind"] == "board"


def test_each_method_of_counting_stands_in_for_the_other(monkeypatch):
    expected = truth(CORNER)
    with monkeypatch.context() as patch:
        patch.setattr("tgingtli.checkers.count.BUDGET", 50)
        listed = count_layouts(CORNER, Plan())
    assert (listed.count, listed.fillings) == expected
    assert "proof" in listed.certificate.fields
    monkeypatch.setattr(counting, "MAX_LAYOUTS", 1)
    enumerated = count_layouts(CORNER, Plan(("cadical",)))
    assert (enumerated.count, enumerated.fillings) == expected
    assert "proof" not in enumerated.certificate.fields
    monkeypatch.setattr("tgingtli.checkers.count.BUDGET", 50)
    neither = count_layouts(CORNER, Plan())
    assert (neither.verdict, neither.count, neither.certificate) == ("unknown", None, None)
    assert "too many paths" in neither.statement


class OutOfTime(InProcess):
    """Only the first task ends."""

    ran = False

    def run(self, tasks):
        for task in tasks:
            yield (task, Failure(True, "time limit")) if self.ran else next(super().run([task]))
            self.ran = True


@pytest.mark.parametrize(
    ("ask", "key"), [(count_layouts, "count"), (decide_unique, "unique"), (fewest_arrows, "arrows")]
)
def test_a_time_limit_is_no_answer(ask, key, monkeypatch):
    monkeypatch.setattr(counting, "open_pool", lambda *_: OutOfTime())
    found = ask(DETOUR, Plan()).to_json()
    assert (found["verdict"], found["certified"], found[key]) == ("unknown", False, None)
    assert found["layout"]


@pytest.mark.parametrize("ask", [count_layouts, decide_unique, fewest_arrows])
def test_a_solver_that_denies_a_second_layout_is_caught(ask, monkeypatch):
    from tgingtli.backends import z3

    wasteful = parse_board(["r> r> rv", ".  R  r<"])
    replies = iter([Reply(Verdict.SAT, evidence={"layout": wasteful.rows()})])
    monkeypatch.setattr(z3, "solve", lambda _: next(replies, Reply(Verdict.UNSAT)))
    answer = ask(LayoutProblem(wasteful.bare(), sources=["R:top:0"]), Plan(("z3",)))
    assert (answer.disputed, answer.certified) == (True, False)


@pytest.mark.parametrize(
    ("ask", "side", "limit"),
    [
        (count_layouts, 27, "at most 700 free cells, and this board has 728"),
        (decide_unique, 40, "1,599 free cells times 160 flows is past the limit of 100,000"),
        (fewest_arrows, 500, "at most 100,000 free cells"),
    ],
)
def test_a_board_past_a_limit_is_refused_before_any_run(ask, side, limit, monkeypatch):
    monkeypatch.delattr(counting, "open_pool")
    with pytest.raises(InputError, match=limit):
        ask(LayoutProblem(board_with_sinks(side, side, [(3, 3)])), Plan())


@pytest.fixture(scope="module")
def genuine(no_pool):
    blocked = LayoutProblem(parse_board(["G . R"]), sources=["R:top:1", "G:top:1"])
    answers = {
        "yes": solve_on(InProcess(), DETOUR, Plan()),
        "no": solve_on(InProcess(), blocked, Plan(encoding="direct")),
        "obstruction": solve_on(InProcess(), LayoutProblem(SHUT_IN), Plan()),
        "count": count_layouts(CORNER, Plan()),
        "list": count_layouts(CORNER, Plan(("cadical",))),
        "unique": decide_unique(LayoutProblem(PUZZLE), Plan()),
        "ambiguous": decide_unique(CORNER, Plan()),
        "fewest": fewest_arrows(DETOUR, Plan()),
        "turns": fewest_arrows(LayoutProblem(TINY), Plan()),
    }
    assert {answer.certificate.check().status for answer in answers.values()} == {"verified"}
    return {name: answer.certificate.fields for name, answer in answers.items()}


def edge(color, side, index):
    return {"color": color, "side": side, "index": index}


GONE = object()
UNPROVED = "of the proof does not follow"
SHORT, LONG = ["r> .  rv .", "r^ G  R  ."], ["r> .  .  rv", "r^ G  R  r<"]
FORGERIES = [
    ("yes", {"sources": [edge("R", "top", 1)], "layout": SHORT}, "wrong sink"),
    ("yes", {"sources": GONE}, "fails"),
    ("yes", {"sources": [edge("R", "left", 2)]}, "index must be an integer from 0 to 1"),
    ("yes", {"sources": [edge("B", "left", 1)]}, "color must be one of"),
    ("yes", {"sources": [edge("R", "left", 1)] * 2}, "listed twice"),
    ("yes", {"board": [". . . .", "g< G R ."]}, "changes a pre-placed arrow"),
    ("yes", {"board": [". . . .", ". R G ."]}, "for another board"),
    ("yes", {"verdict": "unsat"}, "lacks the key 'obstruction'"),
    ("yes", {"layout": SHORT, "other_than": [["r> r> rv .", SHORT[1]]]}, "paths are not new"),
    ("yes", {"layout": SHORT, "fewer_than": 3}, "adds too many arrows"),
    ("no", {"sources": [edge("R", "top", 1)]}, UNPROVED),
    ("no", {"board": ["G . R", ". . ."]}, UNPROVED),
    ("unique", {"proof": {"lrat": []}}, "never derives the empty clause"),
    ("no", {"verdict": "sat"}, "lacks the key 'layout'"),
    ("obstruction", {"sources": [edge("R", "top", 2)]}, "only when sources may be anywhere"),
    ("count", {"count": 1}, "count must be 2"),
    ("count", {"count": True}, "count must be 2"),
    ("count", {"fillings": 2}, "fillings must be"),
    ("count", {"goal": "damage-free"}, "count must be"),
    ("count", {"verdict": "unsat"}, "verdict must be one of sat"),
    ("count", {"board": ["r^ .", ". R"], "count": 0, "fillings": 0}, "has no layout"),
    ("list", {"layouts": [[". .", "r> R"]], "count": 1}, UNPROVED),
    ("list", {"layouts": [[". .", "r> R"], ["rv .", "r> R"]]}, "two layouts are alike"),
    ("list", {"layouts": [[". .", "r> R"], [". .", ". R"]]}, "off the board"),
    ("list", {"fillings": 2}, "fillings must be"),
    ("list", {"proof": GONE}, "unexpected key 'layouts'"),
    ("unique", {"board": PUZZLE.bare().rows()}, UNPROVED),
    ("unique", {"proof": GONE}, "lacks the key 'proof'"),
    ("unique", {"layouts": []}, "give one layout"),
    ("unique", {"unique": 1}, "must be true or false"),
    ("unique", {"unique": False, "proof": GONE}, "or else two"),
    ("ambiguous", {"layouts": [[". .", "r> R"], [". r<", "r> R"]]}, "two layouts are alike"),
    ("ambiguous", {"unique": True}, "lacks the key 'proof'"),
    ("fewest", {"arrows": 2}, "arrows must be an integer from 3 to 3"),
    ("fewest", {"arrows": 4, "layout": LONG}, UNPROVED),
    ("fewest", {"proof": GONE}, "account for only 1 arrow"),
    ("fewest", {"arrows": 2, "layout": ["r> . . .", SHORT[1]]}, "off the board"),
    ("turns", {"goal": "damage-free"}, "account for only 0 arrows"),
]


@pytest.mark.parametrize(("name", "changes", "reason"), FORGERIES)
def test_a_forgery_is_rejected_for_its_reason(genuine, name, changes, reason):
    fields = {key: value for key, value in (genuine[name] | changes).items() if value is not GONE}
    report = Certificate(fields).check()
    assert report.status == "rejected"
    assert reason in report.message


junk = st.recursive(
    st.none() | st.integers(-2, -1) | st.just(10**40) | st.sampled_from(["", "R R", "top"]),
    lambda inner: st.lists(inner, min_size=1, max_size=2) | st.dictionaries(st.just("x"), inner),
    max_leaves=4,
)


@given(value=junk, data=st.data())
def test_junk_in_any_field_is_rejected_without_a_traceback(genuine, value, data):
    fields = genuine[data.draw(st.sampled_from(sorted(genuine)))]
    for key in fields.keys() - {"solver"}:
        assert Certificate({**fields, key: value}).check().status != "verified"


def test_a_certificate_past_the_limit_is_refused_at_once(genuine):
    board = board_with_sinks(300, 300, [(3, 3)])
    fields = {**genuine["no"], **replace(DETOUR, board=board, sources=None).statement()}
    del fields["sources"]
    report = Certificate(fields).check()
    assert (report.status, "past the limit" in report.message) == ("unreadable", True)


def test_a_closed_pool_starts_no_worker():
    with LocalRunner(1) as pool:
        pass
    with pytest.raises(RuntimeError, match="closed"):
        list(pool.run([object()]))
