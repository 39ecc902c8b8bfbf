"""Executables and plug-ins as back ends."""

import shutil
import subprocess
import sys
import time
import tomllib
from pathlib import Path

import psutil
import pytest
from planted import install

from tgingtli.backends import find_backend
from tgingtli.boards.text import read_board
from tgingtli.errors import InputError
from tgingtli.formulas.formula import Formula
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.sat import SatProblem
from tgingtli.running.task import Limits
from tgingtli.solving.plan import Plan, decide_all

EXAMPLES = Path(__file__).parents[2] / "examples"
Z3 = Path(sys.executable).with_name("z3")
YES = SatProblem(Formula(2, ((1, 2), (-1,))))
NO = SatProblem(Formula(1, ((1,), (-1,))))


@pytest.fixture
def mock(tmp_path):
    """Makes a solver of a shell script."""

    def make(script, arguments=""):
        path = tmp_path / "my solver"
        path.write_text(f"#!/bin/sh\n{script}\n")
        path.chmod(0o755)
        return f"exec:'{path}' {arguments}".strip()

    return make


def run(runner, solver, problem, timeout=20):
    return decide_all([problem], Plan((solver,), limits=Limits(timeout)), runner)[0].results[0]


@pytest.mark.parametrize(
    ("script", "problem", "status", "detail"),
    [
        ("grep -q 'p cnf 2 2' $1 && printf 's SATISFIABLE\\nv -1 2 0\\n'", YES, "certified", ""),
        ("printf 's SATISFIABLE\\nv 1 2 0\\n'; exit 10", YES, "wrong", "clause 2"),
        ("echo s UNSATISFIABLE; exit 20", YES, "wrong", "certified the opposite"),
        ("exit 20", NO, "certified", "unsatisfiable"),
        ("echo c UNKNOWN", YES, "unknown", "gave up"),
        ("echo s INDETERMINATE; exit 15", YES, "unknown", "gave up"),
        ("echo s UNSATISFIABLE; exit 15", NO, "error", "exit status 15"),
        ("echo c UNKNOWN; echo s UNSATISFIABLE: $1", NO, "certified", ""),
        ("echo s UNKNOWN", YES, "unknown", "gave up"),
        ("echo s SATISFIABLE; exit 10", YES, "error", "gives no values"),
        ("echo s UNSATISFIABLE; exit 10", NO, "error", "at once sat and unsat"),
        ("echo s UNSATISFIABLE; kill -9 $$", NO, "error", "killed by signal 9"),
        ("echo 'bad option' >&2; exit 1", YES, "error", "bad option"),
        ("echo hello", YES, "error", "no answer"),
        ("sleep 60 & echo s UNSATISFIABLE", NO, "certified", ""),
    ],
)
def test_what_a_command_prints_is_judged(runner, mock, script, problem, status, detail):
    result = run(runner, mock(script), problem)
    assert result.status == status and detail in result.detail


def test_placeholders_give_the_seed_and_an_answer_file(runner, mock):
    script = 'test $1 = --seed=0 && test -s "$2" && printf "SAT\\n-1 2 0\\n" > "$3"; echo UNSAT'
    assert run(runner, mock(script, "--seed={seed} {input} {answer}"), YES).status == "certified"


@pytest.mark.parametrize(
    ("proof", "status"),
    [
        ("3 0 1 2 0", "certified"),
        ("3 0 1 0", "wrong"),
        ("1 0\\n0", "certified"),
        ("3 0 1", "error"),
    ],
)
def test_a_commands_own_proof_is_checked(runner, mock, proof, status):
    solver = mock(f'printf "{proof}\\n" > "$2"; exit 20', "{input} {proof}")
    result = run(runner, solver, NO)
    assert result.status == status
    assert result.evidence_from == (solver if status == "certified" else None)


def test_a_proof_past_the_limit_leaves_the_answer_to_another(mock, monkeypatch):
    monkeypatch.setattr("tgingtli.backends.outside.executable.MAX_BYTES", 5)
    solver = mock('echo 3 0 1 2 0 > "$2"; exit 20', "{input} {proof}")
    result = Plan((solver,)).jobs(NO)[0].execute()
    assert (result.verdict, result.status) == ("unsat", "uncertified")


def test_a_command_is_credited_by_its_contents_and_not_its_path(mock, tmp_path):
    first = find_backend(mock("exit 20"))
    copy = find_backend(f"exec:{shutil.copy(tmp_path / 'my solver', tmp_path / 'copy')}")
    assert first.credited_name == "exec:my solver"
    assert first.version() == copy.version()
    assert find_backend(mock("exit 10; exit 10")).version() != copy.version()


