"""The skip-ahead engine, held against the tick-by-tick reference."""

from dataclasses import replace
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tgingtli.boards.board import Arrow, Color, Direction, Side, Source
from tgingtli.boards.text import parse_board
from tgingtli.checkers import timed
from tgingtli.game.bar import Pulse, Span, readings
from tgingtli.game.engine import Ending, Outcome, simulate
from tgingtli.game.levels import real_level, real_stream
from tgingtli.game.replay import game_of, replay
from tgingtli.game.samples import first_difference, random_scenario
from tgingtli.game.scenario import Placement, Scenario, Stream, Ties
from tgingtli.game.sieve import sieve
from tgingtli.game.state import state_at
from tgingtli.game.walk import walk

LATE = 10**18
RED, BLUE = (Source(color, Side.LEFT, 0) for color in (Color.RED, Color.BLUE))
AT_ONCE = parse_board("R B")  # red gains, and blue does damage, at the tick of emission
LOOP = parse_board(["r> . rv", "r^ . r<", ". R ."])
DOWN = Arrow(Color.RED, Direction.DOWN)


def both(scenario):
    ending = simulate(scenario)
    assert replay(scenario, ending.time) == ending
    return ending.outcome, ending.time, ending.bar


@settings(max_examples=150)
@given(st.randoms(use_true_random=True), st.booleans())
def test_engine_and_reference_agree(random, equal_periods):
    assert first_difference(random_scenario(random, equal_periods), range(0, 70, 3)) is None


@st.composite
def spans(draw):
    since, pulses = draw(st.integers(0, 9)), []
    for _ in range(draw(st.integers(1, 3))):
        period, gain = (
            draw(st.sampled_from((1, 2, 3, 4, 5, 6, 9, 10))),
            draw(st.sampled_from((1, -1))),
        )
        for sign in (1, -1)[: draw(st.integers(1, 2))]:  # a pair has no drift
            pulses.append((since + draw(st.integers(0, period - 1)), period, sign * gain))
    numbered = enumerate(draw(st.permutations(pulses)))
    pulses = tuple(Pulse(first, period, k, gain) for k, (first, period, gain) in numbered)
    level, room = (draw(st.integers(0, 3) | st.integers(0, 40)) for _ in range(2))
    before = draw(st.none() | st.integers(since + 1, 200))
    return Span(since, before, level, level + room + 1, pulses, draw(st.sampled_from(Ties)))


def every_tick(span):
    level = span.level
    periods = span.goal + 1 if span.drift else 1
    for time in range(span.since, span.before or span.since + periods * span.period):
        arrivals = [(p.stream, p.gain) for p in span.pulses if (time - p.first) % p.period == 0]
        *_, level = tested = list(readings(level, arrivals, span.ties))
        if min(tested) < 0 or max(tested) >= span.goal:
            return time
    return None


def result(search):
    while True:
        try:
            next(search)
        except StopIteration as found:
            return found.value


@settings(max_examples=300)
@given(spans())
def test_each_search_alone_finds_the_first_end(span):
    assert result(walk(span)) == result(sieve(span)) == every_tick(span)


@pytest.mark.parametrize(("pace", "time"), [(1, 7), (10, 25)])
def test_a_packet_is_in_its_first_cell_when_emitted(pace, time):
    game = Scenario(parse_board(". . R"), (Stream(RED, 100, 5),), 0, 1, pace=pace)
    assert both(game) == (Outcome.WIN, time, 1)


def test_leaving_the_board_takes_a_move_and_zero_is_no_loss():
    game = Scenario(parse_board([". .", "R ."]), (Stream(RED, 10),), 1, 5)
    assert both(game) == (Outcome.LOSS, 12, -1)


@pytest.mark.parametrize(("placed", "outcome"), [(1, Outcome.WIN), (2, Outcome.LOSS)])
def test_an_arrow_turns_packets_that_enter_from_its_tick_on(placed, outcome):
    board, moves = parse_board([". .", ". R"]), (Placement(placed, (0, 1), DOWN),)
    assert both(Scenario(board, (Stream(RED, 50),), 0, 1, moves))[:2] == (outcome, 2)


def test_ties_are_netted_or_counted_in_the_order_of_the_streams():
    game = Scenario(AT_ONCE, (Stream(RED, 1), Stream(BLUE, 1)), 0, 1)
    assert simulate(game) == Ending(Outcome.ENDLESS)
    assert both(replace(game, ties=Ties.EACH)) == (Outcome.WIN, 0, 1)
    swapped = replace(game, ties=Ties.EACH, streams=game.streams[::-1])
    assert both(swapped) == (Outcome.LOSS, 0, -1)


def test_a_netted_bar_may_leap_past_its_goal():
    assert both(Scenario(AT_ONCE, (Stream(RED, 1),) * 3, 0, 2)) == (Outcome.WIN, 0, 3)


def test_equal_periods_need_no_budget_however_late_the_end():
    streams = (Stream(RED, 7), Stream(RED, 7, 3), Stream(BLUE, 7, 5))
    ending = simulate(Scenario(AT_ONCE, streams, 0, LATE), budget=0)
    assert ending == Ending(Outcome.WIN, 7 * (LATE - 2) + 3, LATE)


def test_a_loop_collects_packets_until_it_is_opened():
    game = Scenario(LOOP, (Stream(RED, 1),), 0, LATE, (Placement(LATE, (1, 1), DOWN),))
    assert sum(state_at(game, LATE - 1).packets.values()) == LATE
    assert simulate(game).time == LATE + 6
    assert state_at(game, 2 * LATE).bar == 2 * LATE - 4


def test_large_coprime_periods_with_a_distant_goal():
    p, q, time = 1_000_003, 999_983, 10**12 * 1_000_003
    goal = time // p + time // q + 2
    ending = simulate(Scenario(AT_ONCE, (Stream(RED, p), Stream(RED, q)), 0, goal), budget=1000)
    assert (ending.outcome, ending.time) == (Outcome.WIN, time)


def test_undecided_rather_than_a_guess():
    periods = (1_000_003, 1_000_033, 1_000_037)
    pairs = [(Stream(RED, p, k), Stream(BLUE, p, k + 1)) for k, p in enumerate(periods)]
    game = Scenario(AT_ONCE, sum(pairs, ()), 0, 3)
    assert simulate(game, budget=20_000) == Ending(Outcome.UNDECIDED)
    assert simulate(replace(game, goal=4), budget=20_000) == Ending(Outcome.ENDLESS)


def test_the_real_levels():
    bars = [real_level(level, AT_ONCE, ()) for level in (1, 2, 3, 4, 16)]
    assert [(b.start, b.goal) for b in bars] == [(3, 10), (3, 20), (3, 35), (4, 55), (16, 685)]
    stream = real_stream(RED)
    assert stream.early[:3] == (5000, 6999, 8997)
    assert (len(stream.early), stream.warmup, stream.period) == (1499, 1_878_750, 500)
    assert both(real_level(1, parse_board(". R"), [stream]))[:2] == (Outcome.WIN, 17_179)


def test_a_late_level_outlasts_the_warm_up():
    game = real_level(100, AT_ONCE, [real_stream(RED)])
    assert simulate(game).time == 1_878_750 + (game.goal - game.start - 1500) * 500


def test_the_reference_leaves_its_game_as_it_was():
    game = game_of(Scenario(LOOP, (Stream(RED, 1),), 0, 9, (Placement(9, (1, 1), DOWN),)))
    first, second = ([bar for bar, _ in islice(timed.ticks(game), 20)] for _ in range(2))
    assert first == second != [[0]] * 20
