"""Attempts to win the game of an unsatisfiable formula, for Theorem 2.2."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice, product
from random import Random

from tgingtli.checkers import timed
from tgingtli.claims.entry import Figure, Finding, expect
from tgingtli.formulas.formula import COLORS
from tgingtli.game.engine import Outcome, simulate
from tgingtli.game.replay import game_of, replay
from tgingtli.game.scenario import Placement, Scenario, Ties
from tgingtli.reductions import gadgets
from tgingtli.reductions.floorplan import Floorplan
from tgingtli.reductions.gadget_pictures import gadget_picture
from tgingtli.reductions.game import PERIOD, arrows_for, scenario_on

HOLD = 40
"""For how many ticks the hoarding player leaves the variable gadgets empty."""
PLAYS = 4


def simultaneous_packets(plan: Floorplan) -> Finding:
    game = scenario_on(plan).with_board(plan.board.with_arrows(arrows_for(plan, [])))
    games = {
        (period, ties): replace(
            game, streams=tuple(replace(s, period=period) for s in game.streams), ties=ties
        )
        for period, ties in product((1, PERIOD), Ties)
    }
    endings = {rule: simulate(game) for rule, game in games.items()}
    unlost = [rule for rule, ending in endings.items() if ending.outcome is not Outcome.LOSS]
    expect(unlost == [(1, Ties.EACH)], f"a game with no model is not lost under {unlost}")
    cheat = endings[1, Ties.EACH]
    again = replay(games[1, Ties.EACH], plan.length + 1)
    expect(cheat.outcome is Outcome.WIN and again == cheat, f"the reference denies a {cheat}")
    return Finding(
        "At period 1, Theorem 2.2's construction needs simultaneous packets to be netted",
        "At the paper's unit rate, the second deliveries arrive together with the first damage. "
        "If the bar is tested after each packet and deliveries come first, two streams reach the "
        f"goal: the game of an unsatisfiable formula of {len(plan.slots)} clauses ends in a "
        f"{cheat}. Netted, it ends in a {endings[1, Ties.NET]}. The theorem does not depend on "
        f"the rule, since it leaves the period open. At period {PERIOD}, which `reduce` uses, "
        "deliveries and damage never share a tick, and this game is lost under both rules.",
        witness={
            "clauses": [clause for clause, _ in plan.slots],
            "delay": plan.length,
            "games": [
                {"period": period, "ties": ties, "outcome": ending.outcome, "time": ending.time}
                for (period, ties), ending in endings.items()
            ],
        },
    )


def random_play(plan: Floorplan, literals: Iterable[int], random: Random) -> Scenario:
    """An assignment's arrows, each placed at a random tick, with a bar that outlasts the wait."""
    arrows = arrows_for(plan, literals, random.sample(COLORS, len(COLORS)))
    moves = [Placement(random.randrange(2 * plan.length), *move) for move in arrows.items()]
    return _timed(plan, moves, 6 * plan.length)


def _timed(plan: Floorplan, moves: Iterable[Placement], start: int) -> Scenario:
    game = scenario_on(plan)
    return replace(game, placements=tuple(moves), start=start, goal=start + game.goal - game.start)


def arrows_during_play(plan: Floorplan, seed: int) -> Finding:
    random = Random(seed)
    for _ in range(PLAYS):
        true = [variable for variable in plan.switches if random.getrandbits(1)]
        ending = simulate(random_play(plan, true, random))
        expect(ending.outcome is Outcome.LOSS, f"timed arrows cheat the gadgets: {ending}")
    held = {switch.cell for switch in plan.switches.values()}
    moves = [Placement(HOLD * (cell in held), cell, a) for cell, a in arrows_for(plan, []).items()]
    game = _timed(plan, moves, 2 * HOLD)
    ending = simulate(game)
    expect(ending.outcome is Outcome.LOSS, f"hoarded packets cheat the gadgets: {ending}")
    ticks = islice(timed.ticks(game_of(game)), (ending.time or 0) + 1)
    bars = [tested[-1] for tested, _ in ticks]
    expect(bars[-1] < 0 <= min(bars[:-1]) and max(bars) < game.goal, "the reference denies a loss")
    gain, tick = max((bars[t] - bars[t - 1], t) for t in range(1, len(bars)))
    expect(gain > len(COLORS), "the hoarded packets did not arrive together")
    return Finding(
        "Arrows placed during play break a step of Theorem 2.2's proof, but cannot cheat",
        "The proof says that without a model the loading rate is at most 2. A player can hoard "
        f"packets in a gadget's loop and release them later: after a wait of {HOLD} ticks, "
        f"{gain} packets are delivered in one tick, although the formula is unsatisfiable. That "
        f"game still ends in a {ending}, and {PLAYS} plays with randomly timed arrows are lost "
        "too. The repair is to count totals. Arrows are permanent, and a packet passes a variable "
        "or a clause only by an arrow of its color, so one delivery in each color would give a "
        "model. No packet arrives early, so two colors never lift the bar more than 2 above its "
        "start.",
        figures=(Figure("The clause gadget (ours)", gadget_picture(gadgets.clause())),),
        witness={
            "clauses": [clause for clause, _ in plan.slots],
            "bar": {"start": game.start, "goal": game.goal},
            "placements": [
                {"time": time, "cell": cell, "arrow": color.lower() + way}
                for time, cell, (color, way) in moves
            ],
            "burst": {"time": tick, "gain": gain},
            "outcome": ending.outcome,
            "time": ending.time,
        },
    )
