"""Shrinks an instance for as long as it keeps some property."""

from collections.abc import Callable, Sequence
from itertools import islice

from tgingtli.problems.model import Problem

_BATCH = 4


def shrink(
    instance: Problem, keeps: Callable[[Sequence[Problem]], list[bool]], budget: int
) -> tuple[Problem, bool]:
    """The smallest instance found in about `budget` trials, and whether no single step shrinks it
    further. After a success the search goes on from the same place in the list of steps."""
    start, whole_pass = 0, True
    while budget > 0:
        trials = [step() for step in islice(instance.smaller(), start, start + _BATCH)]
        if not trials:
            if whole_pass:
                return instance, True
            start, whole_pass = 0, True
        elif any(kept := keeps(trials)):
            instance, whole_pass = trials[kept.index(True)], False
            start += kept.index(True)
        else:
            start += _BATCH
        budget -= len(trials)
    return instance, False
