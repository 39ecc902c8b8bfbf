"""What a runner is given, and what it gives back."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Protocol, TypeVar

from tgingtli.errors import InputError
from tgingtli.files import Json
from tgingtli.progress import progress

MAX_SECONDS = 10**7

PROVISIONAL = "provisional"
"""A task sets this key of its outcome if larger limits might give a better one."""


@dataclass(frozen=True)
class Limits:
    """For one task: seconds of wall time, and megabytes of resident memory."""

    timeout: float = 60.0
    memory: int = 4096

    def __post_init__(self) -> None:
        if not 0 < self.timeout <= MAX_SECONDS:
            raise InputError(f"timeout must be above 0 and at most {MAX_SECONDS:,} seconds")
        if not 0 < self.memory <= 2**30:
            raise InputError("memory must be a positive number of megabytes")

    def settings(self) -> Json:
        return {"timeout": f"{self.timeout:g} s", "memory": f"{self.memory} MB"}

    @property
    def out_of_time(self) -> str:
        return f"time limit of {self.timeout:g} s"

    @property
    def out_of_memory(self) -> str:
        return f"memory limit of {self.memory} MB"


class Task(Protocol):
    """A picklable piece of work."""

    @property
    def limits(self) -> Limits: ...

    @property
    def imports(self) -> tuple[str, ...]:
        """Modules that a worker imports once for all its processes, and off the task's clock."""

    @property
    def preload(self) -> tuple[str, ...]:
        """If there are any, it gets a new process in which these modules have been imported and
        nothing has run. Other tasks share a process."""

    def identity(self) -> Json:
        """All that decides the outcome: equal for tasks that do the same work."""

    def run(self) -> Json: ...


@dataclass(frozen=True, eq=False)
class Call:
    """A function as a task, so that the limits hold for it. `about` is its identity."""

    about: Json
    function: Callable[[], Json]
    limits: Limits
    imports = preload = ()

    def identity(self) -> Json:
        return self.about

    def run(self) -> Json:
        return self.function()


@dataclass(frozen=True)
class Done:
    """What a task returned."""

    value: Json
    firsthand: bool = False
    """Whether it was computed just now on this machine. A stored or remote one may be forged."""
    stale: bool = False
    """Whether another version of this package stored it."""


@dataclass(frozen=True)
class Failure:
    """A task that did not return: it met a limit, or else it crashed."""

    limit: bool
    detail: str
    seconds: float = 0.0
    cpu_seconds: float = 0.0
    peak_mb: float = 0.0
    transient: bool = False
    """Whether the cause lies outside the task: a missing library, a full disk, a lost worker."""
    stale: bool = False
    timed_out: bool = False
    """Whether the limit was that of time."""


T = TypeVar("T", bound=Task)


class Runner(Protocol):
    def run(self, tasks: Iterable[T]) -> Iterator[tuple[T, Done | Failure]]:
        """Yield each task with its outcome, in the order in which they end."""


def outcomes(
    runner: Runner, tasks: Sequence[Task], label: str | None = None
) -> list[Done | Failure]:
    """In the order of the tasks. A `label` turns on the progress bar."""
    ended = {id(task): outcome for task, outcome in progress(runner.run(tasks), len(tasks), label)}
    return [ended[id(task)] for task in tasks]
