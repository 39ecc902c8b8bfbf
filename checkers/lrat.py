"""Checks a refutation in LRAT (Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp, 2017).

The formula's clauses have the ids 1, 2, 3... A step deletes clauses, or adds one with hints that
show why a satisfiable set of clauses stays satisfiable. So if the empty clause is ever added, the
formula was unsatisfiable. The proof is streamed: only the clauses not yet deleted are held.
"""

import codecs
import hashlib
import io
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from operator import neg
from typing import IO, Any

from .reading import Opener, Rejected, Unreadable, characters, items, record, require, within

MAX_NUMBER = 2**48
MAX_LINE = 64 * 2**20
_TOO_LARGE = "the proof has a number past the limit of 2^48"

Step = tuple[int | None, list[int], list[int]]
"""(id, literals, hints) adds a clause, and (None, [], ids) deletes some."""


class LiveClauses:
    """The live clauses. A partial assignment is given as the set of the literals it makes false."""

    def __init__(self, formula: Iterable[Iterable[int]]) -> None:
        self.live = dict(enumerate(map(frozenset, formula), 1))
        self.holding: defaultdict[int, set[int]] | None = None
        """For each literal, the ids of the live clauses with it; kept from the first RAT step."""

    def delete(self, ids: list[int]) -> None:
        for number in ids:
            clause = self.live.pop(number, ())
            if self.holding is not None:
                for literal in clause:
                    self.holding[literal].discard(number)

    def add(self, number: int, literals: list[int], hints: list[int]) -> None:
        require(number not in self.live, "its id is in use")
        false = set(literals)
        tautology = not false.isdisjoint(map(neg, literals))
        if not tautology and not self.conflict(false, hints):
            require(literals, "its hints lead to no conflict")
            self.check_rat(-literals[0], false, hints)
        self.live[number] = frozenset(literals)
        if self.holding is not None:
            for literal in literals:
                self.holding[literal].add(number)

    def conflict(self, false: set[int], hints: Iterable[int]) -> bool:
        """Unit propagation, up to the first negative hint: each clause must force one literal,
        until one is false altogether."""
        live = self.live
        for hint in hints:
            try:
                (forced,) = live[hint] - false
            except KeyError:
                require(hint < 0, f"the hint {hint} is no live clause")
                return False
            except ValueError:
                require(live[hint] <= false, f"the hint {hint} is not a unit clause")
                return True
            false.add(-forced)
        return False

    def check_rat(self, negated: int, false: set[int], hints: list[int]) -> None:
        """Every resolvent on the new clause's first literal must follow by unit propagation.
        The hints for the resolvent with clause k come after the hint -k."""
        if self.holding is None:
            self.holding = defaultdict(set)
            for number, clause in self.live.items():
                for literal in clause:
                    self.holding[literal].add(number)
        groups: dict[int, list[int]] = {}
        group: list[int] = []
        for hint in hints:
            if hint < 0:
                group = groups[-hint] = []
            else:
                group.append(hint)
        for number in self.holding[negated]:
            rest = self.live[number] - {negated}
            require(
                any(-literal in false for literal in rest)
                or (number in groups and self.conflict(false | rest, groups[number])),
                f"its hints lead to no conflict, nor is it RAT against clause {number}",
            )


def _step(number: int | None, numbers: list[int], place: str) -> Step:
    """`numbers` are a deletion's ids and 0, or an addition's literals, 0, hints and 0."""
    zeros = 1 if number is None else 2
    if numbers.count(0) != zeros or numbers[-1]:
        raise Rejected(f"{place} of the proof is truncated or not LRAT")
    if number is None:
        return None, [], numbers[:-1]
    if abs(number) >= MAX_NUMBER or max(numbers) >= MAX_NUMBER or min(numbers) <= -MAX_NUMBER:
        raise Unreadable(_TOO_LARGE)
    if number < 1:
        raise Rejected(f"{place} of the proof has an id out of range")
    middle = numbers.index(0)
    return number, numbers[:middle], numbers[middle + 1 : -1]


def text_steps(lines: Iterable[str]) -> Iterator[Step]:
    for count, line in enumerate(lines, 1):
        words = line.split()
        if not words or words[0].startswith("c"):
            continue
        deletion = words[1:2] == ["d"]
        try:
            first, numbers = int(words[0]), list(map(int, words[1 + deletion :]))
        except ValueError:
            within(not re.search("[0-9]{1000}", line), _TOO_LARGE)  # too long for `int`
            raise Rejected(f"line {count} of the proof is truncated or not LRAT") from None
        yield _step(None if deletion else first, numbers, f"line {count}")


