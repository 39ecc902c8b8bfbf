"""Which proofs depend on how packets that end at one instant are counted."""

from dataclasses import replace

from tgingtli.boards.packets import trace
from tgingtli.claims.entry import Finding, expect
from tgingtli.formulas.formula import Formula
from tgingtli.game.engine import Ending, simulate
from tgingtli.game.replay import replay
from tgingtli.game.scenario import Scenario, Ties
from tgingtli.game.text import format_scenario
from tgingtli.reductions.periodic import to_game
from tgingtli.reductions.periodic_sum import to_periodic_sum

ORDERS = ("gains first", "damage first")


def ordered(game: Scenario, order: str) -> Scenario:
    """The game with the bar tested after each packet, in one of the `ORDERS` or as listed."""
    streams = list(game.streams)
    if order in ORDERS:
        streams.sort(key=lambda stream: trace(game.board, stream.source).end == "delivered")
    return replace(game, ties=Ties.EACH, streams=tuple(streams[:: -1 if order == ORDERS[0] else 1]))


def _played(game: Scenario) -> Ending:
    ending = simulate(game)
    expect(replay(game, ending.time or 0) == ending, "the engine and the reference differ")
    return ending


def ties_finding(formulas: list[Formula], negated: bool) -> Finding:
    """Look for the smallest formula whose game goes wrong packet by packet."""
    wrong = []
    formulas = [formula for formula in formulas if all(formula.clauses)]
    for formula in formulas:
        game = to_game(to_periodic_sum(formula), negated=negated)
        right = simulate(game).outcome
        wrong += [(formula, o, game) for o in ORDERS if simulate(ordered(game, o)).outcome != right]
    expect(wrong, "no formula was found whose game depends on the tie rule")
    formula, order, game = min(wrong, key=lambda found: len(found[2].streams))
    netted, each = _played(game), _played(ordered(game, order))
    counts = [sum(found[1] == name for found in wrong) for name in ORDERS]
    return Finding(
        f"Theorem 3.{5 if negated else 4}'s construction needs simultaneous packets to be netted",
        "The paper does not say what happens when several packets end at one instant. The real "
        "game tests the bar after each. In this construction the packets that add f(x) arrive with "
        f"those that take back f(x - 1), and a partial sum can end the game. For the clauses "
        f"{[list(clause) for clause in formula.clauses]} it is a {netted} if they are netted, "
        f"but a {each} with {order}. Among {len(formulas)} formulas, the outcome is wrong "
        f"for {counts[0]} with {ORDERS[0]} and {counts[1]} with {ORDERS[1]}. The theorem survives "
        "under any order: give each x four ticks, in which the negative terms arrive, the positive "
        "ones arrive, the positive ones are taken back, and the negative ones are. No gain then "
        "meets a damage.",
        witness={"clauses": formula.clauses, "scenario": format_scenario(ordered(game, order))},
    )
