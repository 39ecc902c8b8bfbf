"""Opens a runner: local or on a cluster, and with a store if it is given a folder."""

from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain

from tgingtli.files import Json, PathLike
from tgingtli.progress import notice
from tgingtli.running.runner import LocalRunner
from tgingtli.running.store import Store, open_store
from tgingtli.running.task import Done, Failure, Runner, T, Task
from tgingtli.running.versions import code_digest, digest, versions


class StoredRunner:
    """Stores each outcome before yielding it, and runs no task whose outcome is stored."""

    def __init__(self, runner: Runner, store: Store, keep_stale: bool = False) -> None:
        self.runner, self.store = runner, store
        self.reused = 0
        self._keep_stale = keep_stale

    def _stored(self, task: Task) -> Done | Failure | None:
        outcome = self.store.get(digest(task.identity()), code_digest(), task.limits)
        return None if outcome and outcome.stale and not self._keep_stale else outcome

    def run(self, tasks: Iterable[T]) -> Iterator[tuple[T, Done | Failure]]:
        waiting = iter(tasks)
        for task in waiting:
            if (outcome := self._stored(task)) is None:
                yield from self._run_missing(chain([task], waiting))
            else:
                self.reused += 1
                yield task, outcome

    def _run_missing(self, tasks: Iterator[T]) -> Iterator[tuple[T, Done | Failure]]:
        skipped: deque[T] = deque()  # tasks only: their outcomes may hold large proofs

        def missing() -> Iterator[T]:
            for task in tasks:
                if self._stored(task) is None:
                    yield task
                else:
                    skipped.append(task)

        def catch_up() -> Iterator[tuple[T, Done | Failure]]:
            while skipped:
                yield from self.run([skipped.popleft()])

        for task, outcome in self.runner.run(missing()):
            if not (isinstance(outcome, Failure) and outcome.transient):
                self.store.put(digest(task.identity()), code_digest(), task.limits, outcome)
            yield task, outcome
            yield from catch_up()
        yield from catch_up()


@contextmanager
def open_runner(
    jobs: int | None = None,
    folder: PathLike | None = None,
    scheduler: str | None = None,
    *,
    fresh: bool = False,
    keep_stale: bool = False,
    settings: Json | None = None,
) -> Iterator[Runner]:
    """A runner on `jobs` local processes, or on the Dask cluster at the address `scheduler`.

    With a `folder`, outcomes are stored there and reused. `fresh` discards those it has,
    and `keep_stale` reuses even those that another version of this package stored. The user
    is told which versions and `settings` differ from last time.
    """
    with ExitStack() as stack:
        runner: Runner
        if scheduler is None:
            runner = stack.enter_context(LocalRunner(jobs))
        else:
            from tgingtli.running.cluster import open_cluster

            runner = stack.enter_context(open_cluster(scheduler, jobs))
        if folder is None:
            yield runner
            return
        store = stack.enter_context(open_store(folder))
        if fresh:
            store.clear()
        _announce(store, settings or {}, keep_stale)
        stored, resumed = StoredRunner(runner, store, keep_stale), len(store) > 0
        try:
            yield stored
        except KeyboardInterrupt:
            notice(
                f"{store.path} holds {len(store):,} results: the same command goes on from there"
            )
            raise
        if resumed and stored.reused:
            notice(f"reused {stored.reused:,} stored results from {store.path}")


def _announce(store: Store, settings: Json, keep_stale: bool) -> None:
    if count := len(store):
        notice(f"resuming: {store.path} holds {count:,} results")
    for change in store.remember(versions()):
        again = "the runs of that version are done again"
        if change.startswith("tgingtli"):
            again = "its results are kept" if keep_stale else f"{again} (or see --keep-stale)"
        notice(f"versions differ: {change}" + ("" if change.startswith("python") else f": {again}"))
    for change in store.remember(settings):
        notice(f"settings differ: {change}")
