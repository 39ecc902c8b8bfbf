"""Simulation is in P^NP: binary search finds the first tick at which the bar leaves its range."""

from bisect import bisect_left
from functools import cache
from random import Random

from tgingtli.claims.entry import Assumption, Context, Entry, Strength, expect
from tgingtli.game.bar import readings
from tgingtli.game.engine import Outcome, simulate
from tgingtli.game.replay import latest_end
from tgingtli.game.samples import SIDE, random_scenario
from tgingtli.game.scenario import Scenario
from tgingtli.game.state import phases
from tgingtli.game.text import format_scenario

GAMES = 40

PROOF = Assumption(
    "the first-exit proof",
    "The bar first leaves its range, if ever, at a tick of polynomially many bits, and whether it "
    "has by a given tick is in NP; proved in docs/complexity.md.",
)


def by_binary_search(game: Scenario) -> tuple[Outcome, int | None]:
    """The proof's algorithm, with an oracle that tries every guess."""
    stages = list(phases(game))

    @cache
    def exit_at(tick: int) -> Outcome | None:
        """Found from the state of Lemma 3.1, with no look at earlier readings."""
        phase = next(stage for stage in stages if stage.before is None or tick < stage.before)
        once, pulses = phase.arrivals()
        due = [(k, g) for first, p, k, g in pulses if tick >= first and (tick - first) % p == 0]
        arrivals = once.get(tick, []) + due
        before = phase.state(tick).bar - sum(gain for _, gain in arrivals)
        outside = [bar for bar in readings(before, arrivals, game.ties) if not 0 <= bar < game.goal]
        return (Outcome.LOSS if outside[0] < 0 else Outcome.WIN) if outside else None

    ticks = range(latest_end(game) + 1)
    first = bisect_left(ticks, True, key=lambda last: any(map(exit_at, range(last + 1))))
    return (
        (ended, first) if first in ticks and (ended := exit_at(first)) else (Outcome.ENDLESS, None)
    )


def examine(context: Context) -> Entry:
    random = Random(context.plan.seed)
    for _ in range(GAMES):
        game = random_scenario(random, equal_periods=False)
        ending = simulate(game)  # which knows nothing of the proof's bound
        agree = by_binary_search(game) == (ending.outcome, ending.time)
        expect(agree, f"binary search does not find: {ending}, in\n{format_scenario(game)}")
    evidence = (
        f"On {GAMES} random games on boards to {SIDE}x{SIDE}, with placements and either rule for "
        "ties, binary search below the proof's bound finds the engine's outcome and tick."
    )
    return Entry(Strength.ARGUED, "all sizes", (evidence,), rests_on=(PROOF, "3.1"))
