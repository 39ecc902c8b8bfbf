"""What one run of one solver came to."""

import math
import sys
from dataclasses import dataclass, field, fields, replace
from enum import StrEnum

from tgingtli.checkers.certificates import REJECTED, VERIFIED, Report
from tgingtli.files import Json
from tgingtli.problems.certificate import Certificate
from tgingtli.problems.model import Verdict

MEASUREMENTS = (
    *("encode_seconds", "solve_seconds", "check_seconds", "cpu_seconds", "peak_mb"),
    *("variables", "constraints", "proof_logged", "provable", "core"),
)


class Status(StrEnum):
    CERTIFIED = "certified"
    """The checkers accepted evidence for the verdict."""
    UNCERTIFIED = "uncertified"
    """A verdict with no evidence for or against it."""
    WRONG = "wrong"
    """The checkers rejected its evidence, or accepted evidence for the opposite."""
    UNKNOWN = "unknown"
    ERROR = "error"


@dataclass(frozen=True, slots=True)
class Result:
    """`verdict` is what the solver said, and `status` is what that is worth."""

    solver: str
    encoding: str
    seed: int
    verdict: Verdict
    status: Status
    encode_seconds: float = 0.0
    solve_seconds: float = 0.0
    check_seconds: float = 0.0
    variables: int = 0
    constraints: int = 0
    detail: str = ""
    """The statement proved, or what went wrong."""
    evidence_from: str | None = None
    """The solver whose evidence certifies the verdict."""
    certificate: Certificate | None = field(default=None, repr=False)
    """For a wrong result, the certificate that the checkers rejected."""
    cpu_seconds: float = 0.0
    """Of encoding and solving, with any process that the back end started."""
    peak_mb: float | None = None
    """Resident memory up to the answer. It is known only for a run in a process of its own."""
    proof_logged: bool = False
    """Whether the solving time includes writing a proof that came with the answer."""
    machine: str = ""
    """The hardware, for a measured run that returned."""
    core: int | None = None
    """The one core that a measured run was held to, if any."""
    provable: bool = False
    """Whether a proof about the model that was solved would be evidence."""
    stale: bool = False
    """Whether another version of this package stored it, perhaps measuring other work."""
    transient: bool = False
    """Whether the machine or the installation is to blame for an error, and not the solver."""
    checker: str | None = None
    """What judged the evidence: "Python", or "Lean" and its version."""

    @classmethod
    def unchecked(cls, solver: str, encoding: str, seed: int, verdict: Verdict) -> "Result":
        answered = verdict in (Verdict.SAT, Verdict.UNSAT)
        status = Status.UNCERTIFIED if answered else Status(verdict)
        return cls(solver, encoding, seed, verdict, status)

    def cut_short(self) -> "Result":
        return replace(self, detail="a limit was reached while the answer was being checked")

    def judged(self, report: Report, checker: str, seconds: float) -> "Result":
        """By a checker's report on the solver's own evidence."""
        statuses = {VERIFIED: Status.CERTIFIED, REJECTED: Status.WRONG}
        return replace(
            self,
            status=statuses.get(report.status, Status.UNCERTIFIED),
            check_seconds=seconds,
            detail=report.message,
            evidence_from=self.solver if report.status == VERIFIED else None,
            checker=checker,
        )

    @property
    def seconds(self) -> float:
        """Encoding and solving; for a run that was stopped, the time until then."""
        return self.encode_seconds + self.solve_seconds

    def to_json(self) -> Json:
        """Everything but the certificate."""
        values = {f.name: getattr(self, f.name) for f in fields(self) if f.name != "certificate"}
        values["seconds"] = self.seconds
        return {k: round(v, 6) if isinstance(v, float) else v for k, v in values.items()}

    def pack(self) -> Json:
        """Everything, as JSON, for `unpack`."""
        packed = self.to_json()
        if self.certificate:
            packed["certificate"] = self.certificate.fields
            packed["attachments"] = dict(self.certificate.attachments)
        return packed

    @classmethod
    def unpack(cls, packed: Json) -> "Result":
        values = {f.name: packed[f.name] for f in fields(cls) if f.name in packed}
        for name in MEASUREMENTS:
            unmeasured = name in ("peak_mb", "core") and values.get(name) is None
            if not (unmeasured or 0 <= values.get(name, 0) < math.inf):
                raise ValueError(f"{name} is out of range")
        for name in ("solver", "encoding", "detail", "machine"):  # few values, in many results
            values[name] = sys.intern(values.get(name, ""))
        values.update(verdict=Verdict(packed["verdict"]), status=Status(packed["status"]))
        if "certificate" in packed:
            values["certificate"] = Certificate(packed["certificate"], packed["attachments"])
        return cls(**values)
