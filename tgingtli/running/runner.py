"""Runs tasks on a pool of local processes, within their limits."""

import json
import multiprocessing.context
import multiprocessing.util
import os
import pickle
import signal
import sys
import tempfile
import threading
import types
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from concurrent.futures.process import BrokenProcessPool
from itertools import islice
from typing import Any, Self

import pebble

from tgingtli.errors import InputError
from tgingtli.files import Json
from tgingtli.running.supervisor import Order, prepare, supervise
from tgingtli.running.task import Failure, Firsthand, Limits, Runner, T, Task

__all__ = ["Failure", "Limits", "LocalRunner", "Runner", "Task", "cores"]

MAX_JOBS = 1024
MAX_SOCKET_FOLDER = 64
"""A socket's path holds about 100 bytes, of which the fork server's own names take 32."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


_starting = threading.Lock()


def _place_socket() -> None:
    """Keep the fork server's socket out of a temporary folder whose name is too long for it."""
    usual = tempfile.gettempdir()
    if len(os.fsencode(usual)) > MAX_SOCKET_FOLDER:
        tempfile.tempdir = "/tmp"
        try:
            multiprocessing.util.get_temp_dir()  # made once, and remembered
        finally:
            tempfile.tempdir = usual


class _Process(multiprocessing.context.ForkServerProcess):
    def start(self) -> None:
        with _starting:
            _place_socket()
            script, caller = sys.modules["__main__"], multiprocessing.current_process()
            daemon = caller.daemon
            # A new process would run the caller's script again, unless it sees none.
            sys.modules["__main__"] = types.ModuleType("__main__")
            # A daemon, such as a Dask worker, may have these children: they end when it does.
            caller._config["daemon"] = False  # type: ignore[attr-defined]
            # Ctrl-C must not reach a process that is still starting.
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            try:
                super().start()
            finally:
                sys.modules["__main__"] = script
                caller._config["daemon"] = daemon  # type: ignore[attr-defined]
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)


class _Context(multiprocessing.context.ForkServerContext):
    Process = _Process


class LocalRunner:
    """A pool of `jobs` processes, one for each core by default. Use it in a `with`."""

    def __init__(self, jobs: int | None = None) -> None:
        if jobs is not None and not 1 <= jobs <= MAX_JOBS:
            raise InputError(f"jobs must be from 1 to {MAX_JOBS}")
        self.jobs = jobs or cores()

    def __enter__(self) -> Self:
        self._open()
        return self

    def _open(self) -> None:
        pebble.CONSTS.sleep_unit = 0.02  # how soon the pool notices that it is stopped
        context: Any = _Context()
        context.set_forkserver_preload([__name__, "tgingtli.solving.job"])
        self._pool = pebble.ProcessPool(
            self.jobs, initializer=prepare, initargs=[dict(os.environ)], context=context
        )

    def __exit__(self, *_: object) -> None:
        self._pool.stop()  # type: ignore[no-untyped-call]
        self._pool.join()

    def submit(self, task: Task) -> Future[str | Failure]:
        """Start one task. `outcome_of` reads the future, and cancelling it kills the task."""
        order = Order(bytearray(pickle.dumps(task)), task.limits, getattr(task, "preload", ()))
        try:
            if not self._pool.active:  # it gives up if a worker is killed from outside while idle
                self.__exit__()
                self._open()
            return self._pool.schedule(supervise, [order])
        except BrokenProcessPool as error:
            raise InputError(f"cannot start {self.jobs} workers: {error.__cause__}") from None

    def run(self, tasks: Iterable[T]) -> Iterator[tuple[T, Json | Failure]]:
        waiting = iter(tasks)
        running: dict[Future[str | Failure], T] = {}
        try:
            while True:
                for task in islice(waiting, 4 * self.jobs - len(running)):
                    running[self.submit(task)] = task
                if not running:
                    return
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    yield running.pop(future), outcome_of(future)
        finally:
            for future in running:
                future.cancel()


def outcome_of(future: Future[str | Failure]) -> Json | Failure:
    try:
        outcome = future.result()
    except Exception as error:
        return Failure(False, f"the worker process was lost: {error}", transient=True)
    return outcome if isinstance(outcome, Failure) else Firsthand(json.loads(outcome))
