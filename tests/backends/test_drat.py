"""DRAT into LRAT, against the definition and against the checkers."""

import gzip
import io
import resource
import subprocess
import sys
from pathlib import Path
from random import Random

import pytest
from formula_cases import pigeons, satisfiable
from ortools.sat.sat_parameters_pb2 import SatParameters
from solver_logs import factoring_proof

import tgingtli
from tgingtli.backends import find_backend
from tgingtli.backends.drat import Unproved, to_lrat
from tgingtli.backends.hints import Derivation
from tgingtli.checkers import lrat
from tgingtli.checkers.reading import Rejected
from tgingtli.encodings.grid import encoder
from tgingtli.formulas.dimacs import format_dimacs
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.generate import generate
from tgingtli.formulas.proofs import Proof
from tgingtli.problems.model import Request
from tgingtli.problems.sat import SatProblem
from tgingtli.solving.plan import Plan

ROOT = Path(__file__).parents[2]
CUBE = Formula(3, [(x, y, z) for x in (1, -1) for y in (2, -2) for z in (3, -3)])
TEXT = b"1 2 0\nd 1 2 3 0\n1 0\n2 0\n0\n"
BINARY = b"a\2\4\0d\2\4\6\0a\2\0a\4\0a\0"
PROVERS = ("cadical", "glucose", "lingeling", "maplesat", "z3", "cvc5", "cpsat")


def convert(clauses, data):
    steps = to_lrat(clauses, Proof(io.BytesIO(data)).lemmas())
    lrat.check_steps(clauses, steps)
    return steps


def propagate(clauses, false):
    """The false literals, or None at a conflict."""
    false = set(false)
    while not any(-x in false for x in false) and not any(c <= false for c in clauses):
        forced = {-x for c in clauses if len(c - false) == 1 for x in c - false} - false
        if not forced:
            return false
        false.add(min(forced))
    return None


def test_a_step_is_taken_just_if_the_definition_allows_it():
    random, seen = Random(0), set()

    def some(variables, sizes):
        return [random.choice((1, -1)) * v for v in random.sample(variables, random.choice(sizes))]

    for _ in range(150):
        formula = [some(range(1, 7), (2, 3, 3)) for _ in range(14)]
        derivation, live = Derivation(formula), list(map(frozenset, formula))
        for _ in range(40):
            if (fixed := propagate(live, ())) is None:
                break
            live += {frozenset([-x]) for x in fixed}.difference(live)
            if random.random() < 0.3 and len(gone := random.choice(live)) > 1:
                live.remove(gone)
                derivation.delete(list(gone))
                continue
            lemma = some(range(1, 9), (1, 2, 2, 3))
            others = [c - {-lemma[0]} for c in live if -lemma[0] in c]
            rup = propagate(live, lemma) is None
            rat = all(propagate(live, c.union(lemma)) is None for c in others)
            assert derivation.add(lemma) == (rup or rat)
            seen.add((rup, rat, bool(others)))
            live += [frozenset(lemma)] * (rup or rat)
        assert derivation.refuted == (propagate(live, ()) is None)
    assert {(True, True, True), (False, True, True), (False, False, True)} <= seen


def test_what_is_converted_passes_the_checker_rat_steps_included():
    random, with_rat = Random(1), 0
    for seed in range(40):
        formula = generate("random", 9, 60, seed=seed)
        if satisfiable(formula):
            continue
        derivation, proof = Derivation(formula.clauses), []
        while not derivation.refuted:
            lemma = [random.choice((1, -1)) * v for v in random.sample(range(1, 13), 2)]
            proof += [(True, lemma)] * derivation.add(lemma)
            proof += [(True, lemma[:1])] * (not derivation.refuted and derivation.add(lemma[:1]))
        steps = to_lrat(formula.clauses, proof)
        lrat.check_steps(formula.clauses, steps)
        with_rat += any(hint < 0 for _, _, hints in steps for hint in hints)
    assert with_rat


@pytest.mark.parametrize("binary", [0, 1])
def test_a_solvers_proof_with_added_variables(binary):
    clauses = pigeons(7).clauses
    data = factoring_proof(clauses, binary=binary)
    assert lrat.is_drat(data)
    assert any(abs(x) > 56 for _, literals, _ in convert(clauses, data) for x in literals)


