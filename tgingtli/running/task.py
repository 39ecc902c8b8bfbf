"""What a runner is given, and what it gives back."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, Protocol, TypeVar

from tgingtli.errors import InputError
from tgingtli.files import Json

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
    """A picklable piece of work.

    Tasks share processes. One with an attribute `preload`, a tuple of module names that is
    not empty, gets a new process in which those modules have been imported and nothing run.
    """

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
    cpu_seconds: float = 0.0
    peak_mb: float = 0.0
    transient: bool = False
    """Whether the cause lies outside the task: a missing library, a full disk, a lost worker."""
    stale: bool = field(default=False, compare=False)
    """As for `Stale`."""


class Firsthand(dict[str, Any]):
    """An outcome computed just now on this machine: neither stored nor remote."""


class Stale(dict[str, Any]):
    """An outcome that another version of this package stored."""


T = TypeVar("T", bound=Task)


class Runner(Protocol):
    def run(self, tasks: Iterable[T]) -> Iterator[tuple[T, Json | Failure]]:
        """Yield each task with its outcome, in the order in which they end."""
