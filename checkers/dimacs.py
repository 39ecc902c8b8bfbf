"""Reads DIMACS CNF as it is found in the wild, and refuses what could be read in two ways."""

import bz2
import gzip
import io
import json
import lzma
import re
import zlib
from array import array
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import IO, Any

from .reading import MAX_BYTES, Unreadable, characters, contents, standard_input

MAX_VARIABLES = 50_000_000

Pieces = Iterator[tuple[int, str, bool]]
"""Line numbers with their text, and whether that is of the usual form."""

Unpackers = Mapping[bytes, Callable[[IO[bytes]], Any] | str]
"""By a file's first bytes: how to open it, or else why it cannot be opened."""

ZSTD = (b"\x28\xb5\x2f\xfd", *(b"%c\x2a\x4d\x18" % first for first in range(0x50, 0x60)))
"""How a frame starts: one with data, or one of the 16 kinds that a reader skips."""

UNPACKERS: Unpackers = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
    b"\x5d\0\0": lzma.open,
    b"PK\3\4": "this is a zip archive: take the file out of it",
    b"PK\5\6": "this is an empty zip archive",
    b"7z\xbc\xaf": "this is a 7z archive: take the file out of it",
    b'\x04"M\x18': "this is compressed with lz4: unpack it",
    b"\x1f\x9d": "this is compressed with Unix compress: unpack it",
    **dict.fromkeys(ZSTD, "this is compressed with zstd: unpack it, or use tgingtli verify"),
}
_HEADER = re.compile(r"\s*[pP]\s+(?:cnf|CNF)\s+([0-9]{1,18})\s+([0-9]{1,18})\s*")
_LITERAL = re.compile(r"0{1,9}|[-+]?0{0,9}[1-9][0-9]*")
_PIECE = re.compile(r"((?:(?:-?[1-9][0-9]{0,6} ){1,99}0\n){1,256})|.*\n")
"""Some lines of the usual form, each a whole clause within the limit; or else any one line."""
_HIDING = re.compile(r"[\0-\x08\x0e-\x1f\x7f-\x84\x86-\x9f]")
"""Control characters, with which a comment could wipe a clause off a terminal."""
_BREAK = re.compile(r"[\v\f\x85\u2028\u2029][^\S\v\f\x85\u2028\u2029]*[-+]?[0-9]")
"""A line break to some editors but not to solvers, with a number after it."""


@dataclass
class Dimacs:
    """A file's content. `variables` and `declared` are its header's two counts."""

    variables: int
    declared: int
    clauses: list[tuple[int, ...]] = field(default_factory=list)
    lines: "array[int]" = field(default_factory=lambda: array("I"))
    """The line on which each clause ends."""
    comments: list[tuple[int, str]] = field(default_factory=list)
    unended: bool = False
    """Whether the last clause lacks its 0."""

    @cached_property
    def highest(self) -> int:
        return max(map(abs, chain.from_iterable(self.clauses)), default=0)

    def stray_zero(self) -> str | None:
        """Why the file is ambiguous, if it has an empty clause that its header does not count."""
        if len(self.clauses) <= self.declared or () not in self.clauses:
            return None
        line = max(
            line for line, clause in zip(self.lines, self.clauses, strict=True) if not clause
        )
        return (
            f"line {line}: ambiguous: the header declares {self.declared} clauses and the file has "
            f"{len(self.clauses)}, so this 0 is either a stray 0 or the empty clause; "
            "delete it or correct the header"
        )

    def disagreements(self) -> Iterator[str]:
        if len(self.clauses) != self.declared:
            yield f"the header declares {self.declared} clauses, the file has {len(self.clauses)}"
        if self.highest > self.variables:
            yield f"the header declares {self.variables} variables, the file uses {self.highest}"


@contextmanager
def unpacked(name: str, unpackers: Unpackers = UNPACKERS) -> Iterator[IO[bytes]]:
    """A file, or standard input for "-". Its first bytes tell whether it is compressed."""
    with ExitStack() as stack:
        raw: Any = standard_input() if name == "-" else stack.enter_context(Path(name).open("rb"))
        stream = raw if hasattr(raw, "peek") else io.BufferedReader(raw)
        for magic, unpack in unpackers.items():
            if stream.peek(5).startswith(magic):
                if isinstance(unpack, str):
                    raise Unreadable(unpack)
                try:
                    yield stack.enter_context(unpack(stream))
                except (EOFError, OSError, lzma.LZMAError, zlib.error) as error:
                    raise Unreadable(f"damaged or truncated archive ({error})") from None
                return
        yield stream


