"""The one reader of solvers' proofs: LRAT, DRAT and FRAT, as text or binary, and PicoSAT's RUP.

None of this is trusted. It only brings a proof into a form that a checker reads.
"""

import codecs
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from typing import IO

from tgingtli.checkers import lrat
from tgingtli.checkers.dimacs import UNPACKERS
from tgingtli.checkers.reading import Rejected, Unreadable, decode, require, within

Lemma = tuple[bool, Sequence[int]]
"""Whether a clause is added or else deleted, and its literals."""

NUMBER = re.compile(rb"[\x80-\xff]*[\x01-\x7f]")
_BAD_NUMBER = re.compile(rb"[\x80-\xff](?:[\x80-\xff]{8}|\Z)")
"""Too long, or cut short."""
_REMARK = re.compile(r"^[ \t]*(?:c|%RUP|o proof|s UNSAT).*", re.MULTILINE)
_LRAT_STEP = re.compile(r"[0-9]+\s+d\s|[1-9][0-9]*\s+(?:-?[1-9][0-9]*\s+)*0[ \t]+\S")
_NO_LRAT_STEP = re.compile(r"^[ \t]*(?:[-d]|0[ \t]*$|0[ \t]+[^d\s])", re.MULTILINE)
_UNREAD = {
    r"pseudo-Boolean proof": "VeriPB",
    r"p l?idrup|i -?[0-9]": "IDRUP",
    r"p qrp": "QRP",
    r"(unsat\s*)?\(": "an SMT solver's proof, such as Alethe or LFSC",
    r"(?s:o .*\n[oa] ?x )": "FRAT with XOR steps",
    r"(?s:[0-9].*\n)?[0-9]+ \* |1 (-?[1-9][0-9]* )+0 0\n2 ": "TraceCheck",
    r"p cnf": "a formula",
}
"""How the text of other formats begins."""


class Proof:
    """An open proof, whose start tells its format. Raises `Unreadable` for one that is not read."""

    def __init__(self, stream: IO[bytes]) -> None:
        self.stream, self._start = stream, start = lrat.with_start(stream)
        within(not start.startswith(tuple(UNPACKERS)), "a compressed proof cannot be read here")
        self._binary = start[:1] in (b"a", b"d", b"o") and b"\0" in start
        text = "" if self._binary else _REMARK.sub("", decode(start)).lstrip()
        for beginning, name in _UNREAD.items():
            if re.match(beginning, text):
                raise Unreadable(f"this is {name}; a proof must be LRAT, DRAT, FRAT or RUP")
        self._frat = start.startswith(b"o") if self._binary else text.startswith("o")
        if self._binary:
            self.hinted = not self._frat and not lrat.is_drat(start)
        else:  # DRAT with several steps on a line may begin as LRAT does
            self.hinted = bool(_LRAT_STEP.match(text)) and not _NO_LRAT_STEP.search(text)

    def lemmas(self) -> Iterator[Lemma]:
        """Unless it is `hinted`, which is to say LRAT. FRAT's ids and hints are dropped."""
        name, kinds = ("FRAT", "adoflrt") if self._frat else ("DRAT", "ad")
        steps = _binary(self.stream) if self._binary else _text(self._lines())
        for count, (kind, numbers) in enumerate(steps, 1):
            literals = numbers[1:] if self._frat else numbers
            if len(kind) != 1 or kind not in kinds or (kind in "ad" and not all(literals)):
                raise Rejected(f"step {count} of the proof is truncated or not {name}")
            if kind in "ad":
                yield kind == "a", literals

    def blocks(self) -> Iterator[bytes]:
        """The bytes of plain LRAT if it is `hinted`, and else of plain DRAT."""
        if self._frat:
            return drat_text(self.lemmas())
        if not self._binary and not re.match(rb"[-d0-9]", self._start):  # a mark, or a heading
            return (line.encode() for line in self._lines() if not _REMARK.match(line))
        return blocks(self.stream)

    def _lines(self) -> Iterator[str]:
        return lrat.text_lines(self.stream, self._start)


def blocks(stream: IO[bytes]) -> Iterator[bytes]:
    """A proof as it is, but for a byte-order mark."""
    stream, start = lrat.with_start(stream)
    if start.startswith((codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return map(str.encode, lrat.text_lines(stream, start))
    return iter(partial(stream.read, 2**16), b"")


def drat_text(lemmas: Iterable[Lemma]) -> Iterator[bytes]:
    for added, literals in lemmas:
        yield (b"" if added else b"d ") + b"%d " * len(literals) % tuple(literals) + b"0\n"


def signed(number: bytes) -> int:
    """The value of a `NUMBER` of a binary proof."""
    value = 0
    for byte in reversed(number):
        value = value << 7 | byte & 127
    return -(value >> 1) if value & 1 else value >> 1


_Steps = Iterator[tuple[str, list[int]]]
"""Each step's letter, which is empty if it is malformed, and its numbers."""


def _text(lines: Iterable[str]) -> _Steps:
    """A step ends with its 0, wherever the lines end."""
    step: list[str] = []
    for line in lines:
        for word in () if _REMARK.match(line) else line.split():
            if word != "0":
                step.append(word)
                continue
            kind = step.pop(0) if step and step[0].isalpha() else "a"
            try:
                yield kind, list(map(int, step))
            except ValueError:
                yield "", []
            step = []
    require(not step, "the last step of the proof is truncated")


def _binary(stream: IO[bytes]) -> _Steps:
    number, rest = cache(signed), b""
    while block := stream.read(2**20):
        *steps, rest = (rest + block).split(b"\0")
        within(len(rest) < lrat.MAX_LINE, "a step of the proof is too long")
        for step in steps:
            if _BAD_NUMBER.search(step):
                yield "", []
            else:
                numbers = [] if step[:1] == b"l" else NUMBER.findall(step, 1)
                yield step[:1].decode("latin-1"), list(map(number, numbers))
    require(not rest, "the last step of the proof is truncated")
