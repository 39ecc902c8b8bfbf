"""The timed game of `Statement/Game.lean` is that of `checkers/timed.py`."""

import json
from collections import Counter
from itertools import islice
from pathlib import Path
from random import Random

from tgingtli.checkers import timed
from tgingtli.checkers.rules import enter
from tgingtli.formal import lean, toolchain
from tgingtli.game.replay import game_of
from tgingtli.game.samples import random_scenario

COLORS, WAYS = "RB", "^v<>"


def line_of(game):
    grid = game.grid
    groups = [(grid.height, grid.width, game.start, game.goal, game.pace, int(game.netted))]
    groups += [(0, *cell) for cell in sorted(grid.sinks, key=lambda c: COLORS.index(grid.sinks[c]))]
    placed = [(0, cell, arrow) for cell, arrow in grid.arrows.items()]
    for tag, arrows in ((1, placed), (2, game.placements)):
        groups += [(tag, t, *cell, COLORS.index(c), WAYS.index(w)) for t, cell, (c, w) in arrows]
    for stream in game.streams:
        color, *edge = stream.source
        cell, way = enter(grid, *edge)
        timing = stream.period, stream.warmup, *stream.early
        groups.append((3, COLORS.index(color), *cell, WAYS.index(way), *timing))
    return ";".join(" ".join(map(str, group)) for group in groups) + "\n"


def played(game):
    tests = [tested for tested, _ in islice(timed.ticks(game), 40)]
    verdicts = (timed.verdict(game, tested) for tested in tests)
    ending = next(([tick, found[0]] for tick, found in enumerate(verdicts) if found), None)
    return [ending, [tests[tick - 1][-1] for tick in (10, 20, 40)]]


def test_random_plays_end_alike(tmp_path):
    random = Random(0)
    games = [game_of(random_scenario(random, equal_periods=k % 2)) for k in range(60)]
    (tmp_path / "games").write_text("".join(map(line_of, games)))
    script = Path(__file__).with_name("Game.lean")
    with lean.workspace(toolchain.find_lake()) as space:
        space.run("build", "Tgingtli.Statement.Game")
        printed = space.run("env", "lean", "--run", str(script), str(tmp_path / "games"))
    expected = list(map(played, games))
    assert list(map(json.loads, printed.splitlines())) == expected
    outcomes = Counter(ending and ending[1] for ending, _ in expected)
    assert min(outcomes[outcome] for outcome in ("win", "loss", None)) >= 3
