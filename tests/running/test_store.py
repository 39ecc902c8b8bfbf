"""Stored outcomes are neither lost, nor doubled, nor trusted."""

import sqlite3
import subprocess
import sys
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest
from chores import ENVIRONMENT, SOLVABLE, UNSOLVABLE, Chore, faulty, lines_of, wait_until

from tgingtli import backends
from tgingtli.errors import InputError
from tgingtli.running import session, versions
from tgingtli.running.session import StoredRunner, open_runner
from tgingtli.running.store import FILE_NAME, open_store
from tgingtli.running.task import Done, Failure, Limits
from tgingtli.running.versions import code_digest, digest
from tgingtli.solving.plan import Plan, decide_all


@pytest.fixture
def store(tmp_path):
    with open_store(tmp_path / "out") as opened:
        yield opened


class Scripted:
    """A runner that gives every task the same outcome, and counts them."""

    def __init__(self, outcome):
        self.outcome, self.ran = outcome, []

    def run(self, tasks):
        for task in tasks:
            self.ran.append(task)
            yield task, self.outcome


def test_only_the_missing_tasks_run_and_each_is_yielded_once(store):
    chores, inner = [Chore(number=number) for number in range(9)], Scripted(Done({"done": [1]}))
    list(StoredRunner(Scripted(Done({"done": [1]})), store).run(chores[::2]))
    ended = list(StoredRunner(inner, store).run(chores))
    assert inner.ran == chores[1::2]
    assert sorted(ended, key=lambda pair: pair[0].number) == [(c, inner.outcome) for c in chores]


@pytest.mark.parametrize(
    ("outcome", "runs"),
    [
        (Done({"answer": 42}), [1, 1, 1, 1, 1]),
        (Done({"provisional": True}), [1, 1, 1, 2, 3]),
        (Failure(True, "time limit"), [1, 1, 1, 2, 3]),
        (Failure(False, "a crash"), [1, 1, 1, 2, 3]),
        (Failure(False, "no library", transient=True), [1, 2, 3, 4, 5]),
    ],
)
def test_larger_limits_try_an_inconclusive_task_again(store, outcome, runs):
    inner, counted = Scripted(outcome), []
    for limits in ((5, 100), (5, 100), (4, 50), (6, 100), (6, 200)):
        chore = Chore(limits=Limits(*limits))
        assert list(StoredRunner(inner, store).run([chore])) == [(chore, outcome)]
        counted.append(len(inner.ran))
    assert counted == runs


def test_other_code_or_another_solver_version_runs_again(store, monkeypatch):
    inner, jobs = Scripted(Done({})), Plan(("z3",)).jobs(SOLVABLE)

    def runs(**options):
        list(StoredRunner(inner, store, **options).run(jobs))
        return len(inner.ran)

    assert (runs(), runs()) == (1, 1)
    monkeypatch.setattr(session, "code_digest", lambda: "edited")
    assert (runs(keep_stale=True), runs(), runs()) == (1, 2, 2)
    monkeypatch.setattr(backends, "package_version", lambda _: "99")
    assert runs(keep_stale=True) == 3


def test_the_code_digest_follows_the_source(tmp_path, monkeypatch):
    (source := tmp_path / "solving" / "versions.py").parent.mkdir()
    monkeypatch.setattr(versions, "__file__", str(source))
    (source := source.parent / "deeper" / "module.py").parent.mkdir()
    digests = set()
    for text in ("a", "b", "a"):
        source.write_text(text)
        digests.add(code_digest.__wrapped__())
    assert len(digests) == 2


def test_the_user_is_told_what_differs(tmp_path, monkeypatch, capsys):
    with open_runner(1, tmp_path, settings={"timeout": "5 s"}):
        assert capsys.readouterr().err == ""
    monkeypatch.setattr(versions, "package_version", lambda _: "99")
    with open_runner(1, tmp_path, settings={"timeout": "9 s"}):
        told = capsys.readouterr().err
    assert "versions differ: z3-solver was" in told and "versions differ: tgingtli was" in told
    assert "settings differ: timeout was 5 s, and is now 9 s" in told


def decided(store, problem, outcome):
    """The result that `decide_all` gives when the store holds this outcome for the problem."""
    (job,) = Plan().jobs(problem)
    store.put(digest(job.identity()), code_digest(), job.limits, Done(outcome))
    return decide_all([problem], Plan(), StoredRunner(None, store))[0].results[0]


