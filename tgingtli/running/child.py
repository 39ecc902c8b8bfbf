"""The process that tasks run in. It leads a process group, which dies with its supervisor."""

import fcntl
import gc
import json
import os
import pickle
import signal
import sys
import tempfile
import time
from contextlib import suppress
from importlib import import_module
from itertools import pairwise
from multiprocessing.connection import Connection

from tgingtli.files import Json
from tgingtli.running.task import Failure, Task

STOPS = (signal.SIGTERM, signal.SIGIO, signal.SIGHUP)
"""The signals that end a supervisor."""

DONE = 125
"""The exit status of a copy that has reported its outcome. A solver might exit with 0."""

_supervisor: Connection | None = None


def checkpoint(outcome: Json, seconds: float | None = None) -> None:
    """Set the outcome that stands if the running task goes on to meet a limit.

    With `seconds`, the task's time limit becomes that long from now.
    """
    if _supervisor:
        _supervisor.send((json.dumps(outcome), seconds))


def signal_on_close(pipe: int, owner: int) -> None:
    """Have the kernel send SIGIO to a process, or to minus a group, when a pipe's writer dies."""
    with suppress(OSError):
        fcntl.fcntl(pipe, fcntl.F_SETOWN, owner)
        fcntl.fcntl(pipe, fcntl.F_SETFL, os.O_ASYNC)


def serve(supervisor: Connection, lifeline: int, scratch: str, preload: tuple[str, ...]) -> int:
    """Run tasks as they come, each in a copy of this process if there is a `preload`."""
    global _supervisor
    _supervisor = supervisor
    _detach(lifeline, supervisor.fileno())
    _lead_group(lifeline)
    tempfile.tempdir = os.environ["TMPDIR"] = scratch
    for module in preload:
        with suppress(Exception):  # the task will meet the same error, and report it
            import_module(module)
    gc.freeze()  # or the collector would touch, and so copy, every inherited page
    gc.set_threshold(100_000)  # a large formula is millions of tuples, and none is garbage
    while not preload:
        _run_next(supervisor)
    while copy := os.fork():
        status = os.waitstatus_to_exitcode(os.waitpid(copy, 0)[1])
        with suppress(OSError):  # what the task left running would slow the next one
            os.killpg(copy, signal.SIGKILL)
        if status != DONE:
            return status if status >= 0 else 128 - status
    _lead_group(lifeline)
    _run_next(supervisor)
    return DONE


def _detach(*kept: int) -> None:
    """Shed the supervisor's signal handlers, and its files but for those `kept`."""
    for number in STOPS:
        signal.signal(number, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_SETMASK, [])
    for low, high in pairwise([2, *sorted(kept), 4096]):
        os.closerange(low + 1, high)


def _lead_group(lifeline: int) -> None:
    os.setpgid(0, 0)
    if sys.platform == "linux":
        fcntl.fcntl(lifeline, fcntl.F_SETSIG, signal.SIGKILL)
    signal_on_close(lifeline, -os.getpid())


def _run_next(supervisor: Connection) -> None:
    supervisor.send(os.getpid())
    outcome = _attempt(supervisor.recv_bytes())
    sys.stdout.flush()
    supervisor.send(outcome)


def _attempt(pickled: bytes) -> str | Failure:
    started = time.perf_counter()
    try:
        task: Task = pickle.loads(pickled)
        try:
            return json.dumps(task.run())
        except MemoryError:
            return Failure(True, task.limits.out_of_memory, time.perf_counter() - started)
    except (Exception, SystemExit) as error:
        detail = str(error) if type(error) is ImportError else f"{type(error).__name__}: {error}"
        transient = isinstance(error, ImportError | OSError)
        return Failure(False, detail, time.perf_counter() - started, transient=transient)
