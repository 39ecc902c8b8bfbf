"""Strict reading of certificates: nothing is coerced, defaulted or skipped."""

import codecs
import io
import json
import sys
from collections.abc import Callable, Collection
from pathlib import Path
from typing import IO, Any

MAX_BYTES = 256 * 2**20

Json = dict[str, Any]
Opener = Callable[[str], IO[bytes]]
"""Opens, by its name, a file that lies beside the certificate."""


class Unreadable(Exception):
    """The input is no certificate at all, or is past a limit (exit status 2)."""


class Rejected(Exception):
    """The certificate does not prove what it says (exit status 1)."""


def require(condition: object, reason: str) -> None:
    """Unlike `assert`, this survives `python -O`."""
    if not condition:
        raise Rejected(reason)


def within(condition: object, limit: str) -> None:
    """A certificate past a limit may well be true, so it is not rejected."""
    if not condition:
        raise Unreadable(limit)


def record(value: Any, what: str, keys: Collection[str], optional: Collection[str] = ()) -> Json:
    """An object with all of `keys`, any of `optional`, and nothing else."""
    require(type(value) is dict, f"{what} must be an object")
    for key in keys:
        require(key in value, f"{what} lacks the key {key!r}")
    for key in value:
        require(key in keys or key in optional, f"{what} has the unexpected key {key[:40]!a}")
    return dict(value)


def certificate(value: Any, keys: Collection[str], optional: Collection[str] = ()) -> Json:
    """A whole certificate. Its `solver` key gives credit, and is no part of any proof."""
    return record(
        value, "the certificate", ("format", "kind", "verdict", *keys), ("solver", *optional)
    )


def items(value: Any, what: str) -> list[Any]:
    require(type(value) is list, f"{what} must be a list")
    return list(value)


def integer(value: Any, what: str, low: int, high: int) -> int:
    # `type`, not `isinstance`: to Python, JSON's true is an int.
    require(
        type(value) is int and low <= value <= high,
        f"{what} must be an integer from {low} to {high}",
    )
    return int(value)


def limited(value: Any, what: str, low: int, limit: int) -> int:
    """An integer that only a limit of this checker bounds from above."""
    within(type(value) is not int or value <= limit, f"{what} is past the limit of {limit}")
    return integer(value, what, low, limit)


def choice(value: Any, what: str, options: Collection[str]) -> str:
    require(type(value) is str and value in options, f"{what} must be one of {', '.join(options)}")
    return str(value)


def characters(data: bytes) -> str:
    """Text as editors save it. A byte that fits no character becomes U+FFFD."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif len(data) > 1 and data[:2].count(0) == 1:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    else:
        encoding = "utf-8"
    return data.decode(encoding, "replace").lstrip("\ufeff")


def decode(data: bytes) -> str:
    return characters(data).replace("\r\n", "\n").replace("\r", "\n")


def _without_duplicates(pairs: list[tuple[str, Any]]) -> Json:
    result: Json = {}
    for key, value in pairs:
        require(key not in result, f"the key {key[:40]!a} appears twice")
        result[key] = value
    return result


def _no_fraction(text: str) -> None:
    raise Rejected(f"{text[:40]} is not an integer")


def _short_integer(text: str) -> int:
    within(len(text.lstrip("-")) <= 1000, "a number has more than 1000 digits")
    return int(text)


def contents(stream: IO[bytes], limit: int) -> bytes:
    """Read in pieces, since one read would set aside as much memory as the limit allows."""
    data = io.BytesIO()
    while piece := stream.read(2**20):
        data.write(piece)
        if data.tell() > limit:
            raise Unreadable(f"larger than the limit of {limit >> 20} MiB")
    return data.getvalue()


def parse(stream: IO[bytes]) -> Any:
    text = decode(contents(stream, MAX_BYTES))
    # To measure each number would triple the time, so that is done only if one may be too long.
    long = b"0" * 1000 in text.encode().translate(bytes.maketrans(b"123456789", b"0" * 9))
    try:
        return json.loads(
            text,
            object_pairs_hook=_without_duplicates,
            parse_int=_short_integer if long else int,
            parse_float=_no_fraction,
            parse_constant=_no_fraction,
        )
    except json.JSONDecodeError as error:
        raise Unreadable(
            f"line {error.lineno}, column {error.colno}: truncated or not JSON ({error.msg})"
        ) from None
    except RecursionError:
        raise Unreadable("nested too deeply") from None


def standard_input() -> IO[bytes]:
    if sys.stdin is None or sys.stdin.closed:
        raise Unreadable("standard input is closed")
    return sys.stdin.buffer


def beside(folder: Path) -> Opener:
    """Gives a certificate the plain files of its own folder, and no others."""

    def opener(name: str) -> IO[bytes]:
        plain = name.isascii() and name.isprintable() and Path(name).name == name
        require(plain and (folder / name).is_file(), f"no file {name[:80]!a} lies beside it")
        return (folder / name).open("rb")

    return opener
