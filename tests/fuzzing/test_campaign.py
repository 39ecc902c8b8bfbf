import json
import shlex
from pathlib import Path

import planted
import pytest
import z3

from tgingtli.backends import Backend, pysat
from tgingtli.checkers.certificates import VERIFIED, check_folder
from tgingtli.encodings.grid import encoder
from tgingtli.formulas.dimacs import read_dimacs
from tgingtli.formulas.formula import Formula
from tgingtli.fuzzing.campaign import Campaign
from tgingtli.fuzzing.faults import Symptom
from tgingtli.fuzzing.samples import KINDS, sample
from tgingtli.fuzzing.shrinking import shrink
from tgingtli.problems.model import Dialect, Request, Verdict
from tgingtli.problems.sat import SatProblem
from tgingtli.running.task import Failure
from tgingtli.solving.plan import Plan


def hunt(runner, fault, kind, dialect=Dialect.CNF, count=8):
    backend = Backend("planted", dialect, "planted", option=fault)
    return list(Campaign(Plan((backend,)), runner).faults(count, [kind]))


def lengths(problem):
    return sorted(map(len, problem.formula.clauses))


def test_an_instance_depends_on_its_seed_and_number_alone():
    for kind in KINDS:
        first, again, other = ([sample(kind, seed, k) for k in range(300)] for seed in (1, 1, 2))
        assert first == again != other


def test_the_formulas_have_the_awkward_clauses():
    formulas = [sample("formulas", 0, number).formula for number in range(100)]
    clauses = [clause for formula in formulas for clause in formula.clauses]
    assert () in clauses
    assert any(len(set(clause)) < len(clause) for clause in clauses)
    assert any(-literal in clause for clause in clauses for literal in clause)
    assert any(formula.colors for formula in formulas)


def test_many_formulas_change_their_answer_with_a_misread_literal():
    def verdict(formula, length):
        clauses = tuple(clause[:length] for clause in formula.clauses)
        model = encoder("clauses", Dialect.CNF)(SatProblem(Formula(formula.variables, clauses)))
        return pysat.solve(Request(model, option="minisat22")).verdict

    formulas = [sample("formulas", 0, number).formula for number in range(100)]
    assert 30 < sum(verdict(formula, None) is Verdict.SAT for formula in formulas) < 75
    assert sum(verdict(formula, None) != verdict(formula, 3) for formula in formulas) > 15


def test_a_wrong_unsat_shrinks_to_the_clause_that_shows_it(runner):
    (fault,) = hunt(runner, "reads three literals", "formulas")
    assert (fault.symptom.name, fault.minimal) == ("wrong-unsat", True)
    assert len(lengths(fault.original)) > 10
    assert len(lengths(fault.smallest)) <= 4 and lengths(fault.smallest)[-1] == 4
    assert fault.decision.verdict is Verdict.SAT and fault.decision.certified


def test_a_wrong_model_shrinks_to_one_clause(runner):
    (fault,) = hunt(runner, "skips long clauses", "formulas")
    assert fault.symptom.name == "wrong-sat"
    assert lengths(fault.smallest) == [4]


def test_a_crash_is_shrunk_too(runner):
    (fault,) = hunt(runner, "dies on a repeated literal", "formulas")
    assert fault.symptom.name == "crash"
    assert fault.smallest.formula.clauses in (((1, 1),), ((-1, -1),))


def test_a_fault_on_a_board_is_followed_into_its_clauses(runner, tmp_path):
    fault = hunt(runner, "reads three literals", "boards", count=3)[0]
    boards = fault.smallest.board, fault.original.board
    assert boards[0].height * boards[0].width < boards[1].height * boards[1].width
    record = fault.save(tmp_path)
    assert {report.status for report in check_folder(record["folder"])} == {VERIFIED}

    # The file shows the fault with no board, encoding or harness.
    formula = read_dimacs(record["input"])
    assert len(formula.clauses) <= 6
    assert formula.satisfied_by(fault.decision.certificate.fields["model"])
    model = encoder("clauses", Dialect.CNF)(fault.decision.problem)
    assert model.body == formula.clauses
    assert planted.solve_cnf(Request(model)).verdict is Verdict.UNSAT


def test_an_smt_solver_gets_its_own_input(runner, tmp_path):
    fault = hunt(runner, "denies everything", "boards", Dialect.Z3, count=3)[0]
    assert len(fault.smallest.board.sinks) == 1
    text = Path(fault.save(tmp_path)["input"]).read_text()
    assert "; fault: says unsat" in text
    context = z3.Context()
    assert z3.Z3_eval_smtlib2_string(context.ref(), text).startswith("sat\n")


def test_shrinking_keeps_to_its_budget():
    instance, tried = sample("formulas", 0, 1), []

    def never(trials):
        tried.extend(trials)
        return [False] * len(trials)

    assert shrink(instance, never, 8) == (instance, False)
    assert len(tried) == 8


def test_the_command_saves_the_same_fault_for_any_number_of_jobs(cli, tmp_path, monkeypatch):
    planted.install(tmp_path / "site", "faulty", short="planted:solve_cnf")
    monkeypatch.syspath_prepend(tmp_path / "site")
    words = ("fuzz", "--solver", "short", "--kind", "formulas", "--count", 8, "--json")
    one, two = (cli(*words, "--jobs", jobs, "--out", tmp_path / str(jobs)) for jobs in (1, 2))
    assert (one.status, one.json["ok"]) == (1, False)
    (first,), (second,) = one.json["faults"], two.json["faults"]
    assert Path(first["input"]).read_bytes() == Path(second["input"]).read_bytes()
    assert json.loads(Path(first["folder"], "dispute.report.json").read_text())["disputed"]

    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    replay = cli(*shlex.split(first["replay"])[1:])
    assert replay.status == 1 and "WRONG ANSWER: short says unsat" in replay.err


def test_an_honest_solver_has_no_fault(cli, tmp_path):
    ran = cli("fuzz", "--solver", "minisat", "--count", 12, "--out", tmp_path / "none", "--json")
    assert (ran.status, ran.json["faults"]) == (0, [])
    assert ran.json["runs"]["minisat"] == {"certified": 24}
    assert set(ran.json["instances"]) == {"sat", "unsat"}
    assert not (tmp_path / "none").exists()


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("--count", 0), "count must be from 1"),
        (("--shrink", -1), "must not be negative"),
        (("--solver", "matroid", "--kind", "formulas"), "none of the instances suits"),
        (("--encoding", "nothing"), "none of the instances suits"),
        (("--out", __file__), "needs a folder"),
        (("--out", f"{__file__}/faults"), "needs a folder"),
    ],
)
def test_bad_usage(cli, words, cause):
    ran = cli("fuzz", *words)
    assert ran.status == 2 and cause in ran.err


@pytest.mark.parametrize("transient", [True, False])
def test_a_fault_of_the_machine_is_none_of_the_solvers(transient):
    (job,) = Plan().jobs(SatProblem(Formula(1, ((1,),))))
    result = job.result(Failure(False, "No space left on device", transient=transient))
    assert (Symptom.of(result) is None) == transient
