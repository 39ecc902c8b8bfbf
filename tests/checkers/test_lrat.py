import gzip
import hashlib
import io
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest
from formula_cases import pigeons, satisfiable
from hypothesis import given
from hypothesis import strategies as st
from solver_logs import factoring_proof

from tgingtli.checkers import lrat
from tgingtli.checkers.reading import Rejected
from tgingtli.formulas.dimacs import format_dimacs
from tgingtli.formulas.formula import Formula
from tgingtli.problems.certificate import Certificate, new_certificate

ROOT = Path(__file__).parents[2]
SQUARE = [(1, 2), (1, -2), (-1, 2), (-1, -2)]
PROOF = ["5 1 0 1 2 0", "5 d 1 2 0", "6 0 5 3 4 0"]
BINARY = b"a\x0a\x02\0\x02\x04\0d\x02\x04\0a\x0c\0\x0a\x06\x08\0"


def check(clauses, lines):
    lrat.check_proof(clauses, {"lrat": lines}, None)


def check_bytes(clauses, data):
    lrat.check_steps(clauses, lrat.file_steps(io.BytesIO(data)))


def test_text_and_binary_are_the_same_steps():
    steps = [(5, [1], [1, 2]), (None, [], [1, 2]), (6, [], [5, 3, 4])]
    text = "c by hand\r\n\r\n" + "\r\n".join(PROOF)
    for data in (BINARY, text.encode(), text.encode("utf-8-sig"), text.encode("utf-16")):
        assert list(lrat.file_steps(io.BytesIO(data))) == steps
        check_bytes(SQUARE, data)
    long = b"a\x80\x01\x83\x02\0\x0b\0"
    assert list(lrat.binary_steps(io.BytesIO(long))) == [(64, [-129], [-5])]


@pytest.mark.parametrize(
    ("lines", "reason"),
    [
        ([], "never derives the empty clause"),
        (PROOF[:2], "never derives the empty clause"),
        (["5 0 0"], "no conflict"),
        (["5 0 1 0"], "hint 1 is not a unit"),
        (["5 1 0 1 0", PROOF[2]], "nor is it RAT against clause [34]"),
        (["5 1 0 5 0"], "hint 5 is no live clause"),
        (["4 d 2 0", *PROOF], "hint 2 is no live clause"),
        (["4 1 0 1 2 0"], "id is in use"),
        (["-5 1 0 1 2 0"], "out of range"),
        (["5 1 0 1 2"], "line 1 of the proof is truncated"),
        (["5 1 0 1 2 0 6"], "truncated or not LRAT"),
        (["1 0", "0"], "not LRAT"),
        ([*PROOF, "6 d 3"], "line 4 of the proof is truncated"),
        ([5], "must be a string"),
    ],
)
def test_a_bad_proof_is_rejected_for_its_reason(lines, reason):
    with pytest.raises(Rejected, match=reason):
        check(SQUARE, lines)


@pytest.mark.parametrize("data", ["\n".join(PROOF).encode(), BINARY])
def test_every_truncation_is_rejected(data):
    for length in range(len(data)):
        with pytest.raises(Rejected):
            check_bytes(SQUARE, data[:length])


def test_rat_needs_every_resolvent_of_the_live_clauses():
    gate = ["5 -3 1 0 0", "6 -3 2 0 0", "7 3 -1 -2 0 -5 -6 0"]  # 3 is defined as 1 and 2
    check(SQUARE, [*gate, "8 1 0 1 2 0", "9 0 8 3 4 0"])
    check(SQUARE, ["5 1 0 -3 1 -4 2 0", PROOF[2]])
    check(SQUARE, ["5 1 0 1 -3 -4 2 0", PROOF[2]])
    with pytest.raises(Rejected, match="RAT against clause 4"):
        check(SQUARE, ["5 1 0 -3 1 0", PROOF[2]])
    with pytest.raises(Rejected, match="RAT against clause 5"):
        check(SQUARE, ["5 3 0 0", "6 -3 0 0", "7 0 5 6 0"])
    with pytest.raises(Rejected, match="hint 5 is no live clause"):
        check(SQUARE, ["5 3 0 0", "5 d 5 0", "6 -3 0 0", "7 0 5 6 0"])


def test_no_accepted_step_loses_satisfiability():
    random, accepted = Random(0), 0
    literals = [1, -1, 2, -2, 3, -3]
    for _ in range(150):
        formula = [random.choices(literals, k=random.randint(1, 3)) for _ in range(5)]
        if not satisfiable(Formula(3, formula)):
            continue
        clauses = lrat.LiveClauses(formula)
        for number in range(6, 60):
            ids = [*clauses.live, number]
            hints = [random.choice(ids) * random.choice((1, 1, -1)) for _ in range(number % 5)]
            with suppress(Rejected):
                clauses.add(number, random.choices(literals, k=number % 3), hints)
                accepted += 1
                assert satisfiable(Formula(3, clauses.live.values()))
                clauses.delete(random.choices(ids, k=number % 2))
    assert accepted > 500


@given(st.binary(max_size=30), st.sampled_from([b"", b"a", b"d", b"4 "]))
def test_noise_refutes_nothing(noise, start):
    with pytest.raises(Rejected):
        check_bytes(SQUARE[:3], start + noise)


