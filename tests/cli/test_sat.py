import gzip
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from formula_cases import pigeons

from tgingtli.formulas.dimacs import format_dimacs, parse_dimacs, read_dimacs
from tgingtli.progress import doing, shown
from tgingtli.solving import in_place

EXAMPLES = Path(__file__).parents[2] / "examples"
SAT, UNSAT = EXAMPLES / "3dsat.cnf", EXAMPLES / "pigeons.cnf"


def test_a_model_is_of_the_inputs_variables(cli):
    text = b"p cnf 6 9\n1 2 3 4 5 0\n-1 0\n-2 0\n-3 -3 0\n-5 0\n"
    ran = cli("sat", "-", "--json", "--encoding", "reduced", stdin=gzip.compress(text))
    assert (ran.status, ran.json["verdict"], ran.json["certified"]) == (0, "sat", True)
    assert ran.json["model"][:5] == [-1, -2, -3, 4, -5] and len(ran.json["model"]) == 6
    assert "declares 9 clauses, the file has 5" in ran.err and ran.json["warnings"]


def test_an_unsat_without_proof_is_corroborated_and_its_files_verify(cli, tmp_path):
    out, cnf, lrat = (tmp_path / name for name in ("c.json", "f.cnf", "p.lrat"))
    ran = cli(
        "sat", UNSAT, "--solver=minisat", "--json", "--out", out, "--cnf", cnf, "--lrat", lrat
    )
    assert (ran.status, ran.json["verdict"], ran.json["model"]) == (0, "unsat", None)
    credit = [(result["solver"], result["evidence_from"]) for result in ran.json["results"]]
    assert credit == [("minisat", "cadical"), ("cadical", "cadical")]
    assert cli("verify", out, cnf, lrat, UNSAT, lrat).out.endswith("Verified 3 of 3.\n")
    assert cli("verify", SAT, lrat).status == 1


def test_files_are_written_even_if_nobody_reads_the_answer(tmp_path):
    unread, output = os.pipe()
    os.close(unread)
    command = [sys.executable, "-u", "-m", "tgingtli", "sat", UNSAT, "--lrat", tmp_path / "p.lrat"]
    ran = subprocess.run(command, stdout=output)
    os.close(output)
    assert ran.returncode == 141 and (tmp_path / "p.lrat").read_text().endswith(" 0\n")


def test_competition_output(cli):
    ran = cli("sat", SAT, "--competition")
    lines = [line.split() for line in ran.out.splitlines() if not line.startswith("c ")]
    assert ran.status == 10 and lines[0] == ["s", "SATISFIABLE"]
    *model, end = [int(word) for mark, *words in lines[1:] if mark == "v" for word in words]
    assert end == 0 and read_dimacs(SAT).satisfied_by(model)
    ran = cli("sat", UNSAT, "--competition")
    assert ran.status == 20 and ran.out.endswith("\ns UNSATISFIABLE\n")


def test_a_time_out_is_no_verdict(cli):
    hard = format_dimacs(pigeons(14)).encode()
    ran = cli("sat", "-", "--competition", "--timeout", 0.2, stdin=hard)
    assert ran.status == 3 and ran.out.endswith("\ns UNKNOWN\n")


