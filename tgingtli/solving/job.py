"""One solver on one problem: encode, solve, check."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from time import perf_counter

from tgingtli.backends import Backend
from tgingtli.checkers.certificates import FORMAT, REJECTED, VERIFIED
from tgingtli.encodings.grid import encoder, module_name
from tgingtli.files import Json
from tgingtli.problems.certificate import Certificate
from tgingtli.problems.model import Model, Problem, Reply, Request, Verdict
from tgingtli.running.child import checkpoint, require_room
from tgingtli.running.meter import machine, own_usage
from tgingtli.running.task import PROVISIONAL, Failure, Firsthand, Limits
from tgingtli.solving.result import MEASUREMENTS, Result, Status

CHECK_FACTOR = 5
"""The check of a measured run may take this many times the run's time limit."""


@dataclass(frozen=True)
class Job:
    problem: Problem
    backend: Backend
    encoding: str
    seed: int = 0
    limits: Limits = field(default_factory=Limits)
    measured: bool = False
    """Whether the run has a process of its own, and a separate time limit for its check."""
    version: str = field(init=False, compare=False)
    """Looked up once, since that takes longer than many a run."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "version", self.backend.version())

    def credit(self) -> Json:
        return {
            "name": self.backend.credited_name,
            "version": self.version,
            "encoding": self.encoding,
            "seed": self.seed,
        }

    def identity(self) -> Json:
        # The version is looked up again, for on a cluster's worker it may be another.
        solver = {**self.credit(), "version": self.backend.version(), "option": self.backend.option}
        return {"problem": self.problem.statement(), "solver": solver, "measured": self.measured}

    @property
    def preload(self) -> tuple[str, ...]:
        if not self.measured:
            return ()
        encoding = module_name(self.encoding, self.backend.dialect)
        checker = f"tgingtli.checkers.{self.problem.statement()['kind']}"
        return (self.backend.module, encoding, type(self.problem).__module__, checker)

    def run(self) -> Json:
        result = self._answer(*self._load())
        if result.status is Status.ERROR:
            require_room()
        return {**result.pack(), PROVISIONAL: result.status in (Status.UNKNOWN, Status.ERROR)}

    def execute(self) -> Result:
        """Do the job in this process, with no limit."""
        try:
            tools = self._load()
        except ImportError as error:
            return self.result(Failure(False, str(error)))
        return self._answer(*tools)

    def _load(self) -> tuple[Callable[[Problem], Model], Callable[[Request], Reply]]:
        try:
            solve = self.backend.load()
            return encoder(self.encoding, self.backend.dialect), solve
        except MemoryError:
            raise
        except Exception as error:
            raise ImportError(f"{self.backend.name} cannot be imported: {error}") from None

    def _answer(
        self, encode: Callable[[Problem], Model], solve: Callable[[Request], Reply]
    ) -> Result:
        cpu_before, _ = own_usage()
        started = perf_counter()
        model, reply, solving = self._rounds(encode(self.problem), solve)
        answered = perf_counter()
        verdict, evidence = Verdict(reply.verdict), reply.evidence
        if verdict is Verdict.SAT and not evidence:
            evidence = model.decode(reply.values)
        decoding = perf_counter() - answered
        cpu, peak_mb = own_usage()
        result = replace(
            self._bare(verdict),
            encode_seconds=answered - started - solving,
            solve_seconds=solving + decoding,
            variables=model.variables,
            constraints=model.constraints,
            detail=reply.detail,
            cpu_seconds=cpu - cpu_before,
            peak_mb=peak_mb if self.measured else None,
            proof_logged="proof" in evidence,
            machine=machine() if self.measured else "",
        )
        if result.status is not Status.UNCERTIFIED or not evidence:
            return result
        unchecked = replace(result, detail="a limit was reached while the answer was being checked")
        allowance = CHECK_FACTOR * self.limits.timeout if self.measured else None
        checkpoint({**unchecked.pack(), PROVISIONAL: True}, allowance)
        return self.certify(result, evidence, reply.attachments)

    def _rounds(
        self, model: Model, solve: Callable[[Request], Reply]
    ) -> tuple[Model, Reply, float]:
        """The last model, the answer that stands, and the seconds that the solver took in all."""
        seconds = 0.0
        while True:
            started = perf_counter()
            reply = solve(Request(model, self.seed, self.backend.option))
            seconds += perf_counter() - started
            answered = reply.verdict in (Verdict.SAT, Verdict.UNSAT)
            if not (answered and model.refine and (finer := model.refine(reply))):
                return model, reply, seconds
            model = finer

    def _bare(self, verdict: Verdict) -> Result:
        answered = verdict in (Verdict.SAT, Verdict.UNSAT)
        status = Status.UNCERTIFIED if answered else Status(verdict)
        return Result(self.backend.name, self.encoding, self.seed, verdict, status)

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
        """Read what a runner returned for this job. A stored or remote one is checked again."""
        if isinstance(outcome, Failure):
            return replace(
                self._bare(Verdict.UNKNOWN if outcome.limit else Verdict.ERROR),
                solve_seconds=outcome.seconds,
                detail=outcome.detail,
                cpu_seconds=outcome.cpu_seconds,
                peak_mb=outcome.peak_mb if self.measured else None,
            )
        if isinstance(outcome, Firsthand):
            return Result.unpack(outcome)
        try:
            return self._recheck(Result.unpack(outcome))
        except (KeyError, TypeError, ValueError, AttributeError) as error:
            return self.result(Failure(False, f"a stored or remote result is malformed: {error}"))

    def _recheck(self, claimed: Result) -> Result:
        """Of what is claimed, only the measurements are taken on trust."""
        bare = self._bare(claimed.verdict)
        result = replace(bare, **{name: getattr(claimed, name) for name in MEASUREMENTS})
        result = replace(result, machine=claimed.machine)
        if bare.status is not Status.UNCERTIFIED or not claimed.certificate:
            proved = claimed.status is Status.CERTIFIED
            return replace(result, detail="it came without evidence" if proved else claimed.detail)
        checked = self.certify(result, claimed.certificate.fields, claimed.certificate.attachments)
        return replace(checked, check_seconds=claimed.check_seconds)


EVIDENCE_KEYS = ("layout", "obstruction", "model", "proof")
