"""`compare`: what it races, what it concludes, and what it refuses."""

import gzip
import json
import os
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest
from chores import SOLVABLE, UNSOLVABLE, faulty, write_board

from tgingtli.backends import Reply, Verdict, find_backend
from tgingtli.boards.catalog import conditions
from tgingtli.comparison.compare import compare
from tgingtli.comparison.instances import find_instances, slug
from tgingtli.comparison.race import Race
from tgingtli.comparison.report.folder import FORMATS
from tgingtli.comparison.runs import run_race
from tgingtli.comparison.suites import SUITES
from tgingtli.errors import InputError
from tgingtli.problems.proofs import refutation
from tgingtli.running import session
from tgingtli.running.task import Done, Failure

pytestmark = pytest.mark.usefixtures("in_scratch_folder")


@pytest.fixture
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_board("mine/yes.txt", SOLVABLE)
    write_board("mine/no.txt", UNSOLVABLE)


def test_the_suites_hold_what_they_say():
    instances = find_instances(list(SUITES))
    assert Counter(instance.suite for instance in instances) == {
        **{"minimal": 85, "unsolvable": 108, "real-game": 2408},
        **{"sizes": 14, "colors": 27, "3dsat": 24, "3dsat-200": 24, "parity": 12, "placed": 20},
    }
    assert len({slug(instance.name).lower() for instance in instances}) == len(instances)

    def problems(suite):
        return [instance.load() for instance in instances if instance.suite == suite]

    assert [all(conditions(p.board)) for p in problems("sizes")] == [True, False] * 7
    assert {len(p.board.sinks) for p in problems("colors")} == {4, 5, 6}
    ratios = {len(p.formula.clauses) / p.formula.variables for p in problems("3dsat")}
    assert ratios == {4.0, 4.2, 4.4}


def test_a_sample_spans_its_suite_and_a_repeat_is_dropped():
    sampled = [instance.name.split("-")[0] for instance in find_instances(["sizes"] * 2, 3)]
    assert sampled == ["sizes/12x12", "sizes/32x32", "sizes/96x96"]
    assert len(find_instances(["mine", "mine/yes.txt", "./mine/../mine/no.txt"], 99)) == 2


def test_every_solver_races_on_boards_and_formulas(cli, tmp_path):
    (tmp_path / "mine/f.cnf.gz").write_bytes(gzip.compress(b"p cnf 2 3\n1 2 0\n-1 0\n-2 0\n"))
    for name in ("notes.md", "README.txt", "pyproject.toml"):
        (tmp_path / "mine" / name).write_text("no instance")
    ran = cli("compare", "mine", "--out", "out", "--json")
    assert ran.status == 0 and "passing over 2 of its files" in ran.err
    assert "passing over mine/notes.md: line 1" in ran.err
    runs = ran.json["runs"]
    assert Counter((run["instance"], run["verdict"], run["status"]) for run in runs) == {
        ("mine/f.cnf.gz", "unsat", "certified"): 4,
        ("mine/no.txt", "unsat", "certified"): 5,
        ("mine/yes.txt", "sat", "certified"): 5,
    }
    for run in runs:
        assert all(run[key] > 0 for key in ("seconds", "cpu_seconds", "peak_mb", "variables"))
        certificate = json.loads((tmp_path / "out" / run["certificate"]).read_text())
        assert certificate["verdict"] == run["verdict"]
        assert certificate["solver"]["name"] == run["evidence_from"]
    settings = ran.json["settings"]
    assert len(settings["solvers"]) == 5 and "CPUs" in settings["hardware"][0]
    assert ran.json == json.loads((tmp_path / "out/compare.report.json").read_text())
    assert all((tmp_path / "out" / name).stat().st_size for name, _ in FORMATS.values())
    assert cli("verify", "out").status == 0


def test_encodings_and_seeds_multiply_and_an_unscored_run_gives_the_proof(cli, tmp_path):
    (tmp_path / "f.cnf").write_text("p cnf 1 2\n1 0\n-1 0\n")
    options = ["--solver", "minisat", "--encoding", "all", "--seed", 5, "--seeds", 2]
    ran = cli("compare", "f.cnf", *options, "--out", "out", "--format", "json")
    assert [(run["entrant"], run["seed"], run["evidence_from"]) for run in ran.json["runs"]] == [
        (f"minisat/{encoding}", seed, "cadical")
        for encoding in ("clauses", "reduced")
        for seed in (5, 6)
    ]
    assert "the spread over seeds" in (tmp_path / "out/summary.txt").read_text()