@pytest.mark.parametrize(
    ("proof", "reason"),
    [
        (b"0\n", "step 1 "),
        (b"4 0\n-4 0\n0\n", "step 2 "),
        (b"1 2 0\n", "never derives"),
        (b"d 1 2 3 0\nd 1 -2 3 0\n1 2 0\n1 0\n2 0\n0\n", "step [34] "),
    ],
)
def test_that_the_formula_is_unsatisfiable_saves_no_proof(proof, reason):
    with pytest.raises(Unproved, match=reason):
        convert(CUBE.clauses, proof)


@pytest.mark.parametrize("step", [b"x\2", b"", b"a\x82", b"a\1", b"a" + b"\x82" * 9 + b"\1"])
def test_a_malformed_binary_step_is_named(step):
    with pytest.raises(Rejected, match=r"step 6 .* not DRAT"):
        convert(CUBE.clauses, BINARY + step + b"\0")


@pytest.mark.parametrize("proof", [b"a\4\0d\4\6\0", b"a\2\4\0a\x66\0d\2\x66\0"])
def test_drat_may_end_in_a_unit_and_a_deletion(proof):
    assert lrat.is_drat(proof)


def test_lrat_is_not_taken_for_drat():
    assert not any(map(lrat.is_drat, (b"", b"9 d 1 0\n", b"9 1 0 2 0\n", b"a\x66\0d\2\0")))


def test_verify_and_import_take_drat_and_the_bare_checkers_name_it(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("f.cnf").write_text(format_dimacs(CUBE))
    Path("answer").write_text("s UNSATISFIABLE\n")
    cli("export", "f.cnf", "--out", "m.cnf")
    importing = ("import", "m.cnf.map", "answer", "--proof", "p.drat", "--json")
    saved = (
        b"\xef\xbb\xbfc mine\r\n" + TEXT.replace(b"\n", b"\r\n"),
        TEXT.decode().encode("utf-16"),
    )
    for proof in (TEXT, BINARY, gzip.compress(BINARY), *saved):
        Path("p.drat").write_bytes(proof)
        assert tgingtli.verify("f.cnf", "p.drat").ok
        assert cli(*importing).json["results"][0]["evidence_from"] == "outside"
    bare = [sys.executable, "-S", "-m", "checkers", tmp_path / "f.cnf", tmp_path / "p.drat"]
    ran = subprocess.run(bare, cwd=ROOT, capture_output=True, text=True)
    assert ran.returncode == 2 and "this is DRAT: use tgingtli verify" in ran.stderr
    for proof, status in ((b"1 0\n0\n", 1), (TEXT[:10], 2), (BINARY[:-1], 2)):
        Path("p.drat").write_bytes(proof)
        assert tgingtli.verify("f.cnf", "p.drat").reports[0].status == "rejected"
        assert cli(*importing).status == status


def request(solver, **settings):
    backend = find_backend(solver)
    model = encoder("clauses", backend.dialect)(SatProblem(pigeons(5)))
    return backend.load(), Request(model, option=backend.option, **settings)


@pytest.mark.parametrize("solver", PROVERS)
def test_a_solver_proves_its_own_no_unless_told_not_to(solver):
    if solver == "cpsat" and not hasattr(SatParameters(), "output_drat_proof"):
        pytest.skip("this OR-Tools logs no proof")
    sparse = [[x * 100_000 for x in clause] for clause in pigeons(4).clauses]
    for formula in (generate("random", 60, 340, seed=1), Formula(2_000_000, sparse)):
        (job,) = Plan((solver,)).jobs(SatProblem(formula))
        assert job.backend.proves and job.execute().evidence_from == solver
    solve, searching = request(solver, prove=False)
    assert (solve(searching).verdict, solve(searching).evidence) == ("unsat", {})


@pytest.mark.parametrize("solver", ["cadical", "glucose", "z3"])
def test_a_log_that_cannot_be_written_is_the_machines_fault(solver):
    solve, proving = request(solver)
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    with pytest.raises(OSError, match="in the temporary folder: File too large"):
        resource.setrlimit(resource.RLIMIT_FSIZE, (500, usual[1]))
        try:
            solve(proving)
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, usual)
