"""Lemmas 3.1 and 3.2: the state at any time, and the outcome for equal periods.

Membership in a complexity class cannot be run. What can is the algorithm that each proof rests on.
"""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate
from math import lcm
from random import Random

from tgingtli.claims.entry import (
    Assumption,
    Context,
    Entry,
    Figure,
    Finding,
    Repair,
    Strength,
    expect,
)
from tgingtli.game import levels
from tgingtli.game.engine import Outcome, simulate
from tgingtli.game.replay import reference_ending
from tgingtli.game.samples import PERIODS, SIDE, first_difference, random_scenario
from tgingtli.game.scenario import Scenario, Ties
from tgingtli.game.state import state_at
from tgingtli.game.text import format_scenario, parse_scenario
from tgingtli.pictures.scenarios import scenario_svg

GAMES = 120
TICKS = range(3, 100, 16)
LATE = 10**18
REFERENCE = "checkers/timed.py, as a statement of the rules"
SHORT_PLAYS = Assumption(
    "short plays",
    "Division gives the state at any tick, as in the paper, and a game that can be won can be won "
    "at ticks of polynomially many bits, which the paper omits; proved in docs/complexity.md.",
)

_HOARD = """
bar = { start = 0, goal = 40 }
sources = [{ color = "R", side = "left", index = 0, period = 1 }]
placements = [{ time = 1000, cell = [1, 1], arrow = "rv" }]
board = ["r> . rv", "r^ . r<", ". R ."]
"""


def examine_3_1(context: Context) -> Entry:
    games, summary = _compare(context, equal_periods=False)
    for game in games:
        far, near = (_growth(game, time) for time in (LATE, 1000))
        expect(far == near, f"the growth near tick 10^18 is off in\n{format_scenario(game)}")
    return Entry(
        Strength.ARGUED,
        f"all sizes; the state at any time tested to {SIDE}x{SIDE}",
        (
            summary,
            "near tick 10^18, the bar and the number of packets grow as they do near tick 1,000",
        ),
        (REFERENCE,),
        (_warm_up(),),
        rests_on=(SHORT_PLAYS,),
        repair=Repair("bound the length of the guessed times"),
    )


def examine_3_2(context: Context) -> Entry:
    _, summary = _compare(context, equal_periods=True)
    return Entry(
        Strength.TESTED,
        f"simulation with equal periods, on boards to {SIDE}x{SIDE}",
        (
            summary,
            "with equal periods the engine needs no budget: it walks one period between events",
            "membership in NP also needs short placement times, as docs/complexity.md proves",
        ),
        (REFERENCE,),
        (_hoard(),),
        repair=Repair("keep count of the packets in each loop", "arrows are placed during play"),
    )


def _compare(context: Context, equal_periods: bool) -> tuple[list[Scenario], str]:
    random = Random(context.plan.seed)
    games = [random_scenario(random, equal_periods) for _ in range(GAMES)]
    for game in games:
        difference = first_difference(game, TICKS)
        expect(not difference, f"{difference}, in\n{format_scenario(game)}")
    netted = sum(game.ties == Ties.NET for game in games)
    tally = Counter(simulate(game).outcome for game in games)
    return games, (
        f"on {GAMES} random games with {'equal' if equal_periods else 'mixed'} periods up to "
        f"{max(PERIODS)} ({tally[Outcome.WIN]} won, {tally[Outcome.LOSS]} lost, "
        f"{tally[Outcome.ENDLESS]} endless), skipping ahead gives the same ending as playing "
        f"every tick, and the same bar and packets at {len(TICKS)} ticks of each; "
        f"ties are netted in {netted}, and counted packet by packet in {GAMES - netted}"
    )


def _growth(game: Scenario, time: int) -> tuple[int, int]:
    """Of the bar and of the number of packets, over a common period."""
    first, last = state_at(game, time), state_at(game, time + lcm(*PERIODS))
    return last.bar - first.bar, sum(last.packets.values()) - sum(first.packets.values())


def _hoard() -> Finding:
    early = parse_scenario(_HOARD)
    expect(simulate(early) == reference_ending(early), "the engine and the reference differ")
    late = replace(early, placements=(early.placements[0]._replace(time=LATE),))
    ending, untouched = simulate(late), simulate(replace(early, placements=()))
    expect(ending.outcome is Outcome.WIN, "opening the loop does not win")
    return Finding(
        "Loops do matter to the bar, once a placement opens one",
        "Lemma 3.2's proof sets cycles of arrows aside, since they do not affect the bar. That is "
        "true within a phase only: a loop may cross a free cell, and an arrow placed there lets "
        f"out all that it has collected. Left alone, this game is {untouched}. With the arrow "
        f"placed at tick 10^18 it is a {ending}, when the bar leaps from {late.start} to "
        f"{ending.bar}. The lemma stands, provided that skipping a phase keeps count of the "
        "packets in each loop, as the state of Lemma 3.1 does.",
        (Figure("The dashed arrow opens the loop.", scenario_svg(late)),),
        {"scenario": format_scenario(late), "time": ending.time, "bar": ending.bar},
    )


def _steady(gaps: list[Fraction], period: Fraction) -> tuple[float, int]:
    """When the first gap of the final period begins, and how many packets come before then."""
    times = list(accumulate(gaps, initial=Fraction(levels.FIRST_EMISSION, 1000)))
    return float(times[gaps.index(period)]), gaps.index(period)


def _warm_up() -> Finding:
    half, described = Fraction(1, 2), [Fraction(gap, 1000) for gap in range(2000, 499, -1)]
    paper, exact = _steady(described, half), _steady(described[1:], half)
    gap, gaps = 2.0, []
    while gap > 0.5:  # the game's own test, in the doubles that JavaScript uses
        gap -= 0.001
        gaps.append(Fraction(round(gap * 1000), 1000))
    doubles, stated = _steady(gaps, gaps[-1]), (1881.25, 1500)
    later = [(seconds + 0.5, packets + 1) for seconds, packets in (paper, exact)]
    expect(stated not in (paper, exact, doubles, *later), "the stated warm-up is right after all")
    readings = {"stated": stated, "described": paper, "code": exact, "code in doubles": doubles}
    return Finding(
        "The stated warm-up fits neither the paper's description nor the game",
        f"Section 3.1 gives {stated[0]} s and {stated[1]} packets. By its own description (5 s, "
        f"then gaps of 2 s, 1.999 s, ...), periodic emission begins at {paper[0]} s, after "
        f"{paper[1]} packets; counting the first gap of 0.5 s too gives {later[0][0]} s, but "
        f"{later[0][1]} packets. The game's code cuts the gap before using it, so the first is "
        f"1.999 s: {exact[0]} s and {exact[1]} packets in exact arithmetic. In floating point, as "
        f"it runs, the gap is still just above 0.5 then and is cut once more: the final period is "
        f"{float(gaps[-1])} s, from {doubles[0]} s, after {doubles[1]} packets. No theorem depends "
        "on these numbers.",
        witness={name: {"seconds": s, "packets": n} for name, (s, n) in readings.items()},
    )
