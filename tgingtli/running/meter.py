"""CPU time and memory, of a process together with the processes that it starts."""

import os
import resource
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil

from tgingtli.running.family import descendants

MB = 2**20
RESCAN_SECONDS = 0.4
"""Finding descendants reads the whole process table, so it is done only this often."""


def machine() -> str:
    """This computer's processor, memory and system, without its name."""
    system = os.uname()
    processor = system.machine
    with suppress(OSError), Path("/proc/cpuinfo").open() as lines:
        models = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
        processor = next(models, processor)
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    release = f"{system.sysname} {system.release.partition('-')[0]}"
    return f"{processor}, {os.cpu_count()} CPUs, {memory:.0f} GB, {release} {system.machine}"


def own_usage() -> tuple[float, float]:
    """CPU seconds and peak megabytes of this process and its finished children."""
    both = [resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)]
    unit = 1 if sys.platform == "darwin" else 1024
    peak = max(usage.ru_maxrss for usage in both) * unit / MB
    return sum(usage.ru_utime + usage.ru_stime for usage in both), peak


class Meter:
    """Samples a running process from outside."""

    def __init__(self, pid: int) -> None:
        self._family = [psutil.Process(pid)]
        self._scanned = self._started = time.monotonic()
        self._earlier = sum(self._family[0].cpu_times()[:4])
        self.cpu_seconds = self.peak_mb = 0.0

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._started

    def sample(self, rescan: bool = False) -> None:
        if rescan or time.monotonic() > self._scanned + RESCAN_SECONDS:
            self._family[1:] = descendants(self._family[0])
            self._scanned = time.monotonic()
        resident, cpu = 0, -self._earlier
        for process in self._family:
            with suppress(psutil.Error):
                resident += process.memory_info().rss
                cpu += sum(process.cpu_times()[:4])
        self.peak_mb = max(self.peak_mb, resident / MB)
        self.cpu_seconds = max(self.cpu_seconds, cpu)
