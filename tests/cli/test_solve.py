"""`solve` with scenarios, given sources, counts and proofs, as a user meets it."""

import sys

import pytest
from board_cases import ROOT
from direct_cases import PUZZLE, SHUT_IN, TINY, InProcess, run

from tgingtli.boards.board import board_with_sinks
from tgingtli.boards.sources import sources_on
from tgingtli.errors import InputError
from tgingtli.problems import proofs
from tgingtli.problems.layout import LayoutProblem
from tgingtli.running.task import Failure
from tgingtli.solving import counting
from tgingtli.solving import layouts as solution

EXAMPLES = ROOT / "examples"
DETOUR = b". . . .\n. G R .\n"


@pytest.fixture
def no_pool(monkeypatch):
    for module in (solution, counting):
        monkeypatch.setattr(module, "open_pool", lambda *_: InProcess())


def test_a_count_in_worker_processes(cli, tmp_path):
    ran = cli("solve", EXAMPLES / "tiny.txt", "--count", "--json", "--out", tmp_path / "c.json")
    assert (ran.status, ran.json["count"], ran.json["fillings"]) == (0, 1265, 1439)
    assert "exactly 1265" in cli("verify", tmp_path).out


def test_a_scenario_says_what_it_leaves_out(cli, no_pool):
    scenario = b"""
        bar = { start = 3, goal = 9 }
        sources = [{ color = "R", side = "top", index = 0, period = 1 },
                   { color = "R", side = "left", index = 1, period = 2 }]
        placements = [{ time = 5, cell = [1, 2], arrow = "r<" }]
        board = '''
        r^ . R
        .  . .
        '''"""
    found = cli("solve", "-", "--json", stdin=scenario).json
    assert (found["verdict"], found["certified"]) == ("sat", True)
    assert found["layout"][0].startswith("r^")
    stream, placement = found["notes"]
    assert stream.endswith("cross no free cell: red from the top, column 0.")
    assert placement.endswith("1 timed placement.")


def test_every_unsat_is_certified_by_the_one_proof(cli, no_pool):
    words = ("--source", "R:top:1", "--source", "green top 1", "--solver", "all", "--json")
    results = cli("solve", "-", *words, stdin=b"G . R").json["results"]
    assert [(r["verdict"], r["status"], r["evidence_from"]) for r in results] == 4 * [
        ("unsat", "certified", "cadical")
    ]


def test_an_obstruction_and_a_proof_are_both_evidence(cli, tmp_path, no_pool):
    cnf, lrat = tmp_path / "b.cnf", tmp_path / "b.lrat"
    found = cli("solve", "-", "--cnf", cnf, "--lrat", lrat, "--json", stdin=b"G . R").json
    assert [result["evidence_from"] for result in found["results"]] == ["matroid", "cadical"]
    assert found["obstruction"]
    assert cli("verify", cnf, lrat).status == 0


def test_the_files_of_an_optimum_are_about_its_bound(cli, tmp_path, monkeypatch, no_pool):
    monkeypatch.setattr(proofs, "MAX_INLINE", 0)
    cnf, lrat, out = tmp_path / "b.cnf", tmp_path / "b.lrat", tmp_path / "out" / "c.json"
    files = ("--cnf", cnf, "--lrat", lrat, "--out", out)
    ran = cli("solve", "-", "--source", "r:left:1", "--fewest-arrows", *files, stdin=DETOUR)
    assert "Is there a layout that adds fewer than 3 arrows?" in ran.out
    assert [path.read_text() for path in out.parent.glob("*.lrat")] == [lrat.read_text()]
    assert cli("verify", cnf, lrat, out).status == 0


def test_a_solvable_board_has_a_cnf_but_no_proof(cli, tmp_path, no_pool):
    cnf, lrat = tmp_path / "b.cnf", tmp_path / "b.lrat"
    ran = cli("solve", EXAMPLES / "tiny.txt", "--cnf", cnf, "--lrat", lrat)
    assert (ran.status, lrat.exists()) == (0, False)
    assert "there is no refutation" in ran.err
    assert cnf.read_text().startswith("c 2 means r^ on (0, 0)\n")


def test_an_ambiguous_puzzle_shows_two_layouts(cli, no_pool):
    ran = cli("solve", EXAMPLES / "tiny.txt", "--unique", "--json")
    assert (ran.status, ran.json["unique"]) == (0, False)
    assert ran.json["layout"] != ran.json["other"]
    assert [step["verdict"] for step in ran.json["follow_ups"]] == ["sat"]


@pytest.mark.parametrize("flags", [(), ("--count",), ("--unique",), ("--fewest-arrows",)])
def test_a_time_limit_exits_3_and_writes_no_certificate(flags, cli, tmp_path, monkeypatch, no_pool):
    monkeypatch.setattr(
        InProcess, "run", lambda _, jobs: ((j, Failure(True, "time")) for j in jobs)
    )
    ran = cli("solve", EXAMPLES / "puzzle.txt", *flags, "--out", tmp_path / "c.json")
    assert (ran.status, list(tmp_path.iterdir())) == (3, [])
    assert ran.out.startswith("unknown, not certified")


def test_a_huge_layout_does_not_flood_a_terminal(cli, monkeypatch, no_pool):
    board = str(board_with_sinks(101, 101, [(5, 5)])).encode()
    assert cli("solve", "-", stdin=board).out.count("\n") > 101
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert "The 101x101 board would flood" in cli("solve", "-", stdin=board).out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("tiny.txt --source red:top:3", "source red:top:3: the top side has the edges 0 to 2"),
        ("tiny.txt --source blue:top:0", "the board has no blue sink"),
        ("tiny.txt --source red:top:-1", "as in red:left:3"),
        ("tiny.txt --source red:up:1", "as in red:left:3"),
        ("scenario.toml --source red:top:1", "a scenario lists its own sources"),
        ("tiny.txt --count --unique", "not allowed with"),
        ("tiny.txt --lrat -", "--lrat needs a file"),
        ("tiny.txt --cnf tiny.txt", "which is the input"),
        ("tiny.txt --cnf same --out same", "which is --out"),
        ("puzzle.txt --encoding traps", "choose from direct, lanes, needs"),
        ("large.txt --encoding direct", "past the limit of 100,000"),
        ("large.txt --cnf large.cnf", "past the limit of 100,000"),
    ],
)
def test_bad_input_is_named_before_any_run(words, message, cli, tmp_path, monkeypatch, no_pool):
    boards = {"tiny": TINY, "puzzle": PUZZLE, "large": board_with_sinks(40, 40, [(5, 5)])}
    for name, board in boards.items():
        (tmp_path / f"{name}.txt").write_text(str(board))
    (tmp_path / "scenario.toml").write_text((EXAMPLES / "scenario.toml").read_text())
    monkeypatch.chdir(tmp_path)
    monkeypatch.delattr(InProcess, "run")
    ran = cli("solve", *words.split())
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err


def test_sources_mean_the_same_however_they_are_given():
    typed = LayoutProblem(SHUT_IN, sources=[" Red, TOP, 3", "g:left:2", ("R", "top", 3)])
    assert typed == LayoutProblem(SHUT_IN, sources=["green:left:2", "r:top:3"])
    assert run(typed).certificate.fields["sources"] == [
        {"color": "G", "side": "left", "index": 2},
        {"color": "R", "side": "top", "index": 3},
    ]
    with pytest.raises(InputError, match="is not a color, a side and a number"):
        sources_on(SHUT_IN, [("R", "top", 1.0)])