def test_a_stored_answer_is_checked_again_on_its_own_problem(store):
    honest = Plan().jobs(SOLVABLE)[0].run()
    again = decided(store, SOLVABLE, honest)
    assert again.status == "certified"
    assert again.certificate.fields["layout"] == honest["certificate"]["layout"]
    assert decided(store, UNSOLVABLE, honest).status == "wrong"
    assert decided(store, SOLVABLE, {**honest, "verdict": "unsat"}).status == "wrong"
    emptied = {**honest["certificate"], "layout": SOLVABLE.board.rows()}
    assert decided(store, SOLVABLE, {**honest, "certificate": emptied}).status == "wrong"
    del honest["certificate"]
    bare = decided(store, SOLVABLE, honest)
    assert (bare.status, bare.evidence_from) == ("uncertified", None)
    assert decided(store, SOLVABLE, {**honest, "verdict": "unknown"}).status == "unknown"


@pytest.mark.parametrize(
    "damage",
    [{"verdict": "maybe"}, {"solve_seconds": "1"}, {"cpu_seconds": -1}, {"certificate": 7}],
)
def test_a_malformed_stored_answer_is_an_error(store, damage):
    result = decided(store, SOLVABLE, {**Plan().jobs(SOLVABLE)[0].run(), **damage})
    assert result.status == "error" and "malformed" in result.detail


def test_a_damaged_row_is_run_again(store):
    inner = Scripted(Done({}))
    list(StoredRunner(inner, store).run([Chore()]))
    store._execute("UPDATE outcomes SET outcome = x'00'")
    assert list(StoredRunner(inner, store).run([Chore()])) == [(Chore(), Done({}))]
    assert len(inner.ran) == 2


def test_a_store_of_format_1_opens(tmp_path):
    with closing(sqlite3.connect(tmp_path / FILE_NAME)) as database:
        database.executescript((Path(__file__).parents[1] / "store_format_1.sql").read_text())
    chores = [Chore(number=1), Chore(number=2)]
    job = replace(Plan((faulty("nothing"),)).jobs(UNSOLVABLE)[0], measured=True)
    with open_store(tmp_path) as store:
        found = [outcome for _, outcome in StoredRunner(None, store, True).run([*chores, job])]
        assert store.remember({"timeout": "1 s"}) == ["timeout was 60 s, and is now 1 s"]
    assert found[:2] == [
        Done({"answer": 42}, stale=True),
        Failure(True, "time limit of 60 s", 60.0, stale=True),
    ]
    assert job.result(found[2]).status == "certified"


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("PRAGMA user_version = 2", "from a later release"),
        ("CREATE TABLE recipes (name)", "another program's database"),
        (None, "move it away"),
    ],
)
def test_a_strange_file_is_refused_and_left_as_it_is(tmp_path, script, words):
    path = tmp_path / FILE_NAME
    if script:
        with closing(sqlite3.connect(path)) as database:
            database.executescript(script)
    else:
        path.write_text("no database" * 100)
    before = path.read_bytes()
    with pytest.raises(InputError, match=words), open_store(tmp_path):
        pass
    assert path.read_bytes() == before


def test_a_full_disk_is_a_clear_error_that_loses_nothing(store):
    store.put("first", "code", Limits(), Done({"kept": True}))
    store._execute("PRAGMA max_page_count = 8")
    with pytest.raises(InputError, match="the disk is full"):
        store.put("second", "code", Limits(), Done({"noise": [digest(k) for k in range(3000)]}))
    assert store.get("first", "code", Limits()) == Done({"kept": True})


COMMAND = """
import sys
from chores import Chore
from tgingtli.running.session import open_runner
folder, diary = sys.argv[1:]
chores = [Chore("gate" if n == 3 else "nothing", diary, number=n) for n in range(6)]
with open_runner(1, folder, keep_stale=True) as runner:
    for chore, outcome in runner.run(chores):
        print(outcome.value["number"], flush=True)
"""


def test_a_second_command_waits_and_goes_on_after_kill_9(tmp_path):
    command = [sys.executable, "-c", COMMAND, tmp_path / "out", tmp_path / "diary"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, env=ENVIRONMENT, **pipes) as first:
        assert sorted(first.stdout.readline() for _ in range(3)) == ["0\n", "1\n", "2\n"]
        wait_until(lambda: len(lines_of(tmp_path / "diary")) == 4)
        with subprocess.Popen(command, env=ENVIRONMENT, **pipes) as second:
            told = second.stderr.readline()
            first.kill()
            first.communicate()
            (tmp_path / "diary.open").touch()
            out, err = second.communicate(timeout=60)
    assert "another command is using" in told and "reused 3 stored results" in err
    assert sorted(out.split()) == list("012345")
    assert len(lines_of(tmp_path / "diary")) == 7  # only the interrupted chore was begun twice
