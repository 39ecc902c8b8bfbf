"""Runs tasks on Dask. Each thread of a Dask worker passes them to a supervisor of its own."""

import json
import logging
import threading
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from dataclasses import asdict
from itertools import islice
from typing import Any

from tgingtli.errors import InputError
from tgingtli.progress import notice
from tgingtli.running.runner import LocalRunner
from tgingtli.running.task import Done, Failure, T, Task
from tgingtli.running.versions import code_digest, digest
from tgingtli.running.worker import Worker

CONNECT_SECONDS = 10
RECOUNT_SECONDS = 2

_thread = threading.local()


def _on_worker(task: Task, code: str, identity: str) -> str:
    """JSON text: `{"outcome": ...}` or `{"failure": ...}`."""
    outcome = _mismatch(task, code, identity) or _run_here(task)
    if isinstance(outcome, Failure):
        return json.dumps({"failure": asdict(outcome)})
    return json.dumps({"outcome": outcome.value})


def _mismatch(task: Task, code: str, identity: str) -> Failure | None:
    if code != code_digest():
        detail = f"a cluster worker has tgingtli's code {code_digest()}, and this machine {code}"
    elif identity != digest(task.identity()):
        detail = "a cluster worker has another version of the solver than this machine"
    else:
        return None
    return Failure(False, detail, transient=True)


def _run_here(task: Task) -> Done | Failure:
    from distributed import get_worker

    ours: Worker = vars(_thread).setdefault("worker", Worker())
    ours.start()
    ours.begin(task)
    dask = get_worker()
    while not ours.connection.poll(0.2):
        known = dask.state.tasks.get(dask.get_current_task())
        if known is None or known.state == "cancelled":  # the client has gone
            ours.stop()
            return Failure(False, "cancelled", transient=True)
    return ours.outcome()


class ClusterRunner:
    """At most `jobs` tasks are under way at once; by default, enough for every thread."""

    def __init__(self, client: Any, jobs: int | None) -> None:
        self._client, self._jobs = client, jobs
        self._threads, self._counted = 0, -float("inf")

    def _window(self) -> int:
        if time.monotonic() > self._counted + RECOUNT_SECONDS:  # a cluster grows and shrinks
            self._threads = sum(self._client.nthreads().values())
            self._counted = time.monotonic()
        return self._jobs or 4 * max(self._threads, 4)

    def run(self, tasks: Iterable[T]) -> Iterator[tuple[T, Done | Failure]]:
        from distributed import as_completed

        waiting = iter(tasks)
        running: dict[str, T] = {}
        ended: Any = as_completed(loop=self._client.loop)  # type: ignore[no-untyped-call]
        try:
            while True:
                for task in islice(waiting, max(0, self._window() - len(running))):
                    sent = (task, code_digest(), digest(task.identity()))
                    future = self._client.submit(_on_worker, *sent, pure=False)
                    running[future.key] = task
                    ended.add(future)
                if not running:
                    return
                future = next(ended)
                yield running.pop(future.key), _arrived(future)
        except (CancelledError, OSError) as error:
            raise InputError(
                "lost the scheduler: start it again, and repeat the command"
            ) from error


def _arrived(future: Any) -> Done | Failure:
    try:
        reply = json.loads(future.result())
        return Failure(**reply["failure"]) if "failure" in reply else Done(dict(reply["outcome"]))
    except CancelledError:
        raise
    except Exception as error:
        return Failure(False, f"on the cluster: {type(error).__name__}: {error}", transient=True)
    finally:
        future.release()


def _check_address(address: str) -> None:
    """Dask would wait on a malformed address, or start a cluster of its own for a blank one."""
    from distributed.comm.addressing import get_address_host_port

    with suppress(ValueError, NotImplementedError):
        host, port = get_address_host_port(address)
        if host and 0 < port < 2**16:
            return
    raise InputError(f"--scheduler needs an address such as tcp://127.0.0.1:8786, not {address!r}")


@contextmanager
def _no_tracebacks() -> Iterator[None]:
    """Dask logs them when a connection is lost, which `run` reports in one line."""

    def plain(record: logging.LogRecord) -> bool:
        return not record.exc_info

    logger = logging.getLogger("distributed.client")
    logger.addFilter(plain)
    try:
        yield
    finally:
        logger.removeFilter(plain)


@contextmanager
def open_cluster(address: str, jobs: int | None = None) -> Iterator[ClusterRunner]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install '.[cluster]' in a clone") from None
    jobs = jobs if jobs is None else LocalRunner(jobs).jobs
    _check_address(address)
    try:
        client: Any = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with _no_tracebacks(), client:
        if not client.nthreads():
            notice(f"the scheduler at {address} has no workers yet: waiting for one")
        yield ClusterRunner(client, jobs)
