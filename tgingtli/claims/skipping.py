"""Lemmas 3.1 and 3.2, and the bound that puts simulation in P^NP.

Membership in a complexity class cannot be run. What can is the algorithm that each proof rests on.
"""

from random import Random

from tgingtli.claims.entry import LEAN_PROOF, Context, Entry, Finding, Kind, Strength, expect
from tgingtli.game.engine import simulate
from tgingtli.game.replay import latest_end
from tgingtli.game.samples import SIDE, first_difference, random_scenario
from tgingtli.game.scenario import Scenario
from tgingtli.game.text import format_scenario

GAMES = 40
_SAMPLE = f"{GAMES} random games on boards to {SIDE}x{SIDE}"
_REFERENCE = ("the rules in checkers/timed.py",)

_GUESSED_TIMES = Finding(
    Kind.GAP,
    "The guessed times are not shown to be short",
    "To put the game in Sigma-2-P, or with one period in NP, the proofs guess when each arrow is "
    "placed and when the game is won. A guess must have polynomially many bits, and nothing in the "
    "text bounds how long a player may have to wait. Waiting can matter, since a loop collects "
    "packets that a later arrow releases. A bound does hold, and Lean proves it as wins_early.",
    "Add that a game that can be won can be won at times of polynomially many bits.",
)


def _games(context: Context, equal_periods: bool) -> list[Scenario]:
    random = Random(context.plan.seed)
    return [random_scenario(random, equal_periods) for _ in range(GAMES)]


def _skip_ahead(context: Context, equal_periods: bool) -> tuple[str]:
    for game in _games(context, equal_periods):
        difference = first_difference(game, range(3, 100, 16))
        expect(not difference, f"{difference}, in\n{format_scenario(game)}")
    return (f"On {_SAMPLE}, skipping ahead gives the states and ending of playing every tick.",)


def examine_3_1(context: Context) -> Entry:
    evidence = _skip_ahead(context, equal_periods=False)
    findings = (_GUESSED_TIMES, _warm_up())
    return Entry(
        Strength.ARGUED, "all sizes", evidence, _REFERENCE, findings, rests_on=(LEAN_PROOF,)
    )


def examine_3_2(context: Context) -> Entry:
    evidence = _skip_ahead(context, equal_periods=True)
    return Entry(Strength.TESTED, _SAMPLE, evidence, _REFERENCE, (_GUESSED_TIMES,))


def examine_simulation(context: Context) -> Entry:
    for game in _games(context, equal_periods=False):
        end = simulate(game).time or 0  # the engine knows nothing of the bound
        expect(end <= latest_end(game), f"the end is past the bound in\n{format_scenario(game)}")
    evidence = (f"Of {_SAMPLE}, none ends later than the bound allows.",)
    return Entry(Strength.ARGUED, "all sizes", evidence, rests_on=(LEAN_PROOF,))


def _warm_up() -> Finding:
    described = range(2000, 499, -1)  # the gaps in milliseconds, after a first packet at 5 s
    paper, code = (
        {"seconds": 5 + sum(gaps) / 1000, "packets": len(gaps)}
        for gaps in (described, described[1:])
    )
    return Finding(
        Kind.REMARK,
        "The length of the real game's warm-up depends on how it is counted",
        f"Section 3.1 gives 1881.25 s and 1500 packets. Its description gives {paper['seconds']} s "
        f"up to the end of the first gap of 0.5 s, with {paper['packets']} packets before then, or "
        "one fewer if the first is not counted. The game's code starts from a gap of 1.999 s, "
        f"which in exact arithmetic gives {code['seconds']} s. No theorem depends on this.",
        witness={"described": paper, "code": code},
    )
