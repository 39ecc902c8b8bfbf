"""Proofs as solvers write them, through `verify`, `import` and `exec:`."""

import io
import shutil
from pathlib import Path

import pytest
from formula_cases import pigeons

import tgingtli
from tgingtli.formulas.dimacs import format_dimacs
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.proofs import Proof
from tgingtli.problems.sat import SatProblem
from tgingtli.solving.plan import Plan

CUBE = Formula(3, [(x, y, z) for x in (1, -1) for y in (2, -2) for z in (3, -3)])
CHAIN = Formula(3, [(2,), (-2, 3), (-3, 1), (-1,)])
WRITTEN = {
    "empty": (CHAIN, b""),
    "wrapped": (CUBE, b"1 2 0 d 1\n2 3 0 1\n0 2 0\n0"),
    "wrapped like LRAT": (CUBE, b"1 2 0 1 0\n2 0\n0\n"),
    "rup": (CUBE, b"%RUPD32 3 8    \n1 2 0\n1 0\n2 0\n0\n"),
    "printed": (CUBE, b"c glucose\no proof DRUP\n1 2 0\n1 0\n2 0\n0\ns UNSATISFIABLE\n"),
    "frat": (CUBE, b"o 1 1 2 3 0\na 9 1 2 0 l 1 2 0\nd 1 1 2 3 0\na 10 1 0\na 11 2 0\nf 9 1 2 0\n"),
    "binary frat": (CUBE, b"o\1\2\4\6\0a\x09\2\4\0l\2\4\0a\x0a\2\0a\x0b\4\0a\x0c\0f\x0c\0"),
}


@pytest.fixture
def doors(cli, tmp_path, monkeypatch):
    """What `verify`, `import` and an `exec:` solver make of a proof."""
    monkeypatch.chdir(tmp_path)

    def knock(formula, proof):
        Path("f.cnf").write_text(format_dimacs(formula))
        Path("proof").write_bytes(proof)
        Path("answer").write_text("s UNSATISFIABLE\n")
        cli("export", "f.cnf", "--out", "m.cnf")
        solver = "exec:sh -c 'cp proof $0; exit 20' {proof}"
        return (
            cli("verify", "f.cnf", "proof"),
            cli("import", "m.cnf.map", "answer", "--proof", "proof", "--no-corroborate"),
            Plan((solver,)).jobs(SatProblem(formula))[0].execute(),
        )

    return knock


@pytest.mark.parametrize("form", WRITTEN)
def test_every_door_takes_it(doors, form):
    formula, proof = WRITTEN[form]
    verified, imported, result = doors(formula, proof)
    assert (verified.status, imported.status, result.status) == (0, 0, "certified")
    plain = b"".join(Proof(io.BytesIO(proof)).blocks())
    assert set(plain) <= set(b"-0123d \n")
    assert list(Proof(io.BytesIO(plain)).lemmas()) == list(Proof(io.BytesIO(proof)).lemmas())
    satisfiable = Formula(3, formula.clauses[:-1])
    assert doors(satisfiable, proof)[0].status == 1


@pytest.mark.parametrize(
    ("proof", "name"),
    [
        (b"pseudo-Boolean proof version 2.0\nf 8\n", "VeriPB"),
        (b"1 1 2 3 0 0\n2 1 2 -3 0 0\n9 1 2 0 1 2 0\n", "TraceCheck"),
        (b"unsat\n(assume a0 (or x y))\n", "Alethe"),
    ],
)
def test_a_format_that_is_not_read_is_named(doors, proof, name):
    verified, imported, result = doors(CUBE, proof)
    assert (verified.status, imported.status, result.status) == (2, 2, "error")
    assert all(name in said for said in (verified.err, imported.err, result.detail))


@pytest.mark.parametrize(
    "command",
    [
        "cadical {input} {proof}",
        "cryptominisat5 {input} {proof}",
        "picosat.trace -R {proof} {input}",
    ],
)
def test_a_real_solvers_proof(command):
    if not shutil.which(command.split()[0]):
        pytest.skip("this solver is not installed")
    result = Plan((f"exec:{command}",)).jobs(SatProblem(pigeons(5)))[0].execute()
    assert result.status == "certified" and tgingtli.verify(result.certificate)