def binary_steps(stream: IO[bytes]) -> Iterator[Step]:
    """A step is `a` or `d` and then its numbers, each written as 2|n| + (n < 0) in groups of seven
    bits, lowest first, with the eighth bit set on all but the last."""
    numbers: list[int] = []
    kind = zeros = value = shift = count = 0
    while block := stream.read(2**16):
        for byte in block:
            if not kind:
                kind, zeros, count = byte, 1 + (byte == ord("a")), count + 1
                require(byte in b"ad", f"step {count} of the proof is not binary LRAT")
            elif byte > 127:
                value, shift = value | (byte - 128) << shift, shift + 7
                within(shift < 64, _TOO_LARGE)
            else:
                value |= byte << shift
                numbers.append(-(value >> 1) if value & 1 else value >> 1)
                zeros -= value < 2
                value = shift = 0
                if not zeros:
                    number = numbers.pop(0) if kind == ord("a") else None
                    yield _step(number, numbers, f"step {count}")
                    kind, numbers = 0, []
        within(len(numbers) < MAX_LINE, f"step {count} of the proof is too long")
    require(not kind, f"step {count} of the proof is truncated")


def is_drat(start: bytes) -> bool:
    """Whether a file that starts so has steps with one 0 each: clauses, without ids or hints."""
    if start[:1] in (b"a", b"d") and b"\0" in start:
        # The hint 50 is written as `d`, so LRAT's last step can look like two steps of DRAT.
        # But then its id is above 50, and every addition before it looks like two as well.
        last = re.search(rb"\0a(?:[f-\x7f]|[\x80-\xff]+[^\0])\0d[^\0]*\0\Z", b"\0" + start)
        alike = last and not re.search(rb"\0a[^\0]*\0a", b"\0" + start)
        return not alike and not re.search(rb"\0[^ad]", start)
    text = re.sub(r"(?m)^[^\S\n]*c.*", "", characters(start).replace("\r", "\n"))
    step = re.match(r"\s*(?:d\s+)?(?:-?[1-9][0-9]*\s+)*0[^\S\n]*(?:\n|\Z)", text)
    return step is not None and not re.search(r"(?<!\S)0[^\S\n]+\S", text)


def with_start(stream: Any) -> tuple[IO[bytes], bytes]:
    """The same stream, and as many of its first bytes as tell its form."""
    buffered = io.BufferedReader(stream, 2**16)
    return buffered, buffered.peek(2**16)


def text_lines(stream: IO[bytes], start: bytes) -> Iterator[str]:
    wide = start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = io.TextIOWrapper(stream, "utf-16" if wide else "utf-8-sig", "replace")
    return iter(lambda: text.readline(MAX_LINE), "")


def file_steps(stream: IO[bytes]) -> Iterator[Step]:
    stream, start = with_start(stream)
    if start[:1] in (b"a", b"d"):
        return binary_steps(stream)
    return text_steps(text_lines(stream, start))


def check_steps(formula: Iterable[Iterable[int]], steps: Iterable[Step]) -> None:
    clauses = LiveClauses(formula)
    refuted = not all(clauses.live.values())
    for number, literals, hints in steps:
        if number is None:
            clauses.delete(hints)
        elif not refuted:
            try:
                clauses.add(number, literals, hints)
            except Rejected as error:
                raise Rejected(f"clause {number} of the proof does not follow: {error}") from None
            refuted = not literals
    require(refuted, "the proof never derives the empty clause")


def check_proof(clauses: Iterable[Sequence[int]], value: Any, opener: Opener) -> None:
    """`value` is `{"lrat": [line, ...]}`, or `{"file": name, "sha256": digest}`."""
    if type(value) is dict and "lrat" in value:
        lines = items(record(value, "proof", ("lrat",))["lrat"], "lrat")
        require(all(type(line) is str for line in lines), "each line of lrat must be a string")
        check_steps(clauses, text_steps(lines))
        return
    proof = record(value, "proof", ("file", "sha256"))
    require(type(proof["file"]) is str, "the proof's file must be a name")
    with opener(proof["file"]) as stream:
        digest = hashlib.file_digest(stream, "sha256").hexdigest()  # type: ignore[call-overload]
        require(digest == proof["sha256"], "the proof's file does not have the stated digest")
        stream.seek(0)
        check_steps(clauses, file_steps(stream))