@pytest.mark.parametrize("binary", [0, 1])
def test_another_tools_untrimmed_proof_with_rat_steps(binary):
    clauses = pigeons(7).clauses
    data = factoring_proof(clauses, lrat=1, binary=binary)
    steps = list(lrat.file_steps(io.BytesIO(data)))
    assert any(hint < 0 for _, _, hints in steps for hint in hints)
    check_bytes(clauses, data)
    with pytest.raises(Rejected):
        check_bytes([*clauses[:-1], (1, -1)], data)


SAT = new_certificate("cnf", "sat", variables=2, clauses=SQUARE[:3], model=[1, 2])
UNSAT = new_certificate("cnf", "unsat", variables=2, clauses=SQUARE, proof={"lrat": PROOF})
DIGEST = hashlib.sha256("\n".join(PROOF).encode()).hexdigest()


def test_a_certificate_states_what_it_proves():
    beside = {**UNSAT.fields, "proof": {"file": "p.lrat", "sha256": DIGEST}}
    for certificate, statement in (
        (SAT, "3 clauses over 2 variables is satisfiable"),
        (UNSAT, "4 clauses over 2 variables is unsatisfiable"),
        (Certificate(beside, {"p.lrat": "\n".join(PROOF)}), "is unsatisfiable"),
    ):
        report = certificate.check()
        assert report.status == "verified" and report.message.endswith(statement)


@pytest.mark.parametrize(
    ("genuine", "change", "reason"),
    [
        (SAT, {"model": [1, -2]}, "does not satisfy clause 3"),
        (SAT, {"model": [1]}, "does not satisfy clause 3"),
        (SAT, {"clauses": SQUARE, "model": [1, 2, -2]}, "names a variable twice"),
        (SAT, {"model": [True, 2]}, "must hold integers"),
        (SAT, {"model": [1, 2, 3]}, "variables 1 to 2"),
        (SAT, {"clauses": [[]]}, "does not satisfy clause 1"),
        (SAT, {"clauses": [[1, 0]]}, "variables 1 to 2"),
        (SAT, {"clauses": [[[1]]]}, "must hold integers"),
        (SAT, {"clauses": ["1"]}, "must be a list"),
        (SAT, {"variables": -1}, "variables must be an integer"),
        (SAT, {"verdict": "unsat"}, "lacks the key 'proof'"),
        (UNSAT, {"verdict": "sat"}, "lacks the key 'model'"),
        (UNSAT, {"clauses": [*SQUARE[:3], [1, 2]]}, "does not follow"),
        (UNSAT, {"proof": None}, "must be an object"),
        (UNSAT, {"proof": {"lrat": "6 0 0"}}, "must be a list"),
        (UNSAT, {"proof": {"lrat": PROOF, "file": "p.lrat"}}, "unexpected key"),
        (UNSAT, {"proof": {"file": 1, "sha256": DIGEST}}, "must be a name"),
        (UNSAT, {"proof": {"file": "p.lrat", "sha256": "0"}}, "digest"),
        (UNSAT, {"proof": {"file": "q.lrat", "sha256": DIGEST}}, "missing"),
    ],
)
def test_a_forged_certificate_is_rejected_for_its_reason(genuine, change, reason):
    report = Certificate({**genuine.fields, **change}, {"p.lrat": "\n".join(PROOF)}).check()
    assert report.status == "rejected" and reason in report.message


def test_verify_takes_a_formula_and_a_proof(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = format_dimacs(Formula(2, SQUARE))
    Path("f.cnf").write_text(text)
    Path("f.gz").write_bytes(gzip.compress(text.encode()))
    Path("stray.cnf").write_text(format_dimacs(Formula(2, SQUARE[:3])) + "0\n")
    Path("stray.lrat").write_text("5 0 4 0\n")
    Path("p.lrat.gz").write_bytes(gzip.compress(BINARY))
    Path("proof").write_bytes(BINARY)
    Path("cut.lrat").write_bytes(BINARY[:-1])
    UNSAT.save("c.json")
    assert cli("verify", "f.gz", "p.lrat.gz", "c.json", "f.cnf", "proof").out.endswith("3 of 3.\n")
    assert cli("verify", "f.cnf", "-", "--json", stdin=BINARY).json["ok"]
    for paths, status, cause in (
        (["f.cnf", "cut.lrat"], 1, "truncated"),
        (["f.cnf", "none.lrat"], 2, "'none.lrat': No such file"),
        (["stray.cnf", "stray.lrat"], 2, "stray 0"),
        (["f.cnf"], 2, "give a formula and its proof"),
    ):
        ran = cli("verify", *paths)
        assert ran.status == status and cause in ran.err
    bare = [sys.executable, "-S", "-O", "-m", "checkers", tmp_path / "f.cnf"]
    for proof, status in (("proof", 0), ("cut.lrat", 1)):
        assert subprocess.run([*bare, tmp_path / proof], cwd=ROOT).returncode == status


def test_the_formulas_own_empty_clause_needs_no_step():
    check_bytes([(1, 2), ()], b"")


def test_a_tautology_may_have_any_hints():
    check_bytes([(1,), (-1,), (2, 3, 4)], b"4 5 -5 0 3 0\n5 0 1 2 0\n")
    with pytest.raises(Rejected):
        check_bytes([(1,), (2, 3, 4)], b"3 5 -5 0 2 0\n4 0 1 3 0\n")