def eventually(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def has_ended(pid):
    try:
        return psutil.Process(int(pid)).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


STUBBORN = "trap '' TERM; sleep 600 & echo $$ $! > '{0}.part'; mv '{0}.part' '{0}'; wait"


def test_a_command_and_its_children_end_at_the_time_limit(runner, mock, tmp_path):
    run(runner, mock("exit 20"), NO)  # so that the second is not spent on starting up
    result = run(runner, mock(STUBBORN.format(tmp_path / "pids")), YES, timeout=2)
    assert (result.status, result.detail) == ("unknown", "time limit of 2 s")
    eventually(lambda: all(map(has_ended, (tmp_path / "pids").read_text().split())))


def test_a_command_and_its_children_die_with_the_harness(mock, tmp_path):
    solver = mock(STUBBORN.format(tmp_path / "pids"))
    words = ["-m", "tgingtli", "sat", EXAMPLES / "3dsat.cnf", "--solver", solver]
    with subprocess.Popen([sys.executable, *words]) as harness:
        try:
            eventually((tmp_path / "pids").exists)
        finally:
            harness.kill()
    eventually(lambda: all(map(has_ended, (tmp_path / "pids").read_text().split())))


@pytest.mark.parametrize("command", ["exec:cadical", f"exec:{Z3}", f"smt:{Z3}"], ids=range(3))
def test_real_programs_decide_boards(runner, command):
    if not shutil.which(command.partition(":")[2]):
        pytest.skip(f"{command} is not installed")
    for name, verdict in (("solvable", "sat"), ("unsolvable", "unsat")):
        result = run(runner, command, LayoutProblem(read_board(EXAMPLES / f"{name}.txt")))
        assert (result.verdict, result.status) == (verdict, "certified")


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("exec:", "a command must follow"),
        ("exec:'open", "no closing quotation"),
        ("smt:./no-such-solver", "not found"),
        ("kisat", "unknown solver 'kisat'; choose from all, z3, .*kissat.*exec:COMMAND"),
    ],
)
def test_a_bad_name_is_refused(name, cause):
    with pytest.raises(InputError, match=cause):
        find_backend(name)


BROKEN = {
    "missing": ("import no_such_library", "No module named 'no_such_library'"),
    "garbled": ("def solve_cnf(:", "SyntaxError"),
    "quits": ("raise SystemExit(0)", "SystemExit"),
    "aborts": ("import os; os._exit(3)", "died"),
    "empty": ("", "has no attribute 'solve_cnf'"),
    "mute": ("def solve_cnf(request): print('noise')", "returned NoneType, not a Reply"),
}


def test_the_example_plugin_works_beside_broken_ones(cli, tmp_path, monkeypatch):
    project = tomllib.loads((EXAMPLES / "plugin/pyproject.toml").read_text())["project"]
    install(tmp_path, "example", **project["entry-points"]["tgingtli.backends"])
    shutil.copy(EXAMPLES / "plugin/tgingtli_dpll.py", tmp_path)
    for name, (code, _) in BROKEN.items():
        (tmp_path / f"plugin_{name}.py").write_text(code)
    points = {name: f"plugin_{name}:solve_cnf" for name in BROKEN}
    install(tmp_path, "broken", **points, misnamed="tgingtli_dpll", z3="plugin_quits:solve_z3")
    monkeypatch.syspath_prepend(tmp_path)

    solvers = [f"--solver={name}" for name in ("dpll", "z3", "misnamed", *BROKEN)]
    ran = cli("sat", EXAMPLES / "3dsat.cnf", *solvers, "--json")
    results = {result["solver"]: result for result in ran.json["results"]}
    assert ran.status == 0
    assert results["dpll"]["status"] == results["z3"]["status"] == "certified"
    assert "must name one of the functions solve_cnf" in results["misnamed"]["detail"]
    for name, (_, cause) in BROKEN.items():
        assert results[name]["status"] == "error" and cause in results[name]["detail"]
        assert f"tgingtli: {name}: error" in ran.err
    assert find_backend("dpll").version() == "example 1.0"

    ran = cli(
        "fuzz", "--solver=dpll", "--solver=missing", "--kind=formulas", "--count=20", "--json"
    )
    assert (ran.status, ran.json["faults"]) == (3, [])
    assert ran.json["runs"]["dpll"] == {"certified": 20}
    assert "missing cannot be imported: the plug-in plugin_missing:solve_cnf from broken" in ran.err


def test_two_plugins_of_one_name_are_refused(tmp_path, monkeypatch):
    for package in ("one", "other"):
        install(tmp_path, package, twin=f"{package}:solve_cnf")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(InputError, match="one and other each add a solver named 'twin'"):
        find_backend("twin")
