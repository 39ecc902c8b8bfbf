"""One run: its rounds, and what its seed does."""

from dataclasses import replace

import pytest
from chores import SOLVABLE, UNSOLVABLE

from tgingtli.backends import SOLVERS, find_backend
from tgingtli.boards.board import board_with_sinks
from tgingtli.encodings.clauses import cnf
from tgingtli.encodings.grid import encoder
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.generate import generate
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Dialect, Reply, Verdict
from tgingtli.problems.proofs import refutation
from tgingtli.problems.sat import SatProblem
from tgingtli.problems.shuffle import shuffled_model
from tgingtli.solving.job import Job


def test_a_model_is_refined_until_an_answer_stands(monkeypatch):
    problem = SatProblem(Formula(2, ((1, 2), (-1,))))
    whole, heard = cnf.encode(problem), []

    def before(following, clauses):
        def refine(reply):
            heard.append(reply.verdict)
            return following

        return replace(whole, body=clauses, constraints=0, provable=False, refine=refine)

    first = before(before(whole, [[1], [-1]]), [[1]])
    monkeypatch.setattr(cnf, "encode", lambda _: first)
    result = Job(problem, find_backend("cadical"), "clauses").execute()
    assert heard == [Verdict.SAT, Verdict.UNSAT]
    assert (result.status, result.constraints) == ("certified", 2)
    assert result.certificate.fields["model"] == [-1, 2]


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_seed_changes_the_search_and_the_answer_is_carried_back(solver):
    loose = SatProblem(generate("random", 30, 60, 0))
    for problem, encoding, key in ((loose, "clauses", "model"), (SOLVABLE, "lanes", "layout")):
        found = [Job(problem, find_backend(solver), encoding, seed).execute() for seed in (0, 1, 1)]
        assert [result.status for result in found] == ["certified"] * 3
        plain, shuffled, again = (result.certificate.fields[key] for result in found)
        assert plain != shuffled == again


@pytest.mark.parametrize("dialect", [Dialect.CNF, Dialect.Z3, Dialect.CVC5, Dialect.CPSAT])
def test_a_boards_model_is_reordered_and_loses_nothing(dialect):
    def parts(model):
        if dialect is Dialect.CNF:
            return list(map(len, model.body))
        if dialect is Dialect.CPSAT:
            return list(map(str, model.body.proto.constraints))
        return model.body.split("\n")

    model = encoder("lanes", dialect)(UNSOLVABLE)
    before = parts(model)
    first, second = (parts(shuffled_model(model, dialect, seed)[0]) for seed in (1, 2))
    assert before != first != second and sorted(before) == sorted(first)
    assert shuffled_model(model, dialect, 0)[0] is model and parts(model) == before


@pytest.mark.parametrize(
    ("problem", "encoding"),
    [
        (SatProblem(generate("unsatisfiable", 18, 48, 0)), "clauses"),
        (SatProblem(Formula(10**6, ((7, 999_999), (-7,), (-999_999,)))), "clauses"),
        (LayoutProblem(board_with_sinks(3, 3, [(0, 0), (1, 1)])), "direct"),
    ],
)
def test_a_proof_is_about_the_unshuffled_problem(problem, encoding):
    result = Job(problem, find_backend("cadical"), encoding, seed=3).execute()
    assert (result.verdict, result.status, result.proof_logged) == ("unsat", "certified", True)


def test_a_rat_step_is_carried_back_with_its_clauses_in_order():
    formula = Formula(4, ((1, 2), (1, 3), (1, 4), (1, -2)))
    problem, restore = SatProblem(formula).shuffled(1)
    shuffled = problem.formula.clauses
    assert shuffled != formula.clauses
    step = restore(refutation([(5, [-shuffled[0][0], 9], [-1, 1, -2, 2, -3, 3, -4, 4])], 4))
    assert step.evidence["proof"]["lrat"] == ["5 -1 9 0 -1 1 -2 2 -3 3 -4 4 0"]
    broken = Reply(Verdict.UNSAT, evidence={"proof": {"lrat": ["no proof"]}})
    assert restore(broken) == broken


def test_a_scored_run_only_searches():
    problem = SatProblem(Formula(1, ((1,), (-1,))))
    scored = Job(problem, find_backend("cadical"), "clauses", measured=True)
    proving = replace(scored, proving=True)
    assert [job.execute().status for job in (scored, proving)] == ["uncertified", "certified"]
    assert scored.identity() != proving.identity()
