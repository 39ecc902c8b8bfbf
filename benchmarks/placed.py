"""Boards with arrows already down against empty ones, as whole processes."""

import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from benchmarks.ratio import Ratio
from tgingtli.boards.board import Board
from tgingtli.boards.placed import crowded, looping, scattered, shut_in, spread

SEEDS = range(3)


def _solve(board: Board, verdict: str = "sat", *flags: str) -> tuple[float, float]:
    """The seconds that `solve` takes, and the most megabytes that its processes held together."""
    with TemporaryDirectory() as folder:
        given, printed = Path(folder, "board.txt"), Path(folder, "printed")
        given.write_text(f"{board}\n")
        command = [sys.executable, "-m", "tgingtli", "solve", str(given), *flags]
        with printed.open("w") as out:
            started, most = time.perf_counter(), 0
            solve = psutil.Popen(command, stdout=out)
            while solve.poll() is None:
                with suppress(psutil.Error):
                    family = [solve, *solve.children(True)]
                    most = max(most, sum(process.memory_info().rss for process in family))
                with suppress(psutil.TimeoutExpired):
                    solve.wait(0.02)
            seconds = time.perf_counter() - started
        if not printed.read_text().startswith(f"{verdict}, certified"):
            raise RuntimeError(f"a {board.size} board was not certified {verdict}")
    return seconds, most / 2**20


def _placed(side: int, arrows: int) -> tuple[float, float]:
    """The mean time and the most memory, over some random boards."""
    runs = [_solve(scattered(spread(side), arrows, seed)) for seed in SEEDS]
    return sum(seconds for seconds, _ in runs) / len(runs), max(memory for _, memory in runs)


def _empty(side: int, *flags: str) -> float:
    return sum(_solve(spread(side), "sat", *flags)[0] for _ in SEEDS) / len(SEEDS)


def measure() -> Iterator[Ratio]:
    for side, arrows in ((12, 20), (24, 30)):
        what = f"{side}x{side} with {arrows} arrows down, against CaDiCaL on it empty"
        yield Ratio(what, _placed(side, arrows)[0], _empty(side, "--solver", "cadical"), 2)
    empty, against = _empty(1000), "against an empty 1000x1000 board"
    yield Ratio(f"100x100 with 100 arrows down, {against}", _placed(100, 100)[0], empty, 1)
    flawed = (spoil(scattered(spread(100), 100, 0)) for spoil in (shut_in, looping, crowded))
    slowest = max(_solve(board, "unsat")[0] for board in flawed)
    yield Ratio(f"the slowest of three local flaws on 100x100, {against}", slowest, empty, 1)
    seconds, memory = _placed(300, 100)
    yield Ratio(f"300x300 with 100 arrows down, {against}", seconds, empty, 3)
    yield Ratio("its memory, against 1 GB", memory, 1024, 1, "MB")
    seconds, memory = _placed(1000, 1000)
    yield Ratio("1000x1000 with 1,000 arrows down, against the default time limit", seconds, 60, 1)
    yield Ratio("its memory, against the default limit", memory, 4096, 1, "MB")
