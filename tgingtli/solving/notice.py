"""A line for the user on standard error, which leaves a progress bar whole."""

import sys


def notice(message: str) -> None:
    clear = "\r\x1b[K" if sys.stderr.isatty() else ""
    print(f"{clear}tgingtli: {message}", file=sys.stderr, flush=True)
