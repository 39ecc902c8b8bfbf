"""A real Dask scheduler with two workers, all on 127.0.0.1."""

import json
import subprocess
import sys
from contextlib import ExitStack

import psutil
import pytest
from chores import ENVIRONMENT, SOLVABLE, UNSOLVABLE, Chore, gone, lines_of, wait_until

from tgingtli.errors import InputError
from tgingtli.running import cluster, versions
from tgingtli.running.session import open_runner
from tgingtli.running.store import open_store
from tgingtli.running.task import Limits
from tgingtli.solving.plan import Plan, decide_all

pytest.importorskip("distributed")


@pytest.fixture(scope="module")
def dask(tmp_path_factory):
    """The scheduler's address, the workers' processes, and its own."""
    folder = tmp_path_factory.mktemp("dask")
    shared = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    shared += ["--scheduler-file", folder / "scheduler.json"]
    with ExitStack() as stack:

        def start(role, *options):
            command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *shared, *options]
            quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
            environment = {**ENVIRONMENT, "TMPDIR": str(folder)}
            process = stack.enter_context(subprocess.Popen(command, env=environment, **quiet))
            stack.callback(process.kill)
            return process

        scheduler = start("scheduler", "--port", "0")
        # Under a nanny, the default, a worker is a daemon process.
        workers = [start("worker", "--nthreads", "1", n) for n in ("--nanny", "--no-nanny")]
        wait_until(lambda: "".join(lines_of(folder / "scheduler.json")).endswith("}"))
        yield json.loads((folder / "scheduler.json").read_text())["address"], workers, scheduler


@pytest.fixture(scope="module")
def remote(dask):
    with open_runner(scheduler=dask[0]) as runner:
        wait_until(lambda: len(runner._client.nthreads()) == 2)
        yield runner


def test_a_cluster_gives_the_same_certificates(remote, runner):
    plan = Plan(("matroid", "cadical"))
    here, there = (decide_all([SOLVABLE, UNSOLVABLE], plan, r) for r in (runner, remote))
    texts = [[r.certificate.text() for d in side for r in d.results] for side in (here, there)]
    assert texts[0] == texts[1] and all(decision.certified for decision in there)


def test_a_remote_answer_is_checked_on_arrival(remote):
    ((job, outcome),) = remote.run(Plan().jobs(SOLVABLE))
    assert not outcome.firsthand
    outcome.value["certificate"]["layout"] = SOLVABLE.board.rows()
    assert job.result(outcome).status == "wrong"


def test_the_limits_hold_on_a_cluster(remote):
    chores = [Chore("hang", limits=Limits(0.3)), Chore("hoard", limits=Limits(memory=100))]
    details = {failure.detail for _, failure in remote.run(chores) if failure.limit}
    assert details == {"time limit of 0.3 s", "memory limit of 100 MB"}


def test_a_worker_with_other_versions_is_refused():
    code, identity = versions.code_digest(), versions.digest(Chore().identity())
    for sent, words in ((("old", identity), "tgingtli's code"), ((code, "old"), "of the solver")):
        failure = json.loads(cluster._on_worker(Chore(), *sent))["failure"]
        assert failure["transient"] and words in failure["detail"]


def test_compare_runs_on_a_cluster(dask, cli, tmp_path):
    options = ["--solver", "matroid", "--sample", 3, "--scheduler", dask[0], "--json"]
    ran = cli("compare", "sizes", *options, "--out", tmp_path)
    assert ran.status == 0 and ran.json["counts"]["certified"] == 3
    assert cli("verify", tmp_path).status == 0


def test_a_run_ends_when_its_client_leaves(dask, tmp_path):
    chores = [Chore("hang", tmp_path / "diary"), Chore()]
    with open_runner(scheduler=dask[0]) as runner:
        running = runner.run(chores)
        next(running)
        wait_until(lambda: lines_of(tmp_path / "diary"))
    wait_until(lambda: gone(*lines_of(tmp_path / "diary")))


def test_a_worker_killed_in_mid_run_loses_nothing(dask, remote, tmp_path):
    diary, victim = tmp_path / "diary", psutil.Process(dask[1][1].pid)

    def chores():
        yield from (Chore("gate", diary, number=number) for number in range(6))
        wait_until(lambda: len(lines_of(diary)) == 2)
        family = [process.pid for process in victim.children(recursive=True)]
        assert set(map(int, lines_of(diary))) & set(family)
        victim.kill()
        wait_until(lambda: all(map(gone, family)))
        (tmp_path / "diary.open").touch()

    assert sorted(outcome.value["number"] for _, outcome in remote.run(chores())) == list(range(6))
    assert len(lines_of(diary)) == 7


def test_a_lost_scheduler_is_a_clear_error_that_keeps_the_results(dask, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1)
    chores = [Chore(), Chore("hang", tmp_path / "diary")]
    lost = pytest.raises(InputError, match="lost the scheduler")
    with lost, open_runner(1, tmp_path, dask[0]) as runner:
        for _ in runner.run(chores):
            dask[2].kill()
    with open_store(tmp_path) as store:
        assert len(store) == 1


@pytest.mark.parametrize("address", ["", " ", "127.0.0.1", "foo://127.0.0.1:1", "127.0.0.1:99999"])
def test_a_malformed_address_is_refused_without_connecting(monkeypatch, address):
    monkeypatch.setattr("distributed.Client", None)
    with pytest.raises(InputError, match="needs an address"), open_runner(scheduler=address):
        pass


def test_a_missing_extra_is_explained(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="needs Dask"), open_runner(scheduler=" "):
        pass
