"""One run: its rounds, and what its seed does."""

from dataclasses import replace

from tgingtli.backends import find_backend
from tgingtli.encodings.clauses import cnf
from tgingtli.formulas.formula import Formula
from tgingtli.problems.model import Verdict
from tgingtli.problems.sat import SatProblem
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
