"""`sat --formal` and `compare --formal`: the verified checker judges, and the result says so."""

import csv
import shutil

import pytest
from formula_cases import pigeons

import tgingtli
from tgingtli.formal import checker
from tgingtli.formulas.dimacs import format_dimacs

LEAN = checker.name(formal=True)
PIGEONS = format_dimacs(pigeons(6)).encode()
CUBE = b"p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"


def run(cli, formula, *words):
    ran = cli("sat", "-", "--formal", "--json", *words, stdin=formula)
    return ran.status, ran.json["results"][0]


@pytest.mark.parametrize(
    "solver",
    ["cadical", "glucose", "exec:cadical {input} {proof}", "exec:cryptominisat5 {input} {proof}"],
)
def test_a_solvers_own_evidence_is_judged_by_lean(cli, solver):
    if solver.startswith("exec:") and not shutil.which(solver[5:].split()[0]):
        pytest.skip("this solver is not installed")
    for formula, verdict in ((PIGEONS, "unsat"), (b"p cnf 2 9\r\n1 2 0 -1 0\r\n", "sat")):
        status, result = run(cli, formula, "--solver", solver)
        assert (status, result["verdict"], result["checker"]) == (0, verdict, LEAN)
        assert result["evidence_from"] == solver


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("echo 5 0 1 0 >$0; exit 20", (1, "wrong", None)),
        ("echo 0 >$0; yes 1 2 0 | head -n 99999 >>$0; exit 20", (1, "wrong", None)),
        ("echo v 1 2 0; exit 10", (1, "wrong", None)),
        ("echo pseudo-Boolean proof >$0; exit 20", (2, "error", None)),
        ("echo 5 0 1 0 | gzip >$0; exit 20", (2, "error", None)),
        ("exit 20", (0, "certified", "cadical")),
    ],
)
def test_what_comes_through_the_pipe_is_not_taken_on_trust(cli, script, expected):
    status, result = run(cli, CUBE, "--solver", f"exec:sh -c '{script}' {{proof}}")
    assert (status, result["status"], result["evidence_from"]) == expected


@pytest.mark.parametrize(
    ("formula", "other", "answer"),
    [
        (b"p cnf 2 1\n1 2 0\n", "p cnf 1 2\n1 0\n-1 0\n", "echo 3 0 1 2 0 >$2; exit 20"),
        (CUBE, "p cnf 2 1\n1 0\n", "echo v 1 2 0; exit 10"),
    ],
)
def test_a_solver_that_writes_over_every_formula_in_its_folder_is_caught(
    cli, tmp_path, formula, other, answer
):
    script = tmp_path / "solver.sh"
    script.write_text(f'for f in "$(dirname $1)"/*.cnf; do echo "{other}" >"$f"; done; {answer}')
    status, result = run(cli, formula, "--solver", f"exec:sh {script} {{input}} {{proof}}")
    assert (status, result["status"]) == (1, "wrong")


def test_a_no_break_space_is_a_blank(cli):
    status, result = run(cli, "p cnf 2 1\n1\xa02 0\n".encode())
    assert (status, result["checker"]) == (0, LEAN)


def test_a_limit_ends_the_search_and_its_checker(cli):
    status, result = run(cli, format_dimacs(pigeons(14)).encode(), "--timeout", 0.5)
    assert (status, result["status"], result["checker"]) == (3, "unknown", None)


def test_a_certificate_is_made_if_it_is_asked_for():
    solution = tgingtli.sat(pigeons(4), formal=True, solvers="z3")
    assert solution.results[0].checker == LEAN
    assert tgingtli.verify(solution.certificate, formal=True) and tgingtli.verify(
        solution.certificate
    )


def test_compare(cli, tmp_path):
    (tmp_path / "f.cnf").write_bytes(PIGEONS)
    out, solvers = tmp_path / "out", ("--solver=glucose", "--solver=minisat")
    assert cli("compare", tmp_path / "f.cnf", *solvers, "--formal", "--out", out).status == 0
    rows = list(csv.DictReader((out / "runs.csv").read_text().splitlines()))
    assert [(row["evidence_from"], row["checker"]) for row in rows] == [("glucose", LEAN)] * 2
    assert cli("verify", "--formal", out, "--json").json["checker"] == LEAN


def test_deep_nesting_beside_a_proofs_file_is_refused_without_a_traceback(cli, tmp_path):
    start = '{"format":1,"kind":"cnf","verdict":"unsat","variables":1,"clauses":[[1],[-1]],'
    proof = '"proof":{"file":"p.lrat","sha256":"x"},"solver":'
    (path := tmp_path / "deep.json").write_text(start + proof + "[" * 5000 + "]" * 5000 + "}")
    ran = cli("verify", "--formal", path)
    assert ran.status == 2 and "nested too deeply" in ran.err
