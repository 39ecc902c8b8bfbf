"""How often the interval holds the true mean. `pytest -s` prints the figures of docs/compare.md."""

import numpy as np
import pytest

from tgingtli.comparison import statistics

LIMIT, RACES = 10, 200
SOLVERS = {
    "log-normal times (sigma 1.3), far from the limit": (0.002, 1.3, 0),
    "log-normal times (sigma 2), of which a tenth pass the limit": (0.77, 2, 0),
    "log-normal times (sigma 1.3) about 0.1 s, and a tenth time out regardless": (0.1, 1.3, 0.1),
    "all about 0.02 s, but a tenth time out": (0.02, 0.3, 0.1),
}
"""The median time, the deviation of its logarithm, and the share of time-outs besides."""


def scores(random, size, median, sigma, stuck):
    times = random.lognormal(np.log(median), sigma, size)
    return np.where((times > LIMIT) | (random.random(size) < stuck), 2 * LIMIT, times)


@pytest.mark.parametrize("solver", SOLVERS)
def test_the_interval_holds_the_true_mean(solver, monkeypatch):
    monkeypatch.setattr(statistics, "DRAWS", 400)
    random, coverage = np.random.default_rng(0), {}
    truth = scores(random, 400_000, *SOLVERS[solver]).mean()
    for size in (1, 10, statistics.ENOUGH):
        samples = scores(random, (RACES, size), *SOLVERS[solver])
        low, high = np.transpose([statistics.interval(sample, LIMIT) for sample in samples])
        coverage[size] = np.mean((low <= truth) & (truth <= high))
    print(f"\n| {solver} |", *(f"{share:.0%} |" for share in coverage.values()))
    assert min(coverage[1], coverage[statistics.ENOUGH]) >= 0.92
    assert coverage[10] >= 0.92 or solver.startswith("all about")
    assert np.median(high / low) < 12


def test_times_that_are_alike_give_a_narrow_interval_but_never_a_point():
    low, high = statistics.interval([0.02] * 24, LIMIT)
    assert 0.019 < low < 0.02 < high < 0.022
    assert statistics.interval([2 * LIMIT] * 10, LIMIT)[0] < 15
