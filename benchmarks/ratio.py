"""What a benchmark module's `measure()` yields."""

import gc
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from timeit import timeit

from tgingtli.running.meter import Meter


@dataclass(frozen=True)
class Ratio:
    """`measured / reference`, which meets its target if it is at most `limit`."""

    what: str
    measured: float
    reference: float
    limit: float
    unit: str = "s"


def measure_group(group: str) -> list[Ratio]:
    return list(import_module(f"benchmarks.{group}").measure())


def run_python(*words: object) -> None:
    """A whole process, which must succeed."""
    subprocess.run([sys.executable, *map(str, words)], check=True, stdout=subprocess.DEVNULL)


def usage(*words: object) -> tuple[float, float]:
    """As `run_python`. Gives the seconds, and the peak megabytes of all its processes together."""
    with subprocess.Popen([sys.executable, *map(str, words)], stdout=subprocess.DEVNULL) as process:
        meter = Meter(process.pid)
        while process.poll() is None:
            meter.sample(rescan=meter.seconds < 0.5)
            time.sleep(0.02)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return meter.seconds, meter.peak_mb


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """The least wall time of some repeats."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def in_turns(*works: Callable[[], object], rounds: int) -> list[float]:
    """The least time of each. They take turns, so that a slow spell of the machine meets all."""
    turns = [list(map(seconds, works)) for _ in range(rounds)]
    return list(map(min, zip(*turns, strict=True)))


def mean_seconds(work: Callable[[], object], passes: int) -> float:
    """For short work that is held against long work: its least time would flatter it."""
    return timeit(work, setup=gc.enable, number=passes) / passes