def test_a_prover_that_lost_the_race_gets_longer_to_certify_the_winner(tmp_path):
    class SlowProver:
        """Runs the jobs here, but for CaDiCaL's within the race's own limit."""

        def run(self, jobs):
            for job in jobs:
                late = job.backend.name == "cadical" and job.limits == race.limits
                yield job, Failure(True, "time limit") if late else Done(job.run())

    (tmp_path / "f.cnf").write_text("p cnf 1 2\n1 0\n-1 0\n")
    race = Race(("cadical", "minisat"))
    runs, _, undecided = run_race(
        race, race.heats(find_instances(["f.cnf"])), SlowProver(), tmp_path
    )
    assert [run.result.status for run in runs] == ["unknown", "certified"] and not undecided
    assert (tmp_path / runs[1].certificate).is_file()


class Here:
    """Runs the jobs in this process, and remembers them."""

    def __init__(self):
        self.jobs = []

    def run(self, jobs):
        for job in jobs:
            self.jobs.append(job)
            yield job, Done(job.run())


def race_on_a_contradiction(*solvers, seeds=(0,)):
    Path("f.cnf").write_text("p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n")
    race, runner = Race(solvers, seeds=seeds), Here()
    return runner.jobs, *run_race(race, race.heats(find_instances(["f.cnf"])), runner, Path())


def test_scored_runs_only_search_in_turns_and_each_prover_proves_once():
    twin = replace(find_backend("cadical"), name="twin")
    mute = replace(twin, name="mute", proves=False)
    jobs, runs, disputed, undecided = race_on_a_contradiction("cadical", twin, mute, seeds=range(4))
    scored = [job for job in jobs if not job.proving]
    turns = [tuple(job.backend.name for job in scored[k : k + 3]) for k in range(0, 12, 3)]
    assert {frozenset(turn) for turn in turns} == {frozenset(["cadical", "twin", "mute"])}
    assert len(set(turns)) > 1
    assert [job.backend.name for job in jobs if job.proving] == ["cadical", "twin"]
    assert not (disputed or undecided or any(run.result.proof_logged for run in runs))
    assert {(r.entrant, r.result.evidence_from, bool(r.proof)) for r in runs} == {
        *(("cadical", "cadical", True), ("twin", "twin", True), ("mute", "cadical", False))
    }


def test_a_bad_proof_counts_against_its_solver(monkeypatch):
    def solve(request):
        return refutation([(5, [], [1])], 4) if request.prove else Reply(Verdict.UNSAT)

    monkeypatch.setitem(sys.modules, "bluffing", SimpleNamespace(solve=solve))
    bluffer = replace(find_backend("cadical"), name="bluffer", module="bluffing")
    _, (run,), disputed, undecided = race_on_a_contradiction(bluffer)
    assert (run.result.status, disputed, undecided) == ("wrong", ["f.cnf"], [])
    assert run.certificate.startswith("rejected/")


def test_runs_of_another_version_are_done_again_or_marked(monkeypatch):
    def race(**options):
        return compare("mine/yes.txt", "out", solvers="matroid", **options)

    with monkeypatch.context() as patch:
        patch.setattr(session, "code_digest", lambda: "earlier")
        assert not race().runs[0].stale
    kept = race(keep_stale=True)
    assert kept.runs[0].stale and kept.suites[0].rows[0]["stale"] == 1
    assert "1 of the runs are stale" in kept.caveat
    for name in ("summary.txt", "summary.md", "summary.tex", "report.html", "scores-boards.svg"):
        assert "boards (stale)" in Path("out", name).read_text()
    assert not race().runs[0].stale


@pytest.mark.parametrize(
    ("name", "source", "words"),
    [
        ("summary.txt", "summary.txt", "is an input"),
        ("report.html", "mine", "did not write it"),
        ("cactus-parity.svg", "mine", "did not write it"),
    ],
)
def test_no_file_of_the_users_is_replaced(cli, name, source, words):
    write_board(name, SOLVABLE)
    ran = cli("compare", source, "--solver", "matroid", "--out", ".")
    assert ran.status == 2 and words in ran.err
    assert {path.name for path in Path().iterdir()} == {"mine", name}
    assert Path(name).read_text() == Path("mine/yes.txt").read_text()


def test_a_folder_gives_its_boards_however_saved_and_none_of_our_output(capsys):
    rows = [row.split() for row in SOLVABLE.board.rows()]
    for name, gap in (("a.csv", ","), ("b.TSV", "\t"), ("c.md", " "), ("README.md", " ")):
        Path("mine", name).write_text("\n".join(map(gap.join, rows)))
    Path("mine/d.txt.gz").write_bytes(gzip.compress(Path("mine/yes.txt").read_bytes()))
    assert compare("mine/yes.txt", "mine", solvers=[faulty("forger")]).disputed
    found = [Path(instance.name).name for instance in find_instances(["mine"])]
    assert found == ["a.csv", "b.TSV", "c.md", "d.txt.gz", "no.txt", "yes.txt"]
    assert "of its files by name" in capsys.readouterr().err


