"""Finds certificates, and hands each to the checker of its kind."""

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import board, characterization, cnf, count, fewest, real_game, unique, win
from .reading import (
    Json,
    Opener,
    Rejected,
    Unreadable,
    beside,
    choice,
    parse,
    require,
    standard_input,
)

FORMAT = 1

KINDS: dict[str, Callable[[Json, Opener], str]] = {
    "board": board.check,
    "characterization": characterization.check,
    "cnf": cnf.check,
    "count": count.check,
    "fewest-arrows": fewest.check,
    "real-game": real_game.check,
    "unique": unique.check,
    "win": win.check,
}
"""Each checker returns the statement that it has proved, or raises `Rejected`."""

VERIFIED, REJECTED, UNREADABLE = "verified", "rejected", "unreadable"
_NOT_CERTIFICATES = ("schema.json", ".report.json")


@dataclass(frozen=True)
class Report:
    """`message` is the statement proved if `status` is "verified", and otherwise why not."""

    path: str
    status: str
    message: str


def check(value: Any, opener: Opener) -> str:
    require(type(value) is dict, "a certificate must be an object")
    require(type(value.get("format")) is int, "format must be an integer")
    if value["format"] != FORMAT:
        raise Unreadable(f"this release reads format {FORMAT} only")
    return KINDS[choice(value.get("kind"), "kind", KINDS)](value, opener)


def attempt(name: str, prove: Callable[[], str]) -> Report:
    """Only a checker that returns has verified anything."""
    try:
        return Report(name, VERIFIED, prove())
    except Rejected as error:
        return Report(name, REJECTED, str(error))
    except Unreadable as error:
        return Report(name, UNREADABLE, str(error))
    except OSError as error:
        return Report(name, UNREADABLE, error.strerror or str(error))
    except MemoryError:
        return Report(name, UNREADABLE, "too large for the memory at hand")


def check_file(name: str) -> Report:
    def prove() -> str:
        if name == "-":
            return check(parse(standard_input()), beside(Path()))
        with Path(name).open("rb") as stream:
            return check(parse(stream), beside(Path(name).parent))

    return attempt(name, prove)


def check_folder(folder: str, judge: Callable[[str], Report] = check_file) -> Iterator[Report]:
    """Every `*.json` below the folder, except `*schema.json` and `*.report.json`.

    Those in subfolders come first, so that the folder's own are the last on the screen.
    """
    errors: list[OSError] = []
    paths = []
    for parent, folders, names in os.walk(folder, onerror=errors.append):
        for name in names:
            if name.lower().endswith(".json") and not name.endswith(_NOT_CERTIFICATES):
                paths.append(Path(parent, name))
        # A link to a folder is not followed, so it must not pass in silence.
        paths += filter(Path.is_symlink, (Path(parent, name) for name in folders))
    for error in errors:
        yield Report(error.filename, UNREADABLE, str(error.strerror))
    if not paths:
        yield Report(folder, UNREADABLE, "the folder holds no certificate")
    for path in sorted(paths, key=lambda path: (-len(path.parts), path)):
        regular = path.is_file()  # reading a pipe would never end
        yield (judge(str(path)) if regular else Report(str(path), UNREADABLE, "not a plain file"))


def check_paths(
    names: Iterable[str], judge: Callable[[str], Report] = check_file
) -> Iterator[Report]:
    for name in names:
        if name != "-" and os.path.isdir(name):  # noqa: PTH112 (Path.is_dir can raise)
            yield from check_folder(name, judge)
        else:
            yield judge(name)
