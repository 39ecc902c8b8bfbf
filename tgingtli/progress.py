"""What goes to standard error while work goes on: notices, and on a terminal its progress."""

import os
import shutil
import sys
import tempfile
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

_NOTES = "TGINGTLI_DOING"
"""Names, to this process and its workers, a folder in which each notes what it is doing."""
_CLEAR = "\r\x1b[K"


def progress(items: Iterable[T], total: int, label: str | None) -> Iterable[T]:
    if label is None or not sys.stderr.isatty():
        return items
    from tqdm import tqdm

    return tqdm(items, desc=label, total=total, leave=False, unit="run")


@contextmanager
def shown(label: str) -> Iterator[None]:
    """On a terminal, from the first second on, a line says what is being done and for how long."""
    if not sys.stderr.isatty():
        yield
        return
    over = threading.Event()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        os.environ[_NOTES] = folder
        ticker = threading.Thread(target=_tick, args=(label, Path(folder), over), daemon=True)
        ticker.start()
        try:
            yield
        finally:
            over.set()
            ticker.join()
            del os.environ[_NOTES]
            print(end=_CLEAR, file=sys.stderr, flush=True)


def _tick(label: str, folder: Path, over: threading.Event) -> None:
    started = time.monotonic()
    while not over.wait(1):
        notes = []
        for note in folder.iterdir():
            with suppress(OSError):
                os.kill(int(note.name), 0)  # sends nothing, but fails if the process has ended
                notes.append(note.read_text())
        line = f"tgingtli: {time.monotonic() - started:.0f} s: {'; '.join(sorted(notes)) or label}"
        line = "".join(filter(str.isprintable, line))[: shutil.get_terminal_size().columns - 1]
        print(end=_CLEAR + line, file=sys.stderr, flush=True)


@contextmanager
def doing(what: str) -> Iterator[None]:
    """Replaces the label of `shown`, even from a worker."""
    if _NOTES not in os.environ:
        yield
        return
    note = Path(os.environ[_NOTES], str(os.getpid()))
    with suppress(OSError):
        note.write_text(what)
    yield
    note.unlink(missing_ok=True)


def notice(message: str) -> None:
    """A line for the user, which leaves a progress bar whole."""
    clear = _CLEAR if sys.stderr.isatty() else ""
    print(f"{clear}tgingtli: {message}", file=sys.stderr, flush=True)