def test_the_five_statuses_stay_apart(cli, tmp_path):
    faults = [faulty(what) for what in ("forger", "denier", "raise", "hoard")]
    found = compare("mine/yes.txt", "out", solvers=[*faults, "matroid"], memory=100)
    statuses = [run.result.status for run in found.runs]
    assert statuses == ["wrong", "wrong", "error", "unknown", "certified"]
    assert found.disputed == ["mine/yes.txt"] and found.headline.startswith("DISAGREEMENT")
    dispute = tmp_path / "out/disputes" / slug("mine/yes.txt")
    assert (dispute / "board.txt").read_text().endswith((tmp_path / "mine/yes.txt").read_text())
    assert cli("verify", tmp_path / "out" / found.runs[0].certificate).status == 1
    assert cli("verify", "out").status == 0


@pytest.mark.parametrize(
    ("says", "status", "words"),
    [
        ("echo s UNSATISFIABLE", 1, "WRONG ANSWER"),
        ("echo s UNKNOWN", 3, "no certified verdict on f.cnf"),
        (os.fsdecode(b"echo \xff >&2; exit 7"), 3, "error: exit status 7"),
    ],
    ids=["wrong", "unknown", "error"],
)
def test_the_exit_status_tells_what_went_wrong(cli, tmp_path, says, status, words):
    (tmp_path / "f.cnf").write_text("p cnf 1 1\n1 0\n")
    ran = cli("compare", "f.cnf", "--solver", f"exec:sh -c '{says}'", "--out", "out")
    assert ran.status == status and words in ran.err


def test_a_solver_that_fails_to_import_is_named_and_the_others_race(cli, tmp_path, monkeypatch):
    (tmp_path / "broken").mkdir()
    (tmp_path / "broken/z3.py").write_text("raise OSError('libz3.so is missing')")
    monkeypatch.syspath_prepend(tmp_path / "broken")
    ran = cli("compare", "mine", "--solver", "z3", "--solver", "matroid", "--out", "out", "--json")
    assert "z3 cannot be imported: libz3.so is missing (2 runs)" in ran.err
    assert [run["status"] for run in ran.json["runs"]] == ["error", "certified"] * 2
    assert ran.status == 0


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ("minmal", "no such suite (the suites are minimal, "),
        ("mine ragged.txt", "ragged.txt: line 2"),
        ("empty", "no instance here"),
        ("mine --solver z4", "unknown solver 'z4'"),
        ("mine --encoding lanse", "choose an encoding from"),
        ("mine --encoding lanes --encoding lanse", "no chosen solver has an encoding 'lanse'"),
        ("mine --encoding paper --solver z3 --solver cvc5", "cvc5 has no chosen encoding"),
        ("parity --solver matroid", "choose another solver"),
        ("mine --seeds 0", "number of seeds"),
        ("mine --seeds 999999", "the limit is 1,000,000"),
        ("mine --seed -1", "every seed must be"),
        ("mine --sample 0", "at least 1"),
        ("mine --timeout 0", "timeout must be"),
        ("mine --jobs 0", "jobs must be"),
        ("mine --out mine", "holds the instances"),
        ("mine --out ragged.txt", "needs a folder that can be written"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(cli, tmp_path, words, complaint):
    (tmp_path / "ragged.txt").write_text(". R .\n. .\n")
    (tmp_path / "empty").mkdir()
    before = sorted(tmp_path.rglob("*"))
    ran = cli("compare", "--out", "out", *words.split())
    assert (ran.status, ran.out) == (2, "") and complaint in ran.err
    assert sorted(tmp_path.rglob("*")) == before


def test_two_files_that_would_be_shown_alike_are_refused():
    write_board("mine/a\nb.txt", SOLVABLE)
    write_board("mine/a\\nb.txt", UNSOLVABLE)
    with pytest.raises(InputError, match="two instances are shown under this name"):
        find_instances(["mine"])


def test_notes_in_a_folder_are_passed_over_but_a_damaged_board_is_not(cli, tmp_path):
    texts = {
        "NOTES.txt": "From the 2019 set.\n---\nseed = 1",
        "LICENSE.txt": "MIT",
        "empty.txt": "",
    }
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
    ran = cli("compare", ".", "--solver", "matroid", "--out", "out", "--json")
    assert ran.status == 0 and "passing over NOTES.txt" in ran.err
    assert [run["instance"] for run in ran.json["runs"]] == ["mine/no.txt", "mine/yes.txt"]
    (tmp_path / "typo.txt").write_text(". . .\n. R x\n. . .")
    assert "error: typo.txt: line 2" in cli("compare", ".", "--out", "out").err
