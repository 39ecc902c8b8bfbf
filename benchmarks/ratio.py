"""What a benchmark module's `measure()` yields."""

import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Ratio:
    """`measured / reference`, which meets its target if it is at most `limit`."""

    what: str
    measured: float
    reference: float
    limit: float
    unit: str = "s"


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """The least wall time of some repeats."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)
