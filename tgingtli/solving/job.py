"""One solver on one problem: encode, solve, check."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from time import perf_counter

from tgingtli.backends import Backend
from tgingtli.certificate import Certificate
from tgingtli.checkers.certificates import FORMAT, REJECTED, VERIFIED
from tgingtli.files import Json
from tgingtli.solving.model import Problem, Request, Verdict, encoder
from tgingtli.solving.result import Result, Status
from tgingtli.solving.runner import Failure, Limits


@dataclass(frozen=True)
class Job:
    problem: Problem
    backend: Backend
    encoding: str
    seed: int = 0
    limits: Limits = field(default_factory=Limits)

    def credit(self) -> Json:
        return {
            "name": self.backend.name,
            "version": self.backend.version(),
            "encoding": self.encoding,
            "seed": self.seed,
        }

    def identity(self) -> Json:
        return {"problem": self.problem.statement(), "solver": self.credit()}

    def run(self) -> Json:
        return self.execute().pack()

    def execute(self) -> Result:
        """Do the job in this process, with no limit."""
        try:
            solve = self.backend.load()
            encode = encoder(self.encoding, self.backend.dialect)
        except (ImportError, OSError) as error:
            return self.result(Failure(False, f"{self.backend.name} cannot be imported: {error}"))
        started = perf_counter()
        model = encode(self.problem)
        encoded = perf_counter()
        reply = solve(Request(model, self.seed, self.backend.option))
        verdict, evidence = Verdict(reply.verdict), reply.evidence
        if verdict is Verdict.SAT and not evidence:
            evidence = model.decode(reply.values)
        result = Result(
            self.backend.name,
            self.encoding,
            self.seed,
            verdict,
            Status.UNCERTIFIED,
            encode_seconds=encoded - started,
            solve_seconds=perf_counter() - encoded,
            variables=model.variables,
            constraints=model.constraints,
            detail=reply.detail,
        )
        if verdict in (Verdict.UNKNOWN, Verdict.ERROR):
            return replace(result, status=Status(verdict))
        return self.certify(result, evidence, reply.attachments) if evidence else result

    def certify(self, result: Result, evidence: Json, attachments: Mapping[str, str]) -> Result:
        """Check evidence for a result's verdict on this job's own problem."""
        started = perf_counter()
        head = {"format": FORMAT, **self.problem.statement(), "verdict": str(result.verdict)}
        # Evidence may add keys, but none that would change the question.
        added = {key: evidence[key] for key in evidence if key in EVIDENCE_KEYS}
        certificate = Certificate({**head, **added, "solver": self.credit()}, attachments)
        report = certificate.check()
        statuses = {VERIFIED: Status.CERTIFIED, REJECTED: Status.WRONG}
        return replace(
            result,
            status=statuses.get(report.status, Status.UNCERTIFIED),
            check_seconds=perf_counter() - started,
            detail=report.message,
            evidence_from=self.backend.name if report.status == VERIFIED else None,
            certificate=certificate,
        )

    def result(self, outcome: Json | Failure) -> Result:
        """Read what a runner returned for this job."""
        if not isinstance(outcome, Failure):
            return Result.unpack(outcome)
        verdict = Verdict.UNKNOWN if outcome.limit else Verdict.ERROR
        return Result(
            self.backend.name,
            self.encoding,
            self.seed,
            verdict,
            Status(verdict),
            solve_seconds=outcome.seconds,
            detail=outcome.detail,
        )


EVIDENCE_KEYS = ("layout", "obstruction", "model", "proof")
