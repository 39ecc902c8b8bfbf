"""Turns the binary LRAT that CaDiCaL logs into a text proof with only the steps that are used.

Numbers stay in their binary form, as keys, so that each is decoded once however often it occurs.
"""

import re
from array import array
from collections.abc import Callable
from functools import cache
from mmap import mmap

NUMBER = re.compile(rb"[\x80-\xff]*[\x01-\x7f]")
_STEP = re.compile(rb"a([\x80-\xff]*[\x01-\x7f])([^\0]*)\0([^\0]*)\0|d[^\0]*\0")


def decode(number: bytes) -> int:
    value = 0
    for byte in reversed(number):
        value = value << 7 | byte & 127
    return -(value >> 1) if value & 1 else value >> 1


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
            number = decode(step[1])
            given += range(free, number)[: inputs - len(given)]
            free = number + 1
        if not step[2]:
            return starts, {number: index for index, number in enumerate(given, 1)}
    raise ValueError("CaDiCaL's proof ends before the empty clause")


def trim(log: bytes | mmap, inputs: int, original: Callable[[int], int] = int) -> list[str]:
    """The lines of a proof about `inputs` clauses, which deletes each clause after its last use.
    `original` takes the solver's literals to the formula's."""
    starts, given = _scan(log, inputs)
    literal = cache(lambda number: str(original(decode(number))))
    needed: dict[bytes, str] = {}  # with the id that each gets

    def need(number: bytes) -> int:
        old = decode(number)
        new = given.get(old, old + inputs)
        needed[number] = str(new)
        return new

    lines: list[str] = []
    for start in reversed(starts):
        number, clause, chain = _STEP.match(log, start).groups()  # type: ignore[union-attr]
        if not lines:
            need(number)
        if name := needed.pop(number, None):
            hints = NUMBER.findall(chain)
            last_used = sorted(map(need, set(hints).difference(needed)))
            if lines and last_used:
                lines.append(f"{name} d {' '.join(map(str, last_used))} 0")
            words = [name, *map(literal, NUMBER.findall(clause)), "0"]
            lines.append(" ".join([*words, *map(needed.__getitem__, hints), "0"]))
    return lines[::-1]
