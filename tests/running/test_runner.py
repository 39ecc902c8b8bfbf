"""Limits hold, a fault spoils one run, and nothing outlives the command."""

import os
import signal
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from dataclasses import replace
from itertools import combinations

import psutil
import pytest
from chores import ENVIRONMENT, SOLVABLE, Chore, faulty, gone, lines_of, wait_until

from tgingtli.backends import SOLVERS, Backend, find_backend
from tgingtli.errors import InputError
from tgingtli.formulas.formula import Formula
from tgingtli.problems.model import Dialect
from tgingtli.problems.sat import SatProblem
from tgingtli.running import cores, task
from tgingtli.running.runner import LocalRunner
from tgingtli.running.task import Done, Failure, Limits
from tgingtli.solving.job import Job
from tgingtli.solving.plan import Plan, decide_all

LINUX = pytest.mark.skipif(sys.platform != "linux", reason="only Linux allows it")
SHARED_OR_NOT = pytest.mark.parametrize("preload", [(), ("chores",)], ids=["shared", "own"])


def outcomes(runner, *tasks):
    return task.outcomes(runner, tasks)


@SHARED_OR_NOT
def test_a_fault_spoils_only_its_own_run(runner, preload):
    faults = {"crash": "(SIGKILL)", "exit": "(exit status 0)", "raise": "ValueError: no luck"}
    chores = [Chore(what, preload=preload) for fault in faults for what in (fault, "nothing")]
    found = outcomes(runner, *chores)
    for failure, words in zip(found[::2], faults.values(), strict=True):
        assert not failure.limit and words in failure.detail
        assert failure.transient == ("SIGKILL" in words)  # so a resumed command tries it again
    assert [outcome.value["number"] for outcome in found[1::2]] == [0, 0, 0]


@SHARED_OR_NOT
def test_a_time_limit_ends_a_deaf_task_and_its_child(runner, tmp_path, preload):
    outcomes(runner, *[Chore("nap", preload=preload) for _ in range(2)])
    (failure,) = outcomes(runner, Chore("spawn", tmp_path / "diary", Limits(1), preload))
    assert failure.limit and failure.detail == "time limit of 1 s" and 1 <= failure.seconds < 2
    (chore,), (sleeper,) = lines_of(tmp_path / "diary"), lines_of(tmp_path / "diary.children")
    wait_until(lambda: gone(chore) and gone(sleeper))


def test_every_solver_is_stopped_at_its_limit(runner):
    pigeons = [[14 * pigeon + hole for hole in range(1, 15)] for pigeon in range(15)]
    apart = [(-a, -b) for hole in zip(*pigeons, strict=True) for a, b in combinations(hole, 2)]
    problem = SatProblem(Formula(210, (*map(tuple, pigeons), *apart)))
    plan = Plan(tuple(SOLVERS), limits=Limits(0.3))
    ended = list(runner.run(plan.jobs(problem)))
    assert len(ended) == len(SOLVERS)
    for job, outcome in ended:
        result = job.result(outcome)
        assert (result.verdict, result.detail) == ("unknown", "time limit of 0.3 s")
        assert result.seconds < 1.3


@pytest.mark.parametrize("what", ["hoard", "fat child"])
def test_a_memory_limit_gives_unknown(runner, what):
    plan = Plan((faulty(what), "matroid"), limits=Limits(memory=100))
    stopped, other = decide_all([SOLVABLE], plan, runner)[0].results
    assert (stopped.status, stopped.detail) == ("unknown", "memory limit of 100 MB")
    assert other.status == "certified"


def test_a_checkpoint_stands_when_a_limit_is_met(runner):
    chore = Chore("checkpoint", limits=Limits(0.5), preload=("chores",))
    assert outcomes(runner, chore) == [Done({"so far": 1}, firsthand=True)]


def test_time_off_the_clock_is_given_back(runner):
    (outcome,) = outcomes(runner, Chore("breaks", limits=Limits(1.2), preload=("chores",)))
    assert not isinstance(outcome, Failure)


def test_an_unsat_stands_when_its_proof_is_cut_short(runner):
    job = Job(SOLVABLE, faulty("slow prover"), "lanes", limits=Limits(1), measured=True)
    result = job.result(*outcomes(runner, job))
    assert (result.verdict, result.status) == ("unsat", "uncertified")


def test_a_measured_run_counts_its_child_and_nothing_before_it():
    backends = [faulty("nothing"), find_backend("z3"), faulty("grow"), faulty("fat child")]
    jobs = [Job(SOLVABLE, b, "lanes", measured=True) for b in (*backends, faulty("nothing"))]
    with LocalRunner(1) as runner:
        first, _, grown, parent, last = map(Job.result, jobs, outcomes(runner, *jobs))
    assert grown.peak_mb > first.peak_mb + 100
    assert parent.peak_mb > 140 and parent.cpu_seconds > 0.19
    assert abs(last.peak_mb - first.peak_mb) < 3 and last.cpu_seconds < 0.1


@LINUX
@SHARED_OR_NOT
@pytest.mark.parametrize("end", ["nothing", "crash", "hang"])
def test_no_descendant_outlives_its_run(runner, tmp_path, preload, end):
    (tmp_path / "diary.next").write_text(end)
    limits = Limits(2 if end == "hang" else 60)
    with subprocess.Popen(["sleep", "60"]) as bystander:
        outcomes(runner, Chore("orphan", tmp_path / "diary", limits, preload))
        spared = bystander.poll() is None
        bystander.kill()
    assert spared and list(map(gone, lines_of(tmp_path / "diary.children"))) == [True] * 3


