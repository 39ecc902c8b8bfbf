"""Reading users' files, and writing files whole or not at all."""

import errno
import json
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from tgingtli.checkers.reading import MAX_BYTES, Unreadable, contents, decode
from tgingtli.errors import InputError
from tgingtli.unpacking import unpacked

Json = dict[str, Any]
PathLike = str | os.PathLike[str]

_FLAT = json.JSONEncoder(separators=(",", ":"), check_circular=False, skipkeys=True)


def source_name(path: PathLike) -> str:
    return "standard input" if path == "-" else os.fspath(path)


def read_bytes(path: PathLike, limit: int = MAX_BYTES) -> bytes:
    """A file, or standard input for "-", unpacked if it is compressed."""
    try:
        with unpacked(os.fspath(path)) as stream:
            return contents(stream, limit)
    except Unreadable as error:
        raise InputError(f"{source_name(path)}: {error}") from None
    except OSError as error:
        raise InputError(f"{source_name(path)}: {error.strerror}") from None


def read_text(path: PathLike, limit: int = MAX_BYTES) -> str:
    """As `read_bytes`, in any Unicode encoding, with `\\n` ending its lines."""
    if os.fspath(path).lower().endswith((".xlsx", ".xls", ".xlsm", ".ods", ".numbers")):
        raise InputError(f"{source_name(path)}: this is a workbook; save its sheet as CSV")
    return decode(read_bytes(path, limit))


def write_text(path: PathLike, text: str) -> None:
    """Replace a file in one step, so that no interruption leaves half of it; "-" prints."""
    if path == "-":
        sys.stdout.write(text)
        return
    try:
        if (descriptor := _descriptor(Path(path))) is not None:
            sys.stdout.flush()
            with os.fdopen(descriptor, "wb", closefd=False) as stream:
                stream.write(text.encode())
        elif Path(path).exists() and not Path(path).is_file():  # a device or a pipe stays one
            Path(path).write_bytes(text.encode())
        else:
            _replace(Path(os.path.realpath(path)), text.encode())
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(path)}: {error.strerror}") from None


def _descriptor(path: Path) -> int | None:
    """The open file that a name like /dev/stdout stands for. To open it anew would empty it."""
    for _ in range(8):
        if path.name.isdecimal() and os.path.realpath(path.parent) == os.path.realpath("/dev/fd"):
            return int(path.name)
        if not path.is_symlink():
            break
        path = path.parent / path.readlink()
    return None


def _replace(target: Path, data: bytes) -> None:
    """The new file has the old one's mode and owner, before it holds anything."""
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{os.urandom(16).hex()}.part")
    try:
        with draft.open("xb") as stream:
            if target.exists():
                if not os.access(target, os.W_OK):
                    raise PermissionError(errno.EACCES, "it is write-protected")
                old = target.stat()
                with suppress(OSError, AttributeError):  # only root may give a file away
                    os.chown(draft, old.st_uid, old.st_gid)
                draft.chmod(old.st_mode)
            stream.write(data)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def format_json(value: Any, indent: str = "") -> str:
    """JSON with one board row a line, and each list of numbers or cells on a single line."""
    inner = indent + " "
    if isinstance(value, dict) and value:
        lines = [f"{json.dumps(str(key))}: {format_json(v, inner)}" for key, v in value.items()]
        brackets = "{}"
    else:
        flat = _FLAT.encode(value)
        if not isinstance(value, list | tuple) or not any(s in flat for s in ('"', "{", "null")):
            return flat
        lines = [format_json(item, inner) for item in value]
        brackets = "[]"
    body = ",\n".join(inner + line for line in lines)
    return f"{brackets[0]}\n{body}\n{indent}{brackets[1]}"