def read(name: str, unpackers: Unpackers = UNPACKERS) -> Dimacs:
    with unpacked(name, unpackers) as stream:
        data = contents(stream, MAX_BYTES)
    return parse(characters(data))


def parse(text: str) -> Dimacs:
    # A terminal writes a comment that follows a lone CR over the clause before it.
    if "\n" in text and (found := re.search(r"\r[^\r\n]", text)):
        number = text.count("\n", 0, found.start()) + 1
        raise Unreadable(f"line {number}: ambiguous: a carriage return within the line")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    text = text.rstrip("\x1a")  # the end of a file, to DOS
    if found := _HIDING.search(text):
        number = text.count("\n", 0, found.start()) + 1
        raise Unreadable(f"line {number}: not DIMACS: it holds the control character {found[0]!a}")
    lines = _pieces(text)
    file = _header(lines)
    pending: list[int] = []  # the clause that is still open
    last = broken = 0  # the last line with literals; the first that a clause runs on from
    for number, line, usual in lines:
        if usual:  # as JSON these lines are read several times faster
            rows = json.loads("[[" + line[:-3].replace(" 0\n", "],[").replace(" ", ",") + "]]")
            broken = broken or (last if pending else 0)
            rows[0], pending = pending + rows[0], []
            file.clauses += map(tuple, rows)
            file.lines.extend(range(number, number + len(rows)))
            continue
        code = _uncommented(number, line, file.comments)
        if code.strip() == "%":
            _trailer(lines, file)
            break
        for literal in _literals(number, code):
            if literal:
                broken = broken or (last if pending and last < number else 0)
                pending.append(literal)
                last = number
            else:
                file.clauses.append(tuple(pending))
                file.lines.append(number)
                pending.clear()
    if pending:
        file.clauses.append(tuple(pending))
        file.lines.append(last)
        file.unended = True
    if broken and len(file.clauses) < file.declared:
        raise Unreadable(
            f"line {broken}: ambiguous: this line does not end in 0, and the header declares "
            f"{file.declared} clauses where the 0s end only {len(file.clauses)}; "
            "add the missing 0s or correct the header"
        )
    return file


def _pieces(text: str) -> Pieces:
    number = 1
    for piece in _PIECE.finditer(text + "\n"):
        yield number, piece[0], piece[1] is not None
        number += piece[0].count("\n")


def _uncommented(number: int, line: str, comments: list[tuple[int, str]]) -> str:
    """A comment is a line that starts with c, or the rest of a line from a c that stands alone."""
    found = re.match(r"\s*[cC]", line) or re.search(r"\sc(?!\S)", line)
    if not found:
        return line
    if _BREAK.search(line):
        raise Unreadable(f"line {number}: ambiguous: an unusual line break within a comment")
    comments.append((number, line[found.end() :]))
    return line[: found.start()]


def _header(lines: Pieces) -> Dimacs:
    comments: list[tuple[int, str]] = []
    for number, line, _ in lines:
        code = _uncommented(number, line, comments)
        if found := _HEADER.fullmatch(code):
            return Dimacs(int(found[1]), int(found[2]), comments=comments)
        if code.strip():
            raise Unreadable(
                f"line {number}: not DIMACS: expected the header 'p cnf VARIABLES CLAUSES', "
                f"found {code.strip()[:40]!a}"
            )
    raise Unreadable("not DIMACS: there is no header 'p cnf VARIABLES CLAUSES'")


def _literals(number: int, code: str) -> Iterator[int]:
    for word in re.finditer(r"\S+", code):
        if not _LITERAL.fullmatch(word[0]):
            cause = "starts a second header" if _HEADER.match(code) else "is not a literal"
        elif len(word[0]) > 20 or abs(int(word[0])) > MAX_VARIABLES:
            cause = f"is past the limit of {MAX_VARIABLES:,} variables"
        else:
            yield int(word[0])
            continue
        raise Unreadable(f"line {number}, column {word.start() + 1}: {word[0][:40]!a} {cause}")


def _trailer(lines: Pieces, file: Dimacs) -> None:
    """SATLIB's files close with a line `%` and a line `0`."""
    for number, line, _ in lines:
        if _uncommented(number, line, file.comments).strip() not in ("", "0"):
            raise Unreadable(f"line {number}: ambiguous: the file goes on after its closing %")
