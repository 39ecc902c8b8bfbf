"""How far a mean over instances can be relied on. The same values always give the same figures."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

CONFIDENCE = 0.95
DRAWS = 2**12
ENOUGH = 30
"""So many instances show, 19 times in 20, a solver that times out on one in ten."""


def _batches(width: int) -> Iterator[tuple[int, int]]:
    """The shapes of arrays of a modest size, with `DRAWS` rows in all."""
    rows = max(1, 2**16 // width)
    return ((min(rows, DRAWS - done), width) for done in range(0, DRAWS, rows))


def _extremes(sample: NDArray[np.float64], limit: float) -> tuple[float, float]:
    """The least and the greatest score that an instance outside the sample might have.

    Times spread by factors, so they are extrapolated on a logarithmic scale, and further from
    fewer instances. If that comes near the limit, the score may be anything that PAR-2 allows.
    """
    logs, size = np.log(np.maximum(sample, 1e-6)), len(sample)
    if size > 1:
        reach = (2.5 + 10 / (size - 1)) * max(logs.std(ddof=1), 0.1)
        greatest = max(np.exp(logs.mean() + reach), sample.max())
        if greatest < (limit if size >= ENOUGH else limit / 10):
            return min(np.exp(logs.mean() - reach), sample.min()), greatest
    return 0.0, max(2 * limit, sample.max())


def interval(scores: Sequence[float], limit: float) -> tuple[float, float]:
    """A confidence interval for the mean of PAR-2 scores: the Bayesian bootstrap, with one more
    instance that is as fast as can be for the lower end, and as slow for the upper.

    A plain bootstrap never looks beyond the sample, which mostly lacks the few slow instances
    that make much of the mean.
    """
    random, sample = np.random.default_rng(0), np.array(scores, float)
    both = np.array([[extreme, *sample] for extreme in _extremes(sample, limit)]).T
    weights = map(random.standard_exponential, _batches(len(both)))
    means = np.concatenate([w @ both / w.sum(axis=1, keepdims=True) for w in weights])
    tail = (1 - CONFIDENCE) / 2
    return float(np.quantile(means[:, 0], tail)), float(np.quantile(means[:, 1], 1 - tail))


def paired_test(first: Sequence[float], second: Sequence[float]) -> float:
    """The two-sided p-value of the paired permutation test: how often the means lie at least this
    far apart if each pair is swapped or not by the toss of a coin."""
    differences = np.subtract(first, second)
    differences = differences[differences != 0]
    size, seen = len(differences), abs(differences.sum()) * (1 - 1e-9)
    if 2**size <= DRAWS:
        every_way = (np.arange(2**size)[:, None] >> np.arange(size) & 1) * 2 - 1
        return float(np.mean(abs(every_way @ differences) >= seen))
    random = np.random.default_rng(0)
    sums = [random.choice([-1.0, 1.0], shape) @ differences for shape in _batches(size)]
    return (1 + int(np.sum(abs(np.concatenate(sums)) >= seen))) / (1 + DRAWS)
