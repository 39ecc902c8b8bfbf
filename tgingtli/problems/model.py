"""What passes between a problem, an encoding and a back end.

Problem --encode--> Model --solve--> Reply --decode--> Certificate
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, ClassVar, NamedTuple, Protocol, Self

from tgingtli.boards.board import Board
from tgingtli.errors import InputError
from tgingtli.files import Json


class Verdict(StrEnum):
    SAT = "sat"
    UNSAT = "unsat"
    UNKNOWN = "unknown"
    """A limit was reached."""
    ERROR = "error"
    """The run crashed."""


class Dialect(StrEnum):
    """What a back end reads as a model's `body`."""

    CNF = "cnf"
    """A sequence of clauses, each a sequence of DIMACS literals."""
    Z3 = "z3"
    """SMT-LIB 2 text up to `(check-sat)`, which may use Z3's extensions."""
    CVC5 = "cvc5"
    """Standard SMT-LIB 2 text up to `(check-sat)`."""
    CPSAT = "cpsat"
    """An OR-Tools `CpModel`."""
    MATROID = "matroid"
    """The layout problem itself."""


Attempts = tuple[tuple[Dialect, str], ...]
"""Dialects, each with an encoding."""


class Problem(Protocol):
    """A question with a yes or no answer. It must be picklable, and `kinds.py` must list it."""

    kind: ClassVar[str]
    """That of its certificates."""
    plural: ClassVar[str]
    """What some of them are called, such as "boards"."""

    def statement(self) -> Json:
        """The keys of a certificate that state the problem, `kind` among them."""

    def record(self) -> Json:
        """All that an encoding may depend on, for a map."""
        return self.statement()

    @classmethod
    def from_record(cls, value: Json) -> Self:
        """Raises the checkers' `Rejected`, or `InputError`."""

    def encodings(self, dialect: Dialect) -> tuple[str, ...]:
        """The names of the encodings that apply; the first is the default."""

    def attempts(self) -> Attempts:
        """What to try in turn, fastest first, to get a certificate. The last can prove a no."""

    def too_large_for(self, encoding: str) -> str | None:
        """Why the encoding, though it applies, would be refused."""
        return None

    def shuffled(self, seed: int) -> "tuple[Problem, Restore]":
        """Itself, unless every solver is to meet the same reordering of it."""
        return self, unchanged

    def smaller(self) -> Iterator[Callable[[], "Problem"]]:
        """Ways to make it strictly smaller. Most are skipped, so each is made on demand."""

    def description(self) -> "Description": ...


class Description(NamedTuple):
    """A problem as a user meets it."""

    file_name: str
    text: str
    command: tuple[str, ...]
    """What decides that file, without its name."""
    size: str
    board: Board | None = None
    """To draw."""


Variable = int | str
"""A DIMACS number, an SMT-LIB symbol, or an index into a CP-SAT model."""

Values = Mapping[Variable, int]
"""An assignment, with 1 for true and 0 for false. A variable that is left out is 0."""

Clauses = Sequence[Sequence[int]]


@dataclass(frozen=True)
class Model:
    """A problem in one solver's idiom."""

    body: Any
    variables: int
    constraints: int
    decode: Callable[[Values], Json]
    """From an assignment to the keys of a certificate that hold the witness."""
    legend: Mapping[Variable, str]
    """The variables that `decode` reads, with their meanings."""
    provable: bool = False
    """Whether the checkers build this same CNF, so that a proof about it is evidence."""
    refine: "Callable[[Reply], Model | None] | None" = None
    """For a model that only approximates its problem: from a `sat` or `unsat` about it, the next
    model to solve, or None if that answer stands. All the rounds are one run, under one limit."""
    premises: Json = field(default_factory=dict)
    """Keys of a certificate that go with a proof: what the checkers build the CNF from."""


@dataclass(frozen=True)
class Request:
    """What a back end's `solve` is given. `option` is that of its `Backend`."""

    model: Model
    seed: int = 0
    option: str = ""
    prove: bool = True
    """Whether a refutation is wanted. Without it, a back end only searches."""
    refuted: Callable[[], None] = lambda: None
    """A back end calls this once it knows `unsat`, before any long work on the proof."""
    formal: bool = False
    """Whether Lean's programs are at hand, to find the hints that a proof lacks."""


@dataclass(frozen=True)
class Reply:
    """What a back end's `solve` returns. None of it is trusted."""

    verdict: Verdict
    values: Values = field(default_factory=dict)
    evidence: Json = field(default_factory=dict)
    """Keys for the certificate: a refutation, or a witness that needs no decoding."""
    attachments: Mapping[str, str] = field(default_factory=dict)
    detail: str = ""
    transient: bool = False
    """Whether an error is no fault of the solver's."""


Restore = Callable[[Reply], Reply]
"""From an answer about a shuffled input to one about the original."""


def require_room(problem: Problem, encoding: str) -> None:
    if cause := problem.too_large_for(encoding):
        raise InputError(cause)


def unchanged(reply: Reply) -> Reply:
    return reply
