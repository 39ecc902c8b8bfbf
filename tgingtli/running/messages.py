"""What a child process tells its supervisor. A `Failure` may take the place of `Returned`."""

from typing import NamedTuple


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
