"""`render`: scenarios, paths, obstructions and play-throughs."""

from pathlib import Path
from xml.etree import ElementTree

import pytest
from browser import open_page
from hypothesis import given, settings
from hypothesis import strategies as st

from tgingtli.boards.board import Color
from tgingtli.boards.decide import find_obstruction
from tgingtli.boards.obstruction import InnerLane, Split, explain
from tgingtli.boards.packets import Goal
from tgingtli.boards.reasons import reasons_in
from tgingtli.boards.text import parse_board, read_board
from tgingtli.game.engine import simulate
from tgingtli.game.samples import random_scenario
from tgingtli.game.state import state_at
from tgingtli.pictures.animation import animation_svg
from tgingtli.pictures.obstructions import reasons_svg
from tgingtli.pictures.svg import board_svg
from tgingtli.problems.certificate import new_certificate

EXAMPLES = Path(__file__).parents[2] / "examples"
SCENARIO = EXAMPLES / "scenario.toml"


def found(svg, tag):
    return ElementTree.fromstring(svg).findall(f".//{{*}}{tag}")


def words(svg):
    return "".join(text.text for text in found(svg, "text"))


def test_a_scenario_shows_its_paths_and_its_timing(cli):
    svg = cli("render", SCENARIO, "--out", "-").out
    assert len(found(svg, "polyline")) == 2
    for text in (words(svg), cli("render", SCENARIO).out):
        assert "period 3 from tick 1: delivered" in text
        assert "tick 9: a blue arrow in (3, 5)" in text


@pytest.mark.parametrize(
    ("picture", "command"),
    [("play.svg", [SCENARIO, "--animate"]), ("periodic.svg", [EXAMPLES / "contradiction.toml"])],
)
def test_the_pictures_in_the_docs_are_current(cli, picture, command):
    published = EXAMPLES.parent / "docs" / "pictures" / picture
    assert cli("render", *command, "--out", "-").out == published.read_text()


def test_a_browser_plays_a_play_through(cli, tmp_path):
    cli("render", SCENARIO, "--animate", "--out", tmp_path / "play.svg")
    visible = """seconds => { const svg = document.documentElement;
        svg.pauseAnimations(); svg.setCurrentTime(seconds);
        return [...document.querySelectorAll("text")]
            .filter(text => getComputedStyle(text).visibility == "visible")
            .map(text => text.textContent).filter(text => text.includes(" of 10")) }"""
    with open_page(tmp_path / "play.svg") as page:
        bars = [page.evaluate(visible, seconds) for seconds in (0, 2.1, 6)]
    assert bars == [["3 of 10"], ["2 of 10, at tick 9"], ["10 of 10, at tick 23: won"]]


def test_a_chosen_path(cli):
    ran = cli("render", "-", "--packet", "Red:left:0", stdin=b". rv .\n. . .\n. R .")
    assert [line.split() for line in ran.out.splitlines()[:2]] == [
        ["*", "rv", "."],
        [".", "*", "."],
    ]
    assert "(0,0) (0,1) (1,1) (2,1): delivered" in ran.out


@pytest.mark.parametrize(("goal", "failing"), [("perfect", 5), ("damage-free", 0)])
def test_the_failing_paths(cli, goal, failing):
    svg = cli("render", "-", "--failing", "--goal", goal, "--out", "-", stdin=b"r> r< R").out
    assert len(found(svg, "polyline")) == failing
    assert f"{failing} of 8 packets miss the goal" in words(svg)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--packet", "red:left:5"], "red:left:5: the left side has the edges 0 to 4"),
        (["--packet", "green:left:0"], "has no green sink"),
        (["--packet", "red"], "as in red:left:3"),
        (["--out", "picture.PNG"], "name it picture.svg"),
        (["--until", "5"], "go with --animate"),
        (["--animate", "--since", "24"], "the game is a win at tick 23"),
        (["--animate", "--since", "9", "--until", "8"], "before the first"),
    ],
)
def test_bad_options(cli, options, message):
    ran = cli("render", SCENARIO, *options)
    assert ran.status == 2 and message in ran.err


def test_the_input_is_never_overwritten(cli, tmp_path):
    (board := tmp_path / "board").write_text("R .")
    ran = cli("render", board, "--out", board)
    assert (ran.status, board.read_text()) == (2, "R .") and "which is the input" in ran.err


def test_arrows_that_turn_no_drawn_packet_are_pale(cli):
    ran = cli("render", "-", "--packet", "red:left:0", "--out", "-", stdin=b"bv rv r<\nB R .")
    pale = [group.find("{*}text").text for group in found(ran.out, "g[@opacity]")]
    assert pale == ["B", "R"]


def test_only_a_legible_number_of_failures_is_drawn(cli):
    svg = cli("render", "-", "--failing", "--out", "-", stdin=b"R" + b"." * 9).out
    assert len(found(svg, "polyline")) == 12 and "The first 12 are drawn" in words(svg)


def test_an_obstruction_is_explained_in_the_picture(cli):
    board = read_board(EXAMPLES / "unsolvable.txt")
    obstruction = find_obstruction(board, Goal.PERFECT)
    fields = {"board": board.rows(), "goal": "perfect", "obstruction": obstruction.to_json()}
    certificate = new_certificate("board", "unsat", **fields).text()
    svg = cli("render", "-", "--out", "-", stdin=certificate.encode()).out
    assert explain(board, Goal.PERFECT, obstruction)[0] in words(svg)


def test_a_split_has_a_picture_for_each_case():
    board = parse_board([".....", ".R.G.", ".....", "..B..", "....."])
    leaf = find_obstruction(board, Goal.PERFECT)
    split = Split(InnerLane(Color.BLUE, (Color.RED, Color.GREEN)), leaf, leaf)
    svg = reasons_svg(
        board, Goal.PERFECT, reasons_in({"goal": "perfect", "obstruction": split.to_json()}, board)
    )
    assert len(found(svg, "svg")) == 2
    assert "If blue uses" in words(svg) and "If blue does not use" in words(svg)


def test_a_caption_stays_text():
    svg = board_svg(parse_board("R"), caption="<script>&\x00")
    assert "<script>&" in words(svg) and not found(svg, "script")


@settings(max_examples=30)
@given(st.randoms(use_true_random=True), st.integers(0, 30))
def test_a_play_through_has_sound_timing_and_the_engines_bar(random, since):
    game = random_scenario(random, equal_periods=False)
    ending = simulate(game)
    last = since + 40 if ending.time is None else min(ending.time, since + 40)
    svg = animation_svg(game, min(since, last), last)
    for animation in [*found(svg, "animate"), *found(svg, "animateTransform")]:
        keys = [float(key) for key in animation.get("keyTimes").split(";")]
        assert keys == sorted(keys) and keys[0] == 0 and keys[-1] <= 1
        assert len(keys) == len(animation.get("values").split(";"))
    bars = [text.text for text in found(svg, "text") if f" of {game.goal}" in text.text]
    assert int(bars[-1].split()[0]) == (
        ending.bar if last == ending.time else state_at(game, last).bar
    )


def test_a_play_through_may_start_late_but_not_be_endless(cli):
    endless = ["render", EXAMPLES / "endless.toml", "--animate"]
    assert "1.667e+17" in words(cli(*endless, "--since", "10^18").out)
    assert "1.667e+399" in words(cli(*endless, "--since", "10^400").out)
    assert "play fewer ticks" in cli(*endless, "--until", "10^18").err
