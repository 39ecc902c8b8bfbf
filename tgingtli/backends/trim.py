"""Keeps, of the binary LRAT that CaDiCaL logs, only the steps that are used.

Numbers stay in their binary form, as keys, so that each is decoded once however often it occurs.
"""

import re
from array import array
from collections.abc import Callable
from functools import cache
from mmap import mmap

from tgingtli.checkers.lrat import Step
from tgingtli.formulas.proofs import NUMBER, signed

_STEP = re.compile(rb"a([\x80-\xff]*[\x01-\x7f])([^\0]*)\0([^\0]*)\0|d[^\0]*\0")


def _scan(log: bytes | mmap, inputs: int) -> tuple["array[int]", dict[int, int]]:
    """Where each addition starts, up to the empty clause; and the input clauses' true ids.

    CaDiCaL numbers clauses as they come, so those that it derives while loading take ids
    between the input's."""
    starts = array("Q")
    given: list[int] = []
    free = 1
    for step in _STEP.finditer(log):
        if step[1] is None:
            continue
        starts.append(step.start())
        if len(given) < inputs:
            number = signed(step[1])
            given += range(free, number)[: inputs - len(given)]
            free = number + 1
        if not step[2]:
            return starts, {number: index for index, number in enumerate(given, 1)}
    raise ValueError("CaDiCaL's proof ends before the empty clause")


def trim(log: bytes | mmap, inputs: int, original: Callable[[int], int] = int) -> list[Step]:
    """A proof about `inputs` clauses, which deletes each clause after its last use.
    `original` takes the solver's literals to the formula's."""
    starts, given = _scan(log, inputs)
    literal = cache(lambda number: original(signed(number)))
    needed: dict[bytes, int] = {}  # with the id that each gets

    def need(number: bytes) -> int:
        old = signed(number)
        needed[number] = given.get(old, old + inputs)
        return needed[number]

    steps: list[Step] = []
    for start in reversed(starts):
        number, clause, chain = _STEP.match(log, start).groups()  # type: ignore[union-attr]
        if not steps:
            need(number)
        if name := needed.pop(number, None):
            hints = NUMBER.findall(chain)
            last_used = sorted(map(need, set(hints).difference(needed)))
            if steps and last_used:
                steps.append((None, [], last_used))
            literals = list(map(literal, NUMBER.findall(clause)))
            steps.append((name, literals, list(map(needed.__getitem__, hints))))
    return steps[::-1]
