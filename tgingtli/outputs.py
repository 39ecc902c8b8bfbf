"""Keeps a command from replacing its input, or a file of the user's in an output folder."""

import hashlib
import os
import re
import shutil
import stat
from collections.abc import Iterable
from pathlib import Path

from tgingtli.errors import InputError
from tgingtli.files import PathLike, write_text

RECORD = ".written"
"""In an output folder: the SHA-256 of each report that was written there, one a line."""

_OUR_JSON = re.compile(rb'\{\n "(format": \d+|ok": \w+|problem": \{),?\n')


def identity(path: PathLike) -> object:
    """Equal for two names of one file; None for a device or a pipe, which hold nothing to lose.
    As an input, "-" is the file that standard input may come from."""
    try:
        found = os.fstat(0) if path == "-" else Path(path).stat()
    except (OSError, ValueError):
        return None if path == "-" else os.path.realpath(path)
    return (found.st_dev, found.st_ino) if stat.S_ISREG(found.st_mode) else None


class OutputFolder:
    """A folder in which a command may write the files that match some patterns.

    Making one writes nothing. It refuses if such a file is an input, or is not this product's.
    Certificates, their proofs and disputes are known by their content. Any other file must go
    through `write`, and is the user's once it has been edited.
    """

    def __init__(
        self, path: PathLike, patterns: Iterable[str], inputs: Iterable[PathLike] = ()
    ) -> None:
        self.path = Path(path)
        if path in ("", "-"):
            raise InputError("--out needs a folder")
        try:
            existing = next(filter(os.path.lexists, (self.path, *self.path.absolute().parents)))
            if not existing.is_dir() or not os.access(existing, os.W_OK):
                raise InputError(f"--out needs a folder that can be written, which {path} is not")
            found = sorted({file for pattern in patterns for file in self.path.glob(pattern)})
            self._unrecorded = self._inspect(found, set(map(identity, inputs)) - {None})
        except OSError as error:
            raise InputError(f"{error.filename or path}: {error.strerror}") from None

    def _inspect(self, found: list[Path], inputs: set[object]) -> dict[Path, str]:
        record = self.path / RECORD
        written = set(record.read_text("ascii", "replace").split()) if record.exists() else set()
        top = {file: _digest(file) for file in found if file.parent == self.path and file.is_file()}
        # Reports with no record at all are from release 0.1.0, or are a copy.
        adopted = not record.exists() and any(map(_is_report, top))
        for file in found:
            if identity(file) in inputs:
                raise InputError(f"{file} is an input, and would be replaced; choose another --out")
            if file.parent == self.path:
                ours = file in top and (adopted or top[file] in written or _is_certificate(file))
            else:
                ours = file.is_dir() or _is_certificate(file) or _is_dispute(file.parent)
            if not ours:
                raise InputError(
                    f"{file} could be replaced, and tgingtli did not write it as it stands; "
                    "move it, or choose another --out"
                )
        return top if adopted else {}

    def write(self, name: str, text: str) -> None:
        """The record comes first, so that a command that is killed still knows its files."""
        digests = [*self._unrecorded.values(), hashlib.sha256(text.encode()).hexdigest()]
        try:
            self.path.mkdir(parents=True, exist_ok=True)
            for file in filter(Path.exists, self._unrecorded):  # it may hold a user's edits
                shutil.copy(file, file.with_name(f".{file.name}.old"))
            with (self.path / RECORD).open("a", encoding="ascii") as record:
                record.write("".join(f"\n{digest}" for digest in digests))
        except OSError as error:
            raise InputError(f"cannot write {self.path / RECORD}: {error.strerror}") from None
        self._unrecorded = {}
        write_text(self.path / name, text)


def _digest(file: Path) -> str:
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _head(file: Path) -> bytes:
    if not file.is_file():
        return b""
    with file.open("rb") as stream:
        return stream.read(64)


def _is_certificate(file: Path) -> bool:
    if file.suffix == ".lrat":
        return file.is_file() and file.stem == _digest(file)[:16]
    return re.match(rb'\{\n "format": \d+,\n "kind": ', _head(file)) is not None


def _is_report(file: Path) -> bool:
    return file.name.endswith(".report.json") and _OUR_JSON.match(_head(file)) is not None


def _is_dispute(folder: Path) -> bool:
    return _is_report(folder / "dispute.report.json")
