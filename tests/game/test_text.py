"""Scenario files, and the `simulate` command."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tgingtli.boards.board import Color
from tgingtli.cli import simulate_command
from tgingtli.errors import InputError
from tgingtli.game.engine import Ending, Outcome
from tgingtli.game.samples import random_scenario
from tgingtli.game.text import format_scenario, is_scenario, parse_scenario, read_scenario
from tgingtli.problems.layout import LayoutProblem

EXAMPLES = Path(__file__).parents[2] / "examples"
SCENARIO = EXAMPLES / "scenario.toml"
TEXT = SCENARIO.read_text()


@given(st.randoms(use_true_random=True), st.text())
def test_what_is_written_reads_back(random, comment):
    scenario = random_scenario(random, equal_periods=False)
    assert parse_scenario(format_scenario(scenario, comment)) == scenario


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("index = 5", "index = 7", "sources[1].index: off the boundary"),
        ("index = 1", "index = -1", "sources[0].index: off the boundary"),
        ("period = 3 }", "period = 0 }", "sources[0].period: must be at least 1"),
        ("period = 3 }", "period = 0.5 }", "sources[0].period: must be a whole number"),
        ("period = 3 }", "period = true }", "sources[0].period: must be a whole number"),
        (", period = 3 }", " }", "sources[0].period: missing"),
        ("period = 3 }", "peroid = 3 }", "sources[0].peroid: unknown key; did you mean period?"),
        ("warmup = 1", "warmup = -1", "sources[1].warmup: must be at least 0"),
        ("warmup = 1", "warmup = 1, early = [1]", "sources[1].early: must be rising"),
        ("warmup = 1", f"warmup = {10**31}", "sources[1].warmup: must be at most 10^30"),
        ('"left"', '"west"', "sources[0].side: must be one of top"),
        ('"B"', '"G"', "sources[1].color: the board has no green sink"),
        ("[3, 5]", "[1, 3]", "placements[0].cell: (1, 3) is filled by an arrow"),
        ("[3, 5]", "[3, 1]", "placements[0].cell: (3, 1) is filled by a sink"),
        ("[3, 5]", "[5, 3]", "placements[0].cell: off the 5x7 board"),
        ("[3, 5]", "[3]", "placements[0].cell: must be [row, column]"),
        ('"b<" },', '"b<" }, { time = 1, cell = [3, 5], arrow = "r<" }', "placements[1].cell"),
        ('"b<"', '"b"', "placements[0].arrow: must be a color and"),
        ("time = 9", "time = -9", "placements[0].time: must be at least 0"),
        ("goal = 10", "goal = 3", "bar.goal: must be at least 4"),
        ("start = 3, ", "", "bar.start: missing"),
        ("format = 1", "format = 2", "format: must be the number 1"),
        ("format = 1", "speed = 2", "speed: unknown key"),
        ("format = 1", "pace = 0", "pace: must be at least 1"),
        ("format = 1", 'ties = "sum"', "ties: must be"),
        ("format = 1", "level = 1", "sources[0].period: a level sets it"),
        ("warmup = 1", "appears = 1", "sources[1].appears: goes with level"),
        ("format = 1", "format = " + "9" * 5000, "too long"),
        ("format = 1", "format = " + "[" * 5000, "nested too deeply"),
        ("format = 1", "format 1", "not TOML"),
        ("rv", "rx", "board: line 16, column 11: unknown cell 'x'"),
        ("board =", "[[more]]\nboard =", "board: TOML reads it as part of 'more'"),
    ],
)
def test_a_fault_names_its_field(cli, old, new, message):
    text = TEXT.replace(old, new)
    assert text != TEXT and is_scenario(text)
    ran = cli("simulate", "-", stdin=text.encode())
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err


@given(st.integers(0, len(TEXT)), st.integers(0, 12), st.text("[]{}=,\"'\n-.0a", max_size=3))
def test_a_damaged_file_is_read_or_refused(at, lost, put):
    try:
        scenario = parse_scenario(TEXT[:at] + put + TEXT[at + lost :], "file")
    except InputError as error:
        assert str(error).startswith("file: ")
    else:
        assert parse_scenario(format_scenario(scenario)) == scenario


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_files_as_people_save_them(tmp_path, encoding):
    typed = TEXT.replace("\n", " \r\n").replace('"R"', '"Red"').replace(" = ", "\xa0=\t")
    (tmp_path / "game").write_bytes(typed.encode(encoding))
    assert read_scenario(tmp_path / "game") == parse_scenario(TEXT)


def test_boards_and_certificates_are_not_scenarios():
    assert not any(map(is_scenario, ("# goal = 3\n. R r>", '{\n"format": 1\n}', "", "[1]")))


def test_only_streams_that_cross_a_free_cell_are_steered():
    edges = [{"color": c, "side": "left", "index": i} for c, i in ("R0", "B0", "R1", "R2")]
    sources = ", ".join(
        '{{ color = "{color}", side = "{side}", index = {index}, period = 1 }}'.format(**edge)
        for edge in edges
    )
    game = parse_scenario(
        f'bar = {{ start = 0, goal = 1 }}\nsources = [{sources}]\nboard = ["r> r< .", "B . .", '
        '"r> r> R"]\nplacements = [{ time = 3, cell = [0, 2], arrow = "bv" }]'
    )
    assert LayoutProblem.of(game).sources == ((Color.BLUE, "left", 0),)
    assert LayoutProblem.of(game).board == game.board
    assert game.unsteerable() == (game.streams[0], *game.streams[2:])


@pytest.mark.parametrize(
    ("words", "outcome", "time", "replayed"),
    [
        (["scenario.toml"], "win", 23, True),
        (["scenario.toml", "--replay", "0"], "win", 23, False),
        (["level.toml", "--replay", "0"], "win", 26_145, False),
        (["ties.toml"], "endless", None, True),
        (["endless.toml"], "endless", None, True),
        (["endless.toml", "--replay", "100"], "endless", None, False),
        (["contradiction.toml"], "loss", 7, True),
        (["contradiction.toml", "--ties", "each"], "win", 6, True),
        (["ties.toml", "--ties", "each"], "win", 2, True),
    ],
)
def test_the_examples(cli, words, outcome, time, replayed):
    ran = cli("simulate", EXAMPLES / words[0], *words[1:], "--json")
    assert ran.status == 0
    assert (ran.json["outcome"], ran.json["time"], ran.json["replayed"]) == (
        outcome,
        time,
        replayed,
    )


@pytest.mark.parametrize("tick", ["10^18", "1e18", "1,000,000,000,000,000,000", str(10**18)])
def test_the_state_at_a_late_tick(cli, tick):
    state = cli("simulate", EXAMPLES / "endless.toml", "--at", tick, "--json").json["state"]
    assert (state["time"], state["bar"]) == (10**18, 1)
    assert sum(packet["count"] for packet in state["packets"]) == 10**18 // 3 + 1


def test_undecided_exits_3(cli):
    text = TEXT.replace("period = 3 }", "period = 4 }")
    ran = cli("simulate", "-", "--budget", 0, "--json", stdin=text.encode())
    assert (ran.status, ran.json["outcome"], ran.json["time"]) == (3, "undecided", None)


@pytest.mark.parametrize(
    "lie", [Ending(Outcome.WIN, 22, 10), Ending(Outcome.LOSS, 40, -1), Ending(Outcome.ENDLESS)]
)
def test_a_wrong_engine_is_caught(cli, monkeypatch, lie):
    monkeypatch.setattr(simulate_command, "simulate", lambda *_, **__: lie)
    ran = cli("simulate", SCENARIO)
    assert (ran.status, ran.out) == (1, "")
    assert "DISAGREEMENT" in ran.err


def test_a_layout_replaces_the_placements(cli):
    board = str(parse_scenario(TEXT).board)
    assert cli("simulate", SCENARIO, "--layout", "-", stdin=board.encode()).out.startswith(
        "endless"
    )
    changed = cli("simulate", SCENARIO, "--layout", "-", stdin=board.replace("rv", "r^").encode())
    assert changed.status == 2 and "must keep" in changed.err
