"""Problems with few free cells, and a brute force over them that shares no code with the rest."""

from collections import defaultdict
from dataclasses import replace
from functools import cache
from itertools import product
from random import Random

import pytest
from board_cases import ROOT, WAYS, layout_of

from tgingtli.backends import SOLVERS, find_backend
from tgingtli.boards.board import Arrow, Direction, board_with_sinks
from tgingtli.boards.packets import Goal, all_sources
from tgingtli.boards.text import parse_board, read_board
from tgingtli.problems.layout import LayoutProblem
from tgingtli.running.task import Done
from tgingtli.solving.job import Job

PUZZLE, TINY, SHUT_IN = (
    read_board(ROOT / "examples" / f"{name}.txt") for name in ("puzzle", "tiny", "unsolvable")
)

every_goal = pytest.mark.parametrize("goal", Goal)
every_solver = pytest.mark.parametrize("solver", SOLVERS)


class InProcess:
    """A runner with no pool and no limits."""

    def __enter__(self):
        return self

    def __exit__(self, *_):
        pass

    def run(self, tasks):
        return ((task, Done(task.run(), firsthand=True)) for task in tasks)


def run(problem, solver="cadical", encoding="direct"):
    return Job(problem, find_backend(solver), encoding).execute()


def path(board, arrows, source):
    """A packet's states, and how it ends."""
    color, side, index = source
    cell, way = {
        "top": ((0, index), "v"),
        "bottom": ((board.height - 1, index), "^"),
        "left": ((index, 0), ">"),
        "right": ((index, board.width - 1), "<"),
    }[side]
    states = []
    while (cell, way) not in states:
        states.append((cell, way))
        if cell == board.sinks[color]:
            return tuple(states), "delivered"
        inside = 0 <= cell[0] < board.height and 0 <= cell[1] < board.width
        if cell in board.sinks.values() or not inside:
            return tuple(states), "damage"
        if cell in arrows and arrows[cell][0] == color:
            way = str(arrows[cell][1])
        cell = cell[0] + WAYS[way][0], cell[1] + WAYS[way][1]
    return (*states, (cell, way)), "loop"


def paths(problem, arrows):
    """Every packet's path, or None if one misses the goal."""
    allowed = ("delivered", "loop") if problem.goal == "damage-free" else ("delivered",)
    found = []
    for source in all_sources(problem.board) if problem.sources is None else problem.sources:
        states, end = path(problem.board, arrows, source)
        if end not in allowed:
            return None
        found.append(states)
    return tuple(found)


def fillings(board):
    free = list(board.free_cells())
    contents = [None, *(Arrow(color, way) for color in board.sinks for way in Direction)]
    for choice in product(contents, repeat=len(free)):
        yield {cell: arrow for cell, arrow in zip(free, choice, strict=True) if arrow}


@cache
def brute_force(problem):
    """The fillings that meet the goal, grouped by the paths that they give."""
    groups = defaultdict(list)
    for added in fillings(problem.board):
        if (found := paths(problem, {**problem.board.arrows, **added})) is not None:
            groups[found].append(added)
    return dict(groups)


def fewest(problem):
    return min(len(added) for group in brute_force(problem).values() for added in group)


def _random_arrow(board, random):
    return Arrow(random.choice(list(board.sinks)), random.choice(list(Direction)))


def _given_sources(random, goal):
    """Random arrows, with sources that mostly could meet the goal."""
    colors, height, width = random.randint(1, 3), random.randint(2, 4), random.randint(3, 4)
    board = board_with_sinks(
        height, width, random.sample(list(product(range(height), range(width))), colors)
    )
    full = board.with_arrows({cell: _random_arrow(board, random) for cell in board.free_cells()})
    sources = all_sources(board)
    good = [s for s in sources if paths(LayoutProblem(full, goal, (s,)), full.arrows)]
    chosen = random.sample(good, min(len(good), random.randint(1, 6)))
    chosen += random.sample(sources, random.randint(0, 1))
    return LayoutProblem(_opened(full, random), goal, tuple(chosen))


def _all_sources(random, goal):
    """A perfect layout, perhaps with one arrow spoiled."""
    full = layout_of(run(LayoutProblem(random.choice([TINY, PUZZLE]))))
    spoiled = random.sample(sorted(full.arrows), random.randint(0, 1))
    full = full.with_arrows({cell: _random_arrow(full, random) for cell in spoiled})
    full = replace(full, arrows=dict.fromkeys(full.free_cells(), Arrow("R", "^")) | full.arrows)
    return LayoutProblem(_opened(parse_board(full.rows()), random), goal)


def _opened(full, random):
    free = {1: 4, 2: 3, 3: 2}[len(full.sinks)]
    kept = random.sample(sorted(full.arrows), max(len(full.arrows) - free, 0))
    return replace(full, arrows={cell: full.arrows[cell] for cell in kept})


@cache
def problems(goal, count=40):
    random = Random(str(goal))
    makers = [_given_sources] * 3 + [_all_sources]
    return [makers[k % 4](random, Goal(goal)) for k in range(count)]
