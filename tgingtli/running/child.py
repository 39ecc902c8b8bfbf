"""The process that tasks run in. It leads a process group, which dies with its supervisor."""

import ctypes
import fcntl
import gc
import json
import os
import pickle
import signal
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from itertools import pairwise
from multiprocessing.connection import Connection
from typing import NamedTuple

from tgingtli.files import Json
from tgingtli.running.family import adopt_orphans, end_children
from tgingtli.running.task import Failure, Task

STOPS = (signal.SIGTERM, signal.SIGINT, signal.SIGHUP)
"""The signals that end a supervisor."""

DONE = 125
"""The exit status of a copy that has reported its outcome. A solver might exit with 0."""

_supervisor: Connection | None = None


# The messages to a supervisor. A `Failure` may take the place of `Returned`.
class Ready(NamedTuple):
    """The process that will run the next task."""

    pid: int


class Returned(NamedTuple):
    """The task's value as JSON, which a supervisor passes on unread."""

    text: str


class Checkpoint(NamedTuple):
    """What stands if the task meets a limit; and perhaps a new time limit, counted from now."""

    fallback: Returned
    seconds: float | None


class Refund(NamedTuple):
    """Time that does not count."""

    seconds: float


def checkpoint(outcome: Json, seconds: float | None = None) -> None:
    """Set the outcome that stands if the running task goes on to meet a limit.

    With `seconds`, the task's time limit becomes that long from now.
    """
    if _supervisor:
        _supervisor.send(Checkpoint(Returned(json.dumps(outcome)), seconds))


@contextmanager
def off_the_clock() -> Iterator[None]:
    """The time spent within is given back to the running task."""
    started = time.perf_counter()
    yield
    if _supervisor:
        _supervisor.send(Refund(time.perf_counter() - started))


def require_disk() -> None:
    """Raise `OSError` if no temporary file can be written, for a crash is then the machine's."""
    with tempfile.TemporaryFile() as probe:
        probe.write(bytes(2**16))


def serve(supervisor: Connection, lifeline: int, scratch: str, preload: tuple[str, ...]) -> int:
    """Run tasks as they come, each in a copy of this process if there is a `preload`."""
    global _supervisor
    _supervisor = supervisor
    _detach(lifeline, supervisor.fileno())
    _lead_family(lifeline)
    tempfile.tempdir = os.environ["TMPDIR"] = scratch
    for module in preload:
        with suppress(Exception):  # the task will meet the same error, and report it
            import_module(module)
    gc.freeze()  # or the collector would touch, and so copy, every inherited page
    gc.set_threshold(100_000)  # a large formula is millions of tuples, and none is garbage
    if not preload:
        _keep_freed_memory()
        while True:
            _run_next(supervisor)
    while copy := os.fork():
        status = os.waitstatus_to_exitcode(os.waitpid(copy, 0)[1])
        with suppress(OSError):  # where orphans cannot be adopted, most are still in the group
            os.killpg(copy, signal.SIGKILL)
        if status != DONE:
            return status if status >= 0 else 128 - status
    _lead_family(lifeline)
    _run_next(supervisor)
    return DONE


def _detach(*kept: int) -> None:
    """Shed the supervisor's signal handlers, and its files but for those `kept`."""
    for number in STOPS:
        signal.signal(number, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_SETMASK, [])
    for low, high in pairwise([2, *sorted(kept), 4096]):
        os.closerange(low + 1, high)


def _keep_freed_memory() -> None:
    """Or a third of a short run of Z3 goes into getting back the pages that the last one freed."""
    trim_threshold, mmap_threshold = -1, -3  # glibc's names for them
    with suppress(OSError, AttributeError):
        for setting in (trim_threshold, mmap_threshold):
            ctypes.CDLL(None).mallopt(setting, 32 << 20)


def _lead_family(lifeline: int) -> None:
    """The kernel will end this process's group when the writer of the pipe `lifeline` dies."""
    os.setpgid(0, 0)
    adopt_orphans()
    with suppress(OSError):
        if sys.platform == "linux":
            fcntl.fcntl(lifeline, fcntl.F_SETSIG, signal.SIGKILL)
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, -os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)


def _run_next(supervisor: Connection) -> None:
    supervisor.send(Ready(os.getpid()))
    outcome = _attempt(supervisor.recv_bytes())
    end_children()  # they would take time from the next task
    with suppress(OSError, AttributeError):  # it may be full, or closed
        sys.stdout.flush()
    supervisor.send(outcome)


def _attempt(pickled: bytes) -> Returned | Failure:
    started = time.perf_counter()
    try:
        task: Task = pickle.loads(pickled)
        try:
            return Returned(json.dumps(task.run()))
        except MemoryError:
            return Failure(True, task.limits.out_of_memory, time.perf_counter() - started)
    except (Exception, SystemExit) as error:
        detail = str(error) if type(error) is ImportError else f"{type(error).__name__}: {error}"
        return Failure(False, detail, time.perf_counter() - started, transient=_outside(error))


def _outside(error: BaseException | None) -> bool:
    """Whether it is the fault of the machine or the installation, or arose from one that is."""
    if error is None:
        return False
    return isinstance(error, ImportError | OSError) or _outside(error.__context__)
