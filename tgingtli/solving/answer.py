"""What every question ends in, whoever answered it."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import partial

from tgingtli.boards.board import Board
from tgingtli.checkers.certificates import UNREADABLE, Report
from tgingtli.files import Json
from tgingtli.formal.checker import PYTHON
from tgingtli.problems.certificate import Certificate
from tgingtli.problems.model import Verdict
from tgingtli.running.task import Call, Failure, Limits, Runner, outcomes


class Answer(ABC):
    @property
    @abstractmethod
    def verdict(self) -> Verdict: ...

    @property
    @abstractmethod
    def statement(self) -> str:
        """What the evidence proves, or else how far the search got."""

    @property
    @abstractmethod
    def certificate(self) -> Certificate | None:
        """It has passed the checkers."""

    @property
    @abstractmethod
    def disputed(self) -> bool:
        """Whether a solver was shown wrong, or two disagree."""

    @property
    def certified(self) -> bool:
        return self.certificate is not None

    @property
    def checker(self) -> str:
        return PYTHON

    @property
    def layouts(self) -> Sequence[Board]:
        """Those to show."""
        return ()

    @property
    def headline(self) -> str:
        by = "" if self.checker == PYTHON else f" by {self.checker}"
        standing = f"{self.verdict}, {f'certified{by}' if self.certified else 'not certified'}"
        return f"{standing}: {self.statement}" if self.statement else standing

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.headline}>"

    def to_json(self) -> Json:
        keys = ("verdict", "certified", "disputed", "statement")
        return {key: getattr(self, key) for key in keys}


def check_on(runner: Runner, certificate: Certificate, limits: Limits) -> Report:
    """The checkers' report, made in a worker so that the limits hold."""
    call = Call({"check": certificate.fields}, partial(_report, certificate), limits)
    (outcome,) = outcomes(runner, [call])
    if isinstance(outcome, Failure):
        return Report("", UNREADABLE, f"the check was stopped ({outcome.detail})")
    return Report(**outcome.value) if outcome.firsthand else certificate.check()


def _report(certificate: Certificate) -> Json:
    return vars(certificate.check())
