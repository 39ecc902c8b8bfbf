"""Reads a DRAT proof, text or binary, and writes it as LRAT with only the steps that are used."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import chain
from typing import IO

from tgingtli.backends.hints import Derivation
from tgingtli.backends.trim import NUMBER, decode
from tgingtli.checkers.lrat import MAX_LINE, text_lines, with_start
from tgingtli.checkers.reading import Rejected, require
from tgingtli.problems.model import Clauses

Lemma = tuple[bool, Sequence[int]]
"""Whether a clause is added or else deleted, and its literals."""

_BAD_NUMBER = re.compile(rb"[\x80-\xff](?:[\x80-\xff]{8}|\Z)")
"""Too long, or cut short."""


class Unproved(Rejected):
    """The proof is well formed, but is no refutation."""


def lemmas(stream: IO[bytes]) -> Iterator[Lemma]:
    stream, start = with_start(stream)
    binary = start[:1] in (b"a", b"d") and b"\0" in start
    return _binary(stream) if binary else _text(text_lines(stream, start))


def _text(lines: Iterable[str]) -> Iterator[Lemma]:
    for count, line in enumerate(lines, 1):
        words = line.split()
        if not words or words[0].startswith("c"):
            continue
        added = words[0] != "d"
        try:
            literals = list(map(int, words[not added :]))
        except ValueError:
            literals = []
        if not literals or literals.pop() or 0 in literals:
            raise Rejected(f"line {count} of the proof is truncated or not DRAT")
        yield added, literals


def _binary(stream: IO[bytes]) -> Iterator[Lemma]:
    literal, rest = cache(decode), b""
    while block := stream.read(2**20):
        *steps, rest = (rest + block).split(b"\0")
        require(len(rest) < MAX_LINE, "a step of the proof is too long")
        for step in steps:
            formed = step.startswith((b"a", b"d")) and not _BAD_NUMBER.search(step)
            literals = list(map(literal, NUMBER.findall(step, 1))) if formed else [0]
            require(all(literals), "the proof is not binary DRAT throughout")
            yield step.startswith(b"a"), literals
    require(not rest, "the last step of the proof is truncated")


class _Dense(dict[int, int]):
    """Numbers the variables as they come, since an engine allocates all up to the highest."""

    def __missing__(self, literal: int) -> int:
        self[literal] = new = len(self) // 2 + 1
        self[-literal] = -new
        return new


def to_lrat(formula: Clauses, proof: Iterable[Lemma]) -> list[str]:
    """The lines of a text proof. The empty clause may be left out if propagation gives it."""
    numbers = _Dense()
    dense = numbers.__getitem__
    derivation = Derivation(map(dense, clause) for clause in formula)
    for count, (added, literals) in enumerate(proof, 1):
        if derivation.refuted:
            continue
        if not added:
            derivation.delete(list(map(dense, literals)))
        elif not derivation.add(list(map(dense, literals))):
            raise Unproved(f"step {count} of the DRAT proof does not follow: it is not RUP or RAT")
    if not derivation.refuted:
        raise Unproved("the DRAT proof never derives the empty clause")
    return _trimmed(derivation, {new: str(old) for old, new in numbers.items()}.__getitem__)


def _trimmed(derivation: Derivation, word: Callable[[int], str]) -> list[str]:
    """From the empty clause backward. A clause is deleted after its last use, and one of the
    formula that has none is deleted first, if a RAT step would have to answer for it."""
    needed = {derivation.inputs + len(derivation.steps)}
    lines: list[str] = []
    rat = False
    for number, (literals, hints) in reversed(
        list(enumerate(derivation.steps, derivation.inputs + 1))
    ):
        if number in needed:
            last_used = set(map(abs, hints)) - needed
            needed |= last_used
            if lines and last_used:
                lines.append(_deletion(number, last_used))
            words = chain(map(word, literals), "0", map(str, hints), "0")
            lines.append(f"{number} {' '.join(words)}")
            rat = rat or not hints or hints[0] < 0
    if rat and (unused := set(range(1, derivation.inputs + 1)) - needed):
        lines.append(_deletion(derivation.inputs, unused))
    return lines[::-1]


def _deletion(number: int, ids: set[int]) -> str:
    return f"{number} d {' '.join(map(str, sorted(ids)))} 0"
