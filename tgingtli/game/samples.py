"""Small seeded games, and the comparison of the engine with the reference on them."""

from collections import Counter
from itertools import product
from random import Random

from tgingtli.boards.board import Arrow, Board, Color, Direction
from tgingtli.boards.packets import all_sources, trace
from tgingtli.checkers import timed
from tgingtli.game.engine import simulate
from tgingtli.game.replay import game_of, reference_ending
from tgingtli.game.scenario import Placement, Scenario, Stream, Ties
from tgingtli.game.state import state_at

SIDE = 5
PERIODS = (1, 2, 3, 4, 6)


def random_scenario(random: Random, equal_periods: bool) -> Scenario:
    height, width = random.randint(2, SIDE), random.randint(2, SIDE)
    cells = random.sample(list(product(range(height), range(width))), height * width)
    sinks = {Color.RED: cells.pop(), Color.BLUE: cells.pop()}
    arrows = {}
    for row, column in cells:  # mostly inward, or nearly every packet would leave at once
        ways = [d for d in Direction if 0 <= row + d.step[0] < height]
        ways = [d for d in ways if 0 <= column + d.step[1] < width]
        way = random.choice(ways if random.random() < 0.9 else list(Direction))
        arrows[row, column] = Arrow(random.choice(list(sinks)), way)
    placed = [Placement(random.randrange(30), c, arrows[c]) for c in cells[: random.randint(0, 6)]]
    board = Board(height, width, sinks, {cell: arrows[cell] for cell in cells[len(placed) + 1 :]})
    by_end: dict[str, list[Stream]] = {}
    common = random.choice(PERIODS)
    for source in all_sources(board):
        warmup = random.randrange(12)
        early = tuple(sorted(random.sample(range(warmup), random.randint(0, min(warmup, 2)))))
        period = common if equal_periods else random.choice(PERIODS)
        stream = Stream(source, period, warmup, early)
        by_end.setdefault(trace(board, source).end, []).append(stream)
    ends = random.choices(list(by_end), [1 + (end in ("delivered", "loop")) for end in by_end], k=4)
    streams = tuple(random.choice(by_end[end]) for end in ends[: random.randint(2, 4)])
    start, rules = random.randint(0, 12), (random.choice(list(Ties)), random.choice((1, 1, 2, 3)))
    return Scenario(board, streams, start, start + random.randint(1, 12), tuple(placed), *rules)


def first_difference(scenario: Scenario, ticks: range) -> str | None:
    """Where the engine and the reference differ: in the ending, or in the state at a tick."""
    if (ending := simulate(scenario)) != (expected := reference_ending(scenario, 10**12)):
        return f"the engine says {ending}, but the reference says {expected}"
    played = timed.ticks(game_of(scenario))
    for time, (tested, packets) in zip(range(ticks.stop), played, strict=False):
        if time in ticks:
            state = state_at(scenario, time)
            kinds = Counter((p.stream, p.color, p.cell, p.heading, p.due - time) for p in packets)
            if (state.bar, state.packets) != (tested[-1], kinds):
                return f"the states after tick {time} differ"
    return None
