"""Theorems 3.4 and 3.5: two-color games that add up a periodic sum (`docs/reductions.md`).

B  b< b< b< b<      Each term has a top edge, with a blue and a red source. All packets
r^ r< r< r< R       end in the blue sink, and no cell is left for a player to fill.
"""

import json

from tgingtli.boards.board import Arrow, Board, Color, Direction, Side, Source
from tgingtli.checkers.rules import MAX_SIDE
from tgingtli.formulas.formula import Formula
from tgingtli.game.scenario import Scenario, Stream
from tgingtli.game.text import format_scenario
from tgingtli.reductions.periodic_sum import PeriodicSum, to_periodic_sum

FORMAT = 1


def delay(instance: PeriodicSum) -> int:
    """The tick that stands for x = 0, by which a packet from any edge can reach the sink."""
    return min(len(instance.terms) + 2, MAX_SIDE)


def to_game(instance: PeriodicSum, *, negated: bool = False) -> Scenario:
    """At tick `delay + x` the bar is its start plus the sum at x; if `negated`, minus it.

    A term's first packet adds it and its second takes it back. The streams are listed so that
    the game ends alike under both tie rules.
    """
    width = delay(instance)
    turns: list[list[Stream]] = [[], [], [], []]
    for number, (period, residue, value) in enumerate(instance.terms):
        column = 1 + number % (width - 2)
        adds, takes_back = (1, 2) if value > 0 else (0, 3)
        gain = -value if negated else value
        for turn, change in ((adds, gain), (takes_back, -gain)):
            color, travel = (Color.BLUE, column) if change > 0 else (Color.RED, column + 2)
            arrives = residue + (turn == takes_back)
            source = Source(color, Side.TOP, column)
            turns[turn].append(Stream(source, period, width + arrives - travel))
    start = instance.tau - 1 if negated else -instance.floor - 1
    goal = start - instance.floor if negated else start + instance.tau
    return Scenario(_board(width), (*turns[2], *turns[3], *turns[0], *turns[1]), start, goal)


def _board(width: int) -> Board:
    blue, red = Arrow(Color.BLUE, Direction.LEFT), Arrow(Color.RED, Direction.LEFT)
    arrows = {(0, column): blue for column in range(1, width)}
    arrows |= {(1, column): red for column in range(1, width - 1)}
    arrows[1, 0] = Arrow(Color.RED, Direction.UP)
    return Board(2, width, {Color.BLUE: (0, 0), Color.RED: (1, width - 1)}, arrows)


def periodic_sum_text(formula: Formula) -> str:
    """The instance as JSON, a term a line."""
    instance = to_periodic_sum(formula)
    head = {
        "format": FORMAT,
        "problem": "periodic-sum",
        "tau": instance.tau,
        "lambda": instance.floor,
        "horizon": instance.horizon,
        "primes": instance.primes,
    }
    lines = "".join(f' "{key}": {json.dumps(value)},\n' for key, value in head.items())
    terms = ",\n".join(f"  {json.dumps(term._asdict())}" for term in instance.terms)
    return f'{{\n{lines} "terms": [\n{terms}\n ]\n}}\n'


def game_text(formula: Formula, negated: bool) -> str:
    number, yes, no = ("3.5", "lost", "won") if negated else ("3.4", "won", "lost")
    claim = f"Theorem {number}: {yes} if the formula is satisfiable, and {no} if not."
    instance = to_periodic_sum(formula)
    key = " ".join(f"{variable}:{prime}" for variable, prime in instance.primes.items())
    comment = (
        f"{claim}\nAt tick {delay(instance)} + x, a variable is true if x is 1 modulo its prime, "
        f"and false if 0.\nvariable:prime {key}"
    )
    return format_scenario(to_game(instance, negated=negated), comment)
