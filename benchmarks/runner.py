"""What the runner adds to a run, and whether its memory grows."""

import csv
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from benchmarks.ratio import Ratio
from tgingtli.running.family import descendants
from tgingtli.running.meter import MB
from tgingtli.running.session import open_runner
from tgingtli.running.task import Call, Limits

WORKERS = 2
TINY_BOARD = ". . .\n. R .\n. . .\n"


@dataclass(frozen=True)
class _Command:
    """The cost of one whole `compare`, from the interpreter's start to the report."""

    overhead: float
    """The workers' seconds, for each run, that did not go into encoding, solving or checking."""
    peak_mb: float
    """Of the process that hands out the runs and stores them."""


def _compare(runs: int) -> _Command:
    with TemporaryDirectory() as folder:
        Path(folder, "board.txt").write_text(TINY_BOARD)
        words = f"compare board.txt --solver matroid --seeds {runs} --jobs {WORKERS} --out out"
        command = [sys.executable, "-m", "tgingtli", *words.split()]
        started = time.perf_counter()
        with (
            Path(folder, "log").open("w") as log,
            subprocess.Popen(command, cwd=folder, stdout=log, stderr=log) as process,
        ):
            _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - started
        if status:
            raise RuntimeError(Path(folder, "log").read_text())
        with Path(folder, "out", "runs.csv").open() as rows:
            work = sum(
                float(row["seconds"]) + float(row["check_seconds"]) for row in csv.DictReader(rows)
            )
    return _Command((WORKERS * wall - work) / runs, usage.ru_maxrss * 1024 / MB)


def _runner_mb(*counts: int) -> list[float]:
    """The resident memory of a runner with a store, and of its workers, after so many tasks."""
    sizes, this = [], psutil.Process()
    with TemporaryDirectory() as folder, open_runner(WORKERS, folder) as runner:
        idle = (Call({"idle": number}, dict, Limits()) for number in range(max(counts)))
        for count, _ in enumerate(runner.run(idle), 1):
            if count in counts:
                sizes.append(sum(p.memory_info().rss for p in (this, *descendants(this))) / MB)
    return sizes


def measure() -> Iterator[Ratio]:
    few, many = _compare(1_000), _compare(10_000)
    yield Ratio("overhead of a run in compare, against 25 ms", many.overhead * 1000, 25, 1, "ms")
    early, late = _runner_mb(1_000, 10_000)
    yield Ratio("the runner's memory after 10,000 runs, against 1,000", late, early, 1.02, "MB")
    what = "peak memory of compare with its report, 10,000 runs against 1,000"
    yield Ratio(what, many.peak_mb, few.peak_mb, 1.25, "MB")
