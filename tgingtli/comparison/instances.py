"""Turns suites' names, files and folders into a list of instances."""

import os
import re
import warnings
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

from tgingtli.boards.rows import LETTER
from tgingtli.comparison.suites import SUITES
from tgingtli.errors import InputError
from tgingtli.files import PathLike, read_text
from tgingtli.outputs import RECORD
from tgingtli.problems.inputs import read_problem
from tgingtli.problems.model import Problem
from tgingtli.progress import notice
from tgingtli.running.store import FILE_NAME
from tgingtli.running.versions import digest

_PACKED = r"(\.(gz|bz2|xz|lzma|zst))?"
_INSTANCE = re.compile(rf".*\.(txt|board|toml|cnf|dimacs){_PACKED}", re.I | re.S)
_PERHAPS = re.compile(rf".*\.(csv|tsv|md){_PACKED}", re.I | re.S)
"""Notes and data have these names too, so such a file is taken only if it reads as an instance."""
_NEVER = re.compile(r"(readme|licen[sc]e|copying|changelog)\.|pyproject\.toml", re.I)
_PROSE = re.compile(f"(?!{LETTER}|v)[a-z]", re.I)
"""The letters that are in no cell."""
_REPORTS = ("summary.txt", "summary.md", "summary.csv", "runs.csv")
MAX_NOTICES = 5


@dataclass(frozen=True)
class Instance:
    """`load` is called when the problem is needed, so that a folder is never all in memory."""

    name: str
    suite: str | None
    """None for a user's file."""
    load: Callable[[], Problem]
    path: str | None = None


def printable(name: str) -> str:
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in name)


def slug(name: str) -> str:
    """A safe file name, which differs for different names even where case is ignored."""
    return f"{re.sub(r'[^A-Za-z0-9.]+', '-', name)[-60:].strip('.-')}-{digest(name)[:8]}".strip("-")


def find_instances(sources: Sequence[PathLike], sample: int | None = None) -> list[Instance]:
    """With `sample`, that many from each source, evenly spaced. A repeat is dropped."""
    if sample is not None and sample < 1:
        raise InputError("sample must be at least 1")
    found: dict[str, Instance] = {}
    for source in sources:
        listed = list(_listed(source))
        count = min(sample or len(listed), len(listed))
        for k in range(count):
            found.setdefault(*listed[k * (len(listed) - 1) // max(count - 1, 1)])
    if not found:
        raise InputError("name a suite, a file or a folder")
    ((name, count),) = Counter(instance.name for instance in found.values()).most_common(1)
    if count > 1:
        raise InputError(f"{name}: two instances are shown under this name; rename one")
    return list(found.values())


def _listed(source: PathLike) -> Iterator[tuple[str, Instance]]:
    """Each instance, after a key that is the same however it was named."""
    if isinstance(source, str) and source in SUITES:
        for name, build in SUITES[source][1]():
            yield f"suite {source}/{name}", Instance(f"{source}/{name}", source, build)
        return
    if source != "-" and not (source and Path(source).exists()):
        raise InputError(
            f"{printable(str(source))}: no such file or folder, and no such suite "
            f"(the suites are {', '.join(SUITES)})"
        )
    warn = cache(notice)  # a file is read twice
    for path in _files_in(Path(source)) if Path(source).is_dir() else [os.fspath(source)]:
        load = partial(read_problem, path, None, warn)
        rereadable = path != "-" and Path(path).is_file()
        instance = Instance(printable(path), None, load if rereadable else cache(load), path)
        yield os.path.realpath(path), instance


def _files_in(folder: Path) -> list[str]:
    def refuse(error: OSError) -> None:
        raise InputError(f"{error.filename}: {error.strerror}")

    paths, outputs = [], set()
    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = [name for name in folders if not name.startswith(".")]
        paths += [Path(parent, name) for name in names if not name.startswith(".")]
        if FILE_NAME in names or RECORD in names:
            outputs.add(Path(parent))
    taken, unread, others = [], [], []
    for path in sorted(paths):
        sure, among_ours = _INSTANCE.fullmatch(path.name), path.parent in outputs
        copy = path.parent.parent.name == "disputes" and path.parents[2] in outputs
        ours = copy or (among_ours and path.name in _REPORTS)
        named = (sure or _PERHAPS.fullmatch(path.name)) and not _NEVER.match(path.name)
        if ours or not named or not path.is_file():
            others.append(path)
        elif (sure and not among_ours and not _is_prose(path)) or not (fault := _fault(path)):
            taken.append(str(path))
        else:
            unread.append(fault)
    for fault in unread[:MAX_NOTICES]:
        notice(f"passing over {printable(fault)}")
    if len(unread) > MAX_NOTICES:
        notice(f"and over {len(unread) - MAX_NOTICES:,} more files that are no instances")
    if not taken:
        endings = ".txt, .board, .csv, .tsv, .md, .toml, .cnf or .dimacs"
        raise InputError(f"{folder}: no instance here ({endings})")
    if others:
        example = printable(others[0].name)
        notice(f"{folder}: passing over {len(others)} of its files by name, such as {example}")
    return taken


def _is_prose(path: Path) -> bool:
    """A .txt that is mostly words may be notes. Any other is an instance, if only a damaged one."""
    if path.suffix.lower() != ".txt":
        return False
    lines = re.findall(r"(?m)^[^#\n]*[^#\s]", read_text(path)[:10_000])
    return 2 * sum(bool(_PROSE.search(line)) for line in lines) >= len(lines)


def _fault(path: Path) -> str | None:
    try:
        with warnings.catch_warnings(action="ignore"):  # an instance is read again
            read_problem(path)
    except InputError as error:
        return str(error)
    return None
