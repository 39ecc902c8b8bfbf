"""`compare` loses nothing: not to kill -9, a full disk, a second command or a changed setting."""

import errno
import json
import resource
import signal
import subprocess
import sys
import zlib
from contextlib import contextmanager
from pathlib import Path

import pytest
from chores import lines_of, wait_until

from tgingtli.comparison.report import folder as output
from tgingtli.outputs import OutputFolder
from tgingtli.running.store import open_store

SOLVER = """
echo "$1" >> diary
while [ "$1" = 3 ] && [ -e closed ]; do sleep 0.05; done
printf 's SATISFIABLE\\nv 1 0\\n'
"""
"""Notes the seed of each run that it begins, and waits at seed 3 while a file exists."""

COMMAND = ["compare", "f.cnf", "--solver", "exec:sh solver.sh {seed}", "--seeds", "6"]
COMMAND += ["--jobs", "1", "--timeout", "60", "--keep-stale", "--out", "out", "--json"]


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(output, "suite_plots", lambda *_: {})  # most of a small command's time
    Path("f.cnf").write_text("p cnf 1 1\n1 0\n")
    Path("solver.sh").write_text(SOLVER)


@contextmanager
def started(prepare=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)):
    command = [sys.executable, "-m", "tgingtli", *COMMAND]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, preexec_fn=prepare, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


@contextmanager
def halfway():
    """A command that has stored three runs, and is in the fourth."""
    Path("closed").touch()
    with started() as process:
        wait_until(lambda: len(lines_of("diary")) == 4 and len(list(saved())) == 3)
        yield process
        process.communicate(timeout=60)  # which ends when its workers have, too
    Path("closed").unlink()


def saved():
    return Path("out").glob("certificates/*/*.json")


def assert_complete(document):
    runs = [(run["seed"], run["status"]) for run in document["runs"]]
    assert runs == [(seed, "certified") for seed in range(6)] and len(list(saved())) == 6


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGINT], ids=["kill -9", "Ctrl-C"])
def test_only_the_interrupted_run_is_begun_twice(cli, number):
    with halfway() as process:
        process.send_signal(number)
    assert process.returncode in (-signal.SIGKILL, 130)
    (draft := Path("out", f".{'0' * 32}.part")).touch()
    next(saved()).unlink()
    ran = cli(*COMMAND)
    assert "reused 3 stored results" in ran.err and not draft.exists()
    assert lines_of("diary") == list("0123345")
    assert_complete(ran.json)


def test_a_second_command_waits_and_repeats_nothing():
    Path("closed").touch()
    with started() as first:
        wait_until(lambda: lines_of("diary"))
        with started() as second:
            assert "another command is using" in second.stderr.readline()
            Path("closed").unlink()
            documents = [json.loads(p.communicate(timeout=90)[0]) for p in (first, second)]
    assert lines_of("diary") == list("012345") and documents[0]["runs"] == documents[1]["runs"]
    assert_complete(documents[1])


def test_a_store_that_cannot_grow_is_a_clear_error(cli, monkeypatch):
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")  # or the limit could cut a .pyc file short
    cli(*COMMAND, "--seeds", 1)
    with started(lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (25_000, 25_000))) as process:
        out, err = process.communicate(timeout=90)
    assert (process.returncode, out) == (2, "") and "Traceback" not in err
    assert "the disk is full or failing" in err
    kept = len(list(saved()))
    ran = cli(*COMMAND)
    assert 1 <= kept < 6 and f"reused {kept} stored results" in ran.err
    assert_complete(ran.json)


def test_a_report_that_cannot_be_written_costs_no_run(cli, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left")

    with monkeypatch.context() as patch:
        patch.setattr(output, "compare_page", full)
        ran = cli(*COMMAND)
    assert ran.status == 2 and "No space left" in ran.err
    assert_complete(cli(*COMMAND).json)
    assert lines_of("diary") == list("012345")


def test_what_changed_is_said_and_only_that_runs_again(cli):
    def again(*options):
        Path("diary").unlink(missing_ok=True)
        ran = cli(*COMMAND, "--seeds", 2, *options)
        assert ran.status == 0
        return ran.err, "".join(lines_of("diary"))

    again()
    told, begun = again("--seeds", 3, "--timeout", 50)
    assert begun == "2" and "timeout was 60 s, and is now 50 s" in told
    assert "seeds was 0 1, and is now 0 1 2" in told
    Path("solver.sh").write_text(SOLVER + "true\n")
    told, begun = again()
    assert begun == "01" and "the version of exec:sh solver.sh {seed} was" in told
    Path("f.cnf").write_text("p cnf 1 2\n1 0\n1 0\n")
    assert again()[1] == "01"


def test_fresh_discards_the_results_and_the_plots_of_before(cli):
    cli(*COMMAND, "--seeds", 1)
    OutputFolder("out", ()).write((plot := Path("out/cactus-minimal.svg")).name, "<svg/>")
    cli(*[word.replace("--keep-stale", "--fresh") for word in COMMAND], "--seeds", 1)
    assert lines_of("diary") == ["0", "0"] and not plot.exists()


def test_a_stored_answer_that_was_tampered_with_is_caught(cli):
    assert cli(*COMMAND, "--seeds", 1).status == 0
    with open_store("out") as store:
        ((packed,),) = store._execute("SELECT outcome FROM outcomes")
        outcome = json.loads(zlib.decompress(packed))
        outcome["certificate"]["model"] = [-1]
        store._execute(
            "UPDATE outcomes SET outcome = ?", zlib.compress(json.dumps(outcome).encode())
        )
    ran = cli(*COMMAND, "--seeds", 1)
    assert ran.status == 1 and ran.json["runs"][0]["status"] == "wrong"