def test_a_stray_zero_is_refused_unless_both_readings_are_unsat(cli):
    ran = cli("sat", "-", "--json", stdin=b"p cnf 1 1\n1 0\n0\n")
    assert (ran.status, ran.out) == (2, "") and "line 3: ambiguous" in ran.err
    ran = cli("sat", "-", stdin=b"p cnf 1 2\n1 0\n-1 0\n0\n")
    assert ran.status == 0 and "stray 0" in ran.err
    assert ran.out.startswith("unsat, certified: the formula of 2 clauses")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["sat", "f.cnf", "--solver", "matroid"], "matroid has no encoding"),
        (["sat", "f.cnf", "--out", "-"], "needs a file"),
        (["sat", "f.cnf", "--cnf", "./f.cnf"], "which is the input"),
        (["sat", "f.cnf", "--out", "x", "--lrat", "x"], "which is --out"),
        (["sat", "f.cnf", "--json", "--competition"], "not allowed"),
        (["reduce", "f.cnf", "--to", "3dsat", "--out", "f.cnf"], "which is the input"),
        (["generate", "random", "--variables", 2], "variables must be from 3"),
        (["generate", "random", "--clauses", 10**12], "clauses must be from 0"),
        (["generate", "unsatisfiable", "--clauses", 7], "clauses must be from 8"),
        (["generate", "random", "--seed", -1], "seed"),
    ],
)
def test_bad_usage(cli, words, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(SAT, "f.cnf")
    ran = cli(*words)
    assert ran.status == 2 and cause in ran.err
    assert Path("f.cnf").read_text() == SAT.read_text()


def test_generate_records_how_to_make_the_same_file(cli):
    made = cli("generate", "planted", "--seed", 5).out
    assert cli(*made.splitlines()[0].split()[2:]).out == made
    assert len(parse_dimacs(made).clauses) == 126


def test_reduce_writes_3dsat(cli, tmp_path):
    assert cli("reduce", UNSAT, "--to", "3dsat", "--out", tmp_path / "f.cnf").status == 0
    reduced = read_dimacs(tmp_path / "f.cnf", pytest.fail)
    assert (reduced.variables, len(reduced.colors), len(reduced.clauses)) == (36, 36, 22 + 72)


@pytest.mark.skipif(not shutil.which("cadical"), reason="needs the cadical program")
def test_an_outside_solver_reads_3dsat_strictly(cli):
    for kind, status in (("planted", 10), ("unsatisfiable", 20)):
        text = cli("generate", kind).out.encode()
        assert subprocess.run(["cadical", "-q", "--strict"], input=text).returncode == status


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (b"c --lrat=0\np cnf 3 5\n1 0\n-1 2 2 0\n3 -3 0\n-1 -2 3 0\n-3 -2 0\n", "unsat"),
        (b"p cnf 1 2\n1 2 0\n-1 0\n", "sat"),
        (b"p cnf 2 2\r\n1\r\n2 0 -1 0\r\n%\r\n0\r\n", "sat"),
    ],
)
def test_a_formula_is_decided_in_its_file(cli, monkeypatch, text, verdict):
    monkeypatch.delattr("tgingtli.solving.formulas.decide_all")
    answer = cli("sat", "-", "--json", stdin=text).json
    assert (answer["verdict"], answer["certified"]) == (verdict, True)
    assert answer["model"] == ([-1, 2] if verdict == "sat" else None)
    assert answer["results"][0]["checker"] == "Python"


@pytest.mark.parametrize(("other", "true"), [(b"1 0\n2 0\n", "sat"), (b"1 0\n-1 0\n", "unsat")])
def test_an_answer_about_another_formula_is_wrong(cli, monkeypatch, tmp_path, other, true):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    copy, head = in_place._copy_for_solver, b"p cnf 2 2\n"
    monkeypatch.setattr(in_place, "_copy_for_solver", lambda _, folder: copy(head + other, folder))
    ran = cli("sat", "-", "--json", stdin=head + b"1 0\n-2 0\n")
    (result,) = ran.json["results"]
    assert (ran.status, ran.json["certified"], ran.json["model"]) == (1, False, None)
    assert (result["verdict"], result["status"]) == (true, "wrong")


def test_a_terminal_is_told_what_goes_on_and_is_not_flooded(cli, monkeypatch):
    ours, theirs = os.openpty()
    with os.fdopen(theirs, "w") as terminal, monkeypatch.context() as patch:
        patch.setattr(sys, "stderr", terminal)
        with shown("reading"), doing("z3 is searching"):
            assert b" s: z3 is searching" in os.read(ours, 100)
    os.close(ours)
    monkeypatch.setattr(type(sys.stdout), "isatty", lambda _: True)
    ran = cli("sat", "-", stdin=b"p cnf 2000 1\n1 0\n")
    assert "2,000 values would flood" in ran.out and len(ran.out) < 1000


def test_a_mistake_gets_its_remedy(cli):
    assert "'exec:./mysolver'" in cli("sat", SAT, "--solver", "./mysolver").err
    assert "{answer}" in cli("sat", SAT, "--solver", "exec:sh -c 'exit 10'").err
    ran = cli("sat", "-", stdin=b"p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n")
    assert ran.status == 2 and "tgingtli reduce" in ran.err
