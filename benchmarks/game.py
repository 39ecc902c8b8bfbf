"""The engine's time does not depend on how late it looks; the reductions' is linear."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from random import Random

from benchmarks.ratio import Ratio, in_turns, seconds
from tgingtli.formulas.generate import generate
from tgingtli.game.engine import simulate
from tgingtli.game.samples import random_scenario
from tgingtli.game.scenario import Scenario
from tgingtli.game.state import state_at
from tgingtli.reductions.periodic import delay, game_text, periodic_sum_text
from tgingtli.reductions.periodic_sum import to_periodic_sum


def _ending_near(game: Scenario, time: int) -> object:
    return simulate(replace(game, start=time, goal=2 * time))


def _late_against_early(what: str, ask: Callable[[Scenario, int], object], equal: bool) -> Ratio:
    random = Random(0)
    games = [random_scenario(random, equal) for _ in range(500)]

    def ask_all(time: int) -> list[object]:
        return [ask(game, time) for game in games]

    late, early = in_turns(partial(ask_all, 10**18), partial(ask_all, 10**3), rounds=5)
    return Ratio(f"{what} near tick 10^18, against 10^3 (500 games)", late, early, 1.25)


def measure() -> Iterator[Ratio]:
    yield _late_against_early("the state", state_at, equal=False)
    yield _late_against_early("an ending with equal periods", _ending_near, equal=True)
    formulas = generate("random", 300, 1_400), generate("random", 30, 140)
    widths = [delay(to_periodic_sum(formula)) for formula in formulas]
    for name, build in (
        ("periodic-sum", periodic_sum_text),
        ("simulation", partial(game_text, negated=False)),
    ):
        large, small = (
            seconds(partial(build, formula), 7) / width * 10**6
            for formula, width in zip(formulas, widths, strict=True)
        )
        yield Ratio(
            f"reduce --to {name}, a term, 1,400 clauses against 140", large, small, 1.5, "µs"
        )