@LINUX
def test_runs_at_once_get_different_cores_while_there_are_any(monkeypatch):
    monkeypatch.setattr(cores, "CLAIM", f"\0test-{os.getpid()}-")
    allowed = os.sched_getaffinity(0)
    with ExitStack() as stack:
        sleepers = [stack.enter_context(subprocess.Popen(["sleep", "60"])) for _ in [*allowed, 0]]
        for sleeper in sleepers:
            stack.callback(sleeper.kill)
            stack.enter_context(cores.core_for(sleeper.pid))
        *pinned, extra = (os.sched_getaffinity(sleeper.pid) for sleeper in sleepers)
    assert sorted(map(list, pinned)) == [[core] for core in sorted(allowed)] and extra == allowed


def test_a_fault_of_the_machine_is_not_the_solvers(runner):
    (failure,) = outcomes(runner, Chore("unwritable"))
    assert failure.transient and "cannot write" in failure.detail


@pytest.mark.parametrize("measured", [False, True])
def test_a_back_end_that_fails_to_import_is_named(runner, measured):
    broken = Job(SOLVABLE, Backend("ghost", Dialect.CNF, "absent_solver"), "lanes", 0)
    jobs = [replace(job, measured=measured) for job in (broken, *Plan().jobs(SOLVABLE))]
    failed, other = map(Job.result, jobs, outcomes(runner, *jobs))
    assert failed.status == "error" and other.status == "certified"
    assert failed.transient and not other.transient
    assert failed.detail == "ghost cannot be imported: No module named 'absent_solver'"


def test_a_worker_killed_from_outside_costs_at_most_its_run(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with LocalRunner(1) as runner:
        running = runner.run([Chore(), Chore("spawn", tmp_path / "diary"), Chore()])
        next(running)
        wait_until(lambda: lines_of(tmp_path / "diary.children"))
        psutil.Process(int(*lines_of(tmp_path / "diary"))).parent().kill()
        (_, lost), (_, outcome) = running
        assert lost.transient
        wait_until(lambda: gone(*lines_of(tmp_path / "diary.children")))
        (idle := psutil.Process(outcome.value["pid"]).parent()).terminate()
        wait_until(lambda: gone(idle.pid))
        assert not isinstance(*outcomes(runner, Chore()), Failure)
    assert not list(tmp_path.glob("tgingtli-*"))


UNGUARDED = """
import sys
from chores import Chore
from tgingtli.running.runner import LocalRunner
print("started", flush=True)
try:
    with LocalRunner(2) as runner:
        list(runner.run(Chore("spawn", sys.argv[1] + own, preload=("chores",) * len(own))
                        for own in ("", "x")))
except KeyboardInterrupt:
    print("interrupted")
"""


@pytest.mark.parametrize("how", ["Ctrl-C", "kill -9", "kill -9 of the group"])
def test_a_script_with_no_main_guard_leaves_nothing_behind(tmp_path, how):
    (tmp_path / "script.py").write_text(UNGUARDED)
    (scratch := tmp_path / "scratch").mkdir()
    script = subprocess.Popen(
        [sys.executable, tmp_path / "script.py", tmp_path / "diary"],
        env={**ENVIRONMENT, "TMPDIR": str(scratch)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        process_group=0,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        wait_until(lambda: len(list(tmp_path.glob("*.children"))) == 2)
        family = psutil.Process(script.pid).children(recursive=True)
        send = os.kill if how == "kill -9" else os.killpg
        send(script.pid, signal.SIGINT if how == "Ctrl-C" else signal.SIGKILL)
        out, err = script.communicate(timeout=30)
    finally:
        script.kill()
    assert out.split() == ["started", *["interrupted"] * (how == "Ctrl-C")]
    assert "Traceback" not in err
    wait_until(lambda: all(gone(process.pid) for process in family))
    assert not list(scratch.iterdir())


@pytest.mark.parametrize("timeout", [0, -1, float("nan"), float("inf")])
def test_a_limit_that_would_not_hold_is_refused(timeout):
    with pytest.raises(InputError, match="timeout must be above 0"):
        Limits(timeout)


@LINUX
def test_a_run_keeps_to_the_core_that_the_kernel_chose(monkeypatch):
    """Two containers share no claims, but the kernel keeps their processes apart."""
    assert cores._current() in os.sched_getaffinity(0)
    monkeypatch.setattr(cores, "_physical", lambda core: core % 4)
    for current in range(8):
        monkeypatch.setattr(cores, "_current", lambda current=current: current)
        order = cores._by_preference(set(range(8)))
        assert order[0] == current % 4 and set(order[:4]) == {0, 1, 2, 3}


@LINUX
@pytest.mark.parametrize(
    ("own", "files", "expected"),
    [
        ("0::/", {"cpu.max": "max 100000"}, 8),
        ("0::/", {"cpu.max": "50000 100000"}, 1),
        ("0::/a/b", {"a/cpu.max": "250000 100000", "a/b/cpu.max": "max 100000"}, 2),
        ("1:cpu:/hidden", {"cpu/cpu.cfs_quota_us": "300", "cpu/cpu.cfs_period_us": "100"}, 3),
        ("1:cpu:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100"}, 8),
    ],
)
def test_a_cpu_quota_limits_the_jobs(tmp_path, monkeypatch, own, files, expected):
    for name, text in {"own": own, **files}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    monkeypatch.setattr(cores, "CGROUPS", tmp_path)
    monkeypatch.setattr(cores, "OWN_CGROUPS", tmp_path / "own")
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(8)))
    assert (cores.cores(), cores.pinned_core()) == (expected, None)
