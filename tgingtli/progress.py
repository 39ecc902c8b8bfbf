"""What goes to standard error while work goes on: notices, and on a terminal a progress bar."""

import sys
from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")


def progress(items: Iterable[T], total: int, label: str | None) -> Iterable[T]:
    if label is None or not sys.stderr.isatty():
        return items
    from tqdm import tqdm

    return tqdm(items, desc=label, total=total, leave=False, unit="run")


def notice(message: str) -> None:
    """A line for the user, which leaves a progress bar whole."""
    clear = "\r\x1b[K" if sys.stderr.isatty() else ""
    print(f"{clear}tgingtli: {message}", file=sys.stderr, flush=True)
