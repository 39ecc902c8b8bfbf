"""A core to itself for each measured run, where the system allows that: on Linux."""

import os
import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from random import SystemRandom

CLAIM = "\0tgingtli-core-"
"""A core is claimed by binding this name with its number. Such a name is no file, is seen by
every command in the same container, and is free again however its holder ends."""
CGROUPS, OWN_CGROUPS = Path("/sys/fs/cgroup"), Path("/proc/self/cgroup")


def cores() -> int:
    """How many processes can run at full speed at once."""
    if sys.platform != "linux":
        return os.cpu_count() or 1
    return max(1, min([len(os.sched_getaffinity(0)), *_quotas()]))


def _quotas() -> Iterator[int]:
    """The whole cores that this process's control groups, and those above them, may use."""
    with suppress(OSError):
        for line in OWN_CGROUPS.read_text().splitlines():
            _, controllers, group = line.split(":", 2)
            if controllers and "cpu" not in controllers.split(","):
                continue
            files = ("cpu.cfs_quota_us", "cpu.cfs_period_us") if controllers else ("cpu.max",)
            for folder in (own := Path(group.lstrip("/")), *own.parents):
                with suppress(OSError, ValueError):  # no quota is "max", or -1
                    texts = [(CGROUPS / controllers / folder / name).read_text() for name in files]
                    quota, period = map(int, " ".join(texts).split())
                    if quota > 0:
                        yield quota // period


def pinned_core() -> int | None:
    """The only core that this process may use, if there is such a one."""
    allowed = os.sched_getaffinity(0) if sys.platform == "linux" else set()
    return min(allowed) if len(allowed) == 1 else None


@cache
def _physical(core: int) -> int:
    """The first thread of the same physical core."""
    with suppress(OSError):
        siblings = Path(f"/sys/devices/system/cpu/cpu{core}/topology/thread_siblings_list")
        return int(siblings.read_text().replace("-", ",").split(",")[0])
    return core


def _current() -> int:
    with suppress(OSError):
        return int(Path("/proc/self/stat").read_bytes().rpartition(b")")[2].split()[36])
    return -1


def _by_preference(allowed: set[int]) -> list[int]:
    """Another container's claims cannot be seen, but the kernel sees its runs, and has put this
    process on an idle core if there is one. So that comes first, then the others in random order,
    and last the further threads of a physical core."""
    here, chance = _physical(_current()), SystemRandom().random
    return sorted(allowed, key=lambda core: (_physical(core) != core, core != here, chance()))


@contextmanager
def core_for(pid: int) -> Iterator[None]:
    """Pin a process to a core that no other run has claimed. If there is none, leave it free."""
    if sys.platform == "linux":
        for core in _by_preference(os.sched_getaffinity(0)):
            with socket.socket(socket.AF_UNIX) as claim:
                try:
                    claim.bind(f"{CLAIM}{core}")
                    os.sched_setaffinity(pid, {core})
                except OSError:
                    continue
                yield
                return
    yield
