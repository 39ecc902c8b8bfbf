"""Runs tasks in worker processes, where a limit can be enforced by killing one."""

import multiprocessing.context
import os
import signal
import sys
import tempfile
import time
import types
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import Any, Protocol, Self, TypeVar

import pebble

from tgingtli.errors import InputError
from tgingtli.files import Json

MAX_JOBS = 1024
MAX_SECONDS = 10**7


@dataclass(frozen=True)
class Limits:
    """For one task: seconds of wall time, and megabytes of memory."""

    timeout: float = 60.0
    memory: int = 4096

    def __post_init__(self) -> None:
        if not 0 < self.timeout <= MAX_SECONDS:
            raise InputError(f"timeout must be above 0 and at most {MAX_SECONDS:,} seconds")
        if not 0 < self.memory <= 2**30:
            raise InputError("memory must be a positive number of megabytes")


class Task(Protocol):
    """A picklable piece of work."""

    @property
    def limits(self) -> Limits: ...

    def identity(self) -> Json:
        """All that decides the outcome: equal for tasks that do the same work."""

    def run(self) -> Json: ...


@dataclass(frozen=True)
class Failure:
    """A task that did not return: it met a limit, or else it crashed."""

    limit: bool
    detail: str
    seconds: float = 0.0


T = TypeVar("T", bound=Task)


class Runner(Protocol):
    def run(self, tasks: Iterable[T]) -> Iterator[tuple[T, Json | Failure]]:
        """Yield each task with its outcome, in the order in which they end."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


class _Process(multiprocessing.context.ForkServerProcess):
    def start(self) -> None:
        # A new process would run the caller's script again, unless it sees none.
        script = sys.modules["__main__"]
        sys.modules["__main__"] = types.ModuleType("__main__")
        try:
            super().start()
        finally:
            sys.modules["__main__"] = script


class _Context(multiprocessing.context.ForkServerContext):
    Process = _Process


def _prepare_worker(scratch: str) -> None:
    import fcntl

    os.setpgid(0, 0)  # Ctrl-C is the parent's to handle; a solver would take it for a limit
    os.dup2(2, 1)  # standard output is the parent's too
    tempfile.tempdir = scratch
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    # If the parent dies its pipe closes, and SIGIO ends this process even inside a solver.
    if parent := multiprocessing.parent_process():
        signal.signal(signal.SIGIO, signal.SIG_DFL)
        with suppress(OSError):
            fcntl.fcntl(parent.sentinel, fcntl.F_SETOWN, os.getpid())
            fcntl.fcntl(parent.sentinel, fcntl.F_SETFL, os.O_ASYNC)


def _work(task: Task) -> Json | Failure:
    import resource

    started = time.perf_counter()
    soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
    with suppress(ValueError, OSError):  # a lower limit is in force, or the system has none
        resource.setrlimit(resource.RLIMIT_DATA, (task.limits.memory << 20, hard))
    try:
        return task.run()
    except MemoryError:
        limit, detail = True, f"memory limit of {task.limits.memory} MB"
    except Exception as error:
        limit, detail = False, f"{type(error).__name__}: {error}"
    finally:
        resource.setrlimit(resource.RLIMIT_DATA, (soft, hard))
    return Failure(limit, detail, time.perf_counter() - started)


class LocalRunner:
    """A pool of `jobs` processes, one for each core by default. Use it in a `with`."""

    def __init__(self, jobs: int | None = None) -> None:
        if jobs is not None and not 1 <= jobs <= MAX_JOBS:
            raise InputError(f"jobs must be from 1 to {MAX_JOBS}")
        self.jobs = jobs or cores()

    def __enter__(self) -> Self:
        pebble.CONSTS.sleep_unit = 0.01  # how soon the pool notices a time-out or a crash
        context: Any = _Context()
        context.set_forkserver_preload(["tgingtli.solving.job"])
        self._scratch = tempfile.TemporaryDirectory(prefix="tgingtli-", ignore_cleanup_errors=True)
        self._pool = pebble.ProcessPool(
            self.jobs, initializer=_prepare_worker, initargs=[self._scratch.name], context=context
        )
        return self

    def __exit__(self, *_: object) -> None:
        self._pool.stop()  # type: ignore[no-untyped-call]
        self._pool.join()
        self._scratch.cleanup()

    def run(self, tasks: Iterable[T]) -> Iterator[tuple[T, Json | Failure]]:
        waiting = iter(tasks)
        running: dict[Future[Any], T] = {}
        while True:
            for task in islice(waiting, 4 * self.jobs - len(running)):
                running[self._pool.schedule(_work, [task], timeout=task.limits.timeout)] = task
            if not running:
                return
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                task = running.pop(future)
                yield task, _outcome(future, task.limits)


def _outcome(future: Future[Json | Failure], limits: Limits) -> Json | Failure:
    try:
        return future.result()
    except TimeoutError:
        return Failure(True, f"time limit of {limits.timeout:g} s", limits.timeout)
    except pebble.ProcessExpired as error:
        return Failure(False, f"the worker process died (exit status {error.exitcode})")
    except Exception as error:
        return Failure(False, f"{type(error).__name__}: {error}")
