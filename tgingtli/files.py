"""Reading users' files, and writing files whole or not at all."""

import json
import os
import sys
import uuid
from itertools import chain
from pathlib import Path
from typing import Any

from tgingtli.checkers.reading import MAX_BYTES, Unreadable, decode
from tgingtli.errors import InputError
from tgingtli.unpacking import unpacked

Json = dict[str, Any]
PathLike = str | os.PathLike[str]


def source_name(path: PathLike) -> str:
    return "standard input" if path == "-" else os.fspath(path)


def read_bytes(path: PathLike, limit: int = MAX_BYTES) -> bytes:
    """A file, or standard input for "-", unpacked if it is compressed."""
    data = bytearray()
    try:
        with unpacked(os.fspath(path)) as stream:
            # In pieces, since one read would set aside as much memory as the limit allows.
            while len(data) <= limit and (piece := stream.read(2**20)):
                data += piece
    except Unreadable as error:
        raise InputError(f"{source_name(path)}: {error}") from None
    except OSError as error:
        raise InputError(f"{source_name(path)}: {error.strerror}") from None
    if len(data) > limit:
        raise InputError(f"{source_name(path)}: larger than the limit of {limit >> 20} MiB")
    return bytes(data)


def read_text(path: PathLike, limit: int = MAX_BYTES) -> str:
    """As `read_bytes`, in any Unicode encoding, with `\\n` ending its lines."""
    return decode(read_bytes(path, limit))


def write_text(path: PathLike, text: str) -> None:
    """Replace a file in one step, so that no interruption leaves half of it; "-" prints."""
    if path == "-":
        sys.stdout.write(text)
        return
    try:
        if Path(path).exists() and not Path(path).is_file():  # a device or a pipe stays one
            Path(path).write_bytes(text.encode())
            return
        target = Path(path).resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".{uuid.uuid4().hex}.part")
        try:
            draft.write_bytes(text.encode())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(path)}: {error.strerror}") from None


def format_json(value: Any, indent: str = "") -> str:
    """JSON with one board row a line, and each list of numbers or cells on a single line."""
    inner = indent + " "
    if isinstance(value, dict) and value:
        lines = [f"{json.dumps(str(key))}: {format_json(v, inner)}" for key, v in value.items()]
        brackets = "{}"
    elif isinstance(value, list | tuple) and not _numeric(value):
        lines = [format_json(item, inner) for item in value]
        brackets = "[]"
    else:
        return json.dumps(value, separators=(",", ":"))
    body = ",\n".join(inner + line for line in lines)
    return f"{brackets[0]}\n{body}\n{indent}{brackets[1]}"


def _numeric(value: Any) -> bool:
    if isinstance(value, list | tuple):
        kinds = set(map(type, value))  # a level at a time, for a formula has millions of lists
        if kinds and kinds <= {list, tuple}:
            return _numeric(list(chain.from_iterable(value)))
        return kinds <= {int, float} or all(map(_numeric, value))
    return isinstance(value, int | float)
