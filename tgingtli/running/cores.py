"""A core to itself for each measured run, where the system allows that: on Linux."""

import os
import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

CLAIM = "\0tgingtli-core-"
"""A core is claimed by binding this name with its number. Such a name is no file, is seen by
every command on the machine, and is free again however its holder ends."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def pinned_core() -> int | None:
    """The only core that this process may use, if there is such a one."""
    return min(os.sched_getaffinity(0)) if sys.platform == "linux" and cores() == 1 else None


@cache
def _is_twin(core: int) -> bool:
    """Whether it is a further thread of a physical core, and so the last to be used."""
    with suppress(OSError):
        siblings = Path(f"/sys/devices/system/cpu/cpu{core}/topology/thread_siblings_list")
        return siblings.read_text().replace("-", ",").split(",")[0].strip() != str(core)
    return False


@contextmanager
def core_for(pid: int) -> Iterator[None]:
    """Pin a process to a core that no other run has claimed. If there is none, leave it free."""
    if sys.platform == "linux":
        for core in sorted(sorted(os.sched_getaffinity(0)), key=_is_twin):
            with socket.socket(socket.AF_UNIX) as claim:
                try:
                    claim.bind(f"{CLAIM}{core}")
                    os.sched_setaffinity(pid, {core})
                except OSError:
                    continue
                yield
                return
    yield
