"""A worker of the pool. It hands each task to a child process, and kills that at a limit.

No solver runs here, so nothing can keep a supervisor from its watch.
"""

import fcntl
import os
import shutil
import signal
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass
from importlib import import_module
from multiprocessing.connection import Connection, Pipe, wait
from typing import Any, NoReturn

import psutil

from tgingtli.running.child import STOPS, Checkpoint, Refund, Returned, serve
from tgingtli.running.cores import core_for
from tgingtli.running.family import adopt_orphans, end_children, kill
from tgingtli.running.meter import Meter
from tgingtli.running.task import Failure, Limits

POLL_SECONDS = 0.05
IMPORT_SECONDS = 60.0
MAX_CHILDREN = 12
RETIRE_MB = 512
"""A shared child that has grown to this, or to half the limit, is not used again."""
FROM_OUTSIDE = (signal.SIGKILL, *STOPS, signal.SIGXFSZ, signal.SIGXCPU)
"""How a user, a batch system or the kernel ends a process: no fault of the task's."""


@dataclass(frozen=True)
class Order:
    """A task, in a form that a supervisor can pass on without importing anything for it."""

    pickled: bytearray
    limits: Limits
    preload: tuple[str, ...]


class _Child:
    def __init__(self, order: Order) -> None:
        self.scratch = tempfile.mkdtemp(prefix="", dir=_scratch)
        self.connection, theirs = Pipe()
        lifeline, self.lifeline = os.pipe()
        if not (pid := os.fork()):
            status = 1
            try:
                order.pickled.clear()  # it would count toward the memory of later tasks
                status = serve(theirs, lifeline, self.scratch, order.preload)
            finally:
                os._exit(status)
        self.process = psutil.Process(pid)
        theirs.close()
        os.close(lifeline)
        self.grown_mb = 0.0

    @property
    def dead(self) -> bool:
        return self.process.status() == psutil.STATUS_ZOMBIE

    def receive(self, seconds: float) -> Any:
        """The next message, or None. Raises `EOFError` if the child has died."""
        ready = wait([self.connection, _caller], max(seconds, 0))
        if _caller in ready:  # it sends nothing during a task, so it has gone
            _stop()
        if ready:
            return self.connection.recv()
        if self.dead and not self.connection.poll():
            raise EOFError
        return None

    def kill(self) -> int:
        """End the child and all that it started, and give its exit status."""
        kill(self.process)
        with suppress(OSError):
            os.killpg(self.process.pid, signal.SIGKILL)
        status = os.waitstatus_to_exitcode(os.waitpid(self.process.pid, 0)[1])
        end_children(spared={other.process.pid for other in _children.values()})
        self.connection.close()
        os.close(self.lifeline)
        shutil.rmtree(self.scratch, ignore_errors=True)
        return status


_children: dict[tuple[str, ...], _Child] = {}
_caller: Connection
_scratch: str


def main(scratch: str) -> NoReturn:
    """Serve the `Worker` that is connected to standard input. `scratch` goes when it does."""
    global _caller, _scratch
    _caller, _scratch = Connection(fcntl.fcntl(0, fcntl.F_DUPFD_CLOEXEC, 3)), scratch
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    with suppress(OSError):
        os.dup2(2, 1)  # standard output is the caller's
    adopt_orphans()
    signal.signal(signal.SIGTTOU, signal.SIG_IGN)  # this group may write to the terminal
    for number in STOPS:
        signal.signal(number, _stop)
    with suppress(EOFError, OSError):
        while True:
            limits, imports, preload = _caller.recv()
            for module in imports:
                import_module(module)
            _caller.send(_supervise(Order(bytearray(_caller.recv_bytes()), limits, preload)))
    _stop()


def _stop(*_: object) -> NoReturn:
    with _undisturbed():
        end_children()
        shutil.rmtree(_scratch, ignore_errors=True)
        os._exit(0)


@contextmanager
def _undisturbed() -> Iterator[None]:
    """Holds back `_stop`, which a new child must not run, and which must not be cut short."""
    earlier = signal.pthread_sigmask(signal.SIG_BLOCK, STOPS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, earlier)


def _dismiss(preload: tuple[str, ...]) -> int:
    return _children.pop(preload).kill()


def _child_for(order: Order) -> _Child:
    known = _children.get(order.preload)
    if known and (known.dead or known.grown_mb > order.limits.memory / 2):
        _dismiss(order.preload)
    if order.preload not in _children:
        if len(_children) >= MAX_CHILDREN:
            _dismiss(next(reversed(_children)))
        with _undisturbed():
            _children[order.preload] = _Child(order)
    return _children[order.preload]


def _supervise(order: Order) -> Returned | Failure:
    try:
        worker, meter = _child_for(order), None
    except OSError as error:
        return Failure(False, f"cannot start a process: {error}", transient=True)
    try:
        if (ready := worker.receive(IMPORT_SECONDS)) is None:
            _dismiss(order.preload)
            detail = f"importing {order.preload[0]} took over {IMPORT_SECONDS:g} s"
            return Failure(False, detail, transient=True)
        with core_for(ready.pid) if order.preload else nullcontext():
            meter = Meter(ready.pid)
            worker.connection.send_bytes(order.pickled)
            return _watch(worker, order, meter)
    except (EOFError, OSError, psutil.Error):
        return _death(_dismiss(order.preload), meter)


def _watch(worker: _Child, order: Order, meter: Meter) -> Returned | Failure:
    limits = order.limits
    fallback: Returned | None = None
    deadline = time.monotonic() + limits.timeout
    while True:
        message = worker.receive(min(POLL_SECONDS, deadline - time.monotonic()))
        meter.sample()
        if meter.peak_mb > limits.memory:
            timed_out = False
            break
        match message:
            case Returned() | Failure():
                worker.grown_mb = 0.0 if order.preload else meter.peak_mb
                if worker.grown_mb > RETIRE_MB:
                    _dismiss(order.preload)
                return message
            case Refund(seconds):
                deadline += seconds
            case Checkpoint(returned, allowed):
                fallback = returned
                deadline = deadline if allowed is None else time.monotonic() + allowed
        if timed_out := time.monotonic() >= deadline:
            meter.sample(rescan=True)
            break
    cause = limits.out_of_time if timed_out else limits.out_of_memory
    spent = meter.seconds, meter.cpu_seconds, meter.peak_mb
    _dismiss(order.preload)
    return fallback or Failure(True, cause, *spent, timed_out=timed_out)


def _death(status: int, meter: Meter | None) -> Failure:
    """Without a meter, the child died before it was given the task."""
    number = -status if status < 0 else status - 128
    known = number in set(signal.Signals)
    cause = signal.Signals(number).name if known else f"exit status {status}"
    spent = (meter.seconds, meter.cpu_seconds, meter.peak_mb) if meter else (0.0, 0.0, 0.0)
    outside = meter is None or number in FROM_OUTSIDE
    return Failure(False, f"the worker process died ({cause})", *spent, transient=outside)
