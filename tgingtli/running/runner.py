"""Runs tasks on a pool of local processes, within their limits."""

from collections.abc import Iterable, Iterator
from itertools import islice
from multiprocessing.connection import wait
from typing import Self

from tgingtli.errors import InputError
from tgingtli.running.cores import cores
from tgingtli.running.task import Done, Failure, T
from tgingtli.running.worker import Worker

MAX_JOBS = 1024


class LocalRunner:
    """Up to `jobs` processes, one for each core by default. Use it in a `with`."""

    def __init__(self, jobs: int | None = None) -> None:
        if jobs is not None and not 1 <= jobs <= MAX_JOBS:
            raise InputError(f"jobs must be from 1 to {MAX_JOBS}")
        self.jobs = jobs or cores()
        self._idle: list[Worker] = []
        self._all: list[Worker] = []
        self._closed = False

    def __enter__(self) -> Self:
        self._closed = False
        return self

    def __exit__(self, *_: object) -> None:
        self._closed = True
        for worker in self._all:
            worker.interrupt()
        for worker in self._all:
            worker.stop()

    def _hire(self) -> Worker:
        if self._closed:
            raise RuntimeError("the pool is closed, so nothing would stop a new worker")
        if not self._idle:
            self._all.append(Worker())
            self._idle.append(self._all[-1])
        worker = self._idle.pop()
        worker.start()
        return worker

    def run(self, tasks: Iterable[T]) -> Iterator[tuple[T, Done | Failure]]:
        waiting = iter(tasks)
        busy: dict[Worker, T] = {}
        ended: list[tuple[T, Done | Failure]] = []
        try:
            while True:
                # The next tasks go out first, so that they run while the caller is at work.
                hired = {self._hire(): task for task in islice(waiting, self.jobs - len(busy))}
                busy |= hired
                for worker, task in hired.items():
                    worker.begin(task)
                yield from ended
                if not busy:
                    return
                ready = wait([worker.connection for worker in busy])
                done = [worker for worker in busy if worker.connection in ready]
                outcomes = [worker.outcome() for worker in done]
                ended = list(zip(map(busy.pop, done), outcomes, strict=True))
                self._idle += done
        finally:
            for worker in busy:
                worker.stop()
            self._idle += busy
