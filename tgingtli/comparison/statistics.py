"""How far a mean over instances can be relied on. The same values always give the same figures."""

from collections.abc import Iterator, Sequence

import numpy as np

CONFIDENCE = 0.95
DRAWS = 2**12


def _batches(width: int) -> Iterator[tuple[int, int]]:
    """The shapes of arrays of a modest size, with `DRAWS` rows in all."""
    rows = max(1, 2**16 // width)
    return ((min(rows, DRAWS - done), width) for done in range(0, DRAWS, rows))


def interval(values: Sequence[float]) -> tuple[float, float]:
    """The percentile bootstrap's confidence interval for the mean."""
    random, sample = np.random.default_rng(0), np.array(values)
    means = [random.choice(sample, shape).mean(axis=1) for shape in _batches(len(sample))]
    low, high = np.quantile(np.concatenate(means), [(1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2])
    return float(low), float(high)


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
