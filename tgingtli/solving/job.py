"""One solver on one problem: encode, solve, check."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field, replace
from functools import partial
from time import perf_counter

from tgingtli.backends import Backend
from tgingtli.checkers.certificates import FORMAT
from tgingtli.encodings.grid import encoder, module_name
from tgingtli.files import Json
from tgingtli.formal import checker
from tgingtli.problems.certificate import Certificate
from tgingtli.problems.model import Model, Problem, Reply, Request, Verdict
from tgingtli.problems.shuffle import shuffled_model
from tgingtli.progress import doing
from tgingtli.running.child import checkpoint, off_the_clock, require_disk
from tgingtli.running.cores import pinned_core
from tgingtli.running.meter import machine, own_usage
from tgingtli.running.task import PROVISIONAL, Done, Failure, Limits
from tgingtli.solving.result import MEASUREMENTS, Result, Status

CHECK_FACTOR = 5
"""The check of a scored run may take this many times the run's time limit."""


def _evidence(fields: Json) -> Json:
    """What a solver may add to a certificate. None of it can change the question."""
    allowed = ("layout", "obstruction", "model", "proof", "needs")
    return {key: fields[key] for key in fields if key in allowed}


class _Clock:
    """Wall time by stage, and CPU time in all."""

    def __init__(self) -> None:
        self.wall: defaultdict[str, float] = defaultdict(float)
        self.cpu = 0.0

    @contextmanager
    def stage(self, name: str) -> Iterator[None]:
        cpu, started = own_usage()[0], perf_counter()
        yield
        self.wall[name] += perf_counter() - started
        self.cpu += own_usage()[0] - cpu


@dataclass(frozen=True)
class Job:
    problem: Problem
    backend: Backend
    encoding: str
    seed: int = 0
    limits: Limits = field(default_factory=Limits)
    measured: bool = False
    """Whether the run has a process of its own, and a separate time limit for its check."""
    proving: bool = False
    """Whether a measured run is one for evidence. The others are scored, and only search."""
    formal: bool = False
    """Whether the verified checker judges the evidence."""
    version: str = field(init=False, compare=False)
    """Looked up once, since that takes longer than many a run."""

    imports = (__name__,)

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
        run = {"problem": self.problem.statement(), "solver": solver, "measured": self.measured}
        return run | {name: True for name in ("proving", "formal") if getattr(self, name)}

    @property
    def preload(self) -> tuple[str, ...]:
        if not self.measured:
            return ()
        encoding = module_name(self.encoding, self.backend.dialect)
        return (self.backend.module, encoding, type(self.problem).__module__)

    def run(self) -> Json:
        result = self._answer(*self._load())
        if result.status is Status.ERROR:
            require_disk()
        if found := result.certificate:  # without the problem, which may be millions of clauses
            result = replace(result, certificate=replace(found, fields=_evidence(found.fields)))
        return {**result.pack(), PROVISIONAL: result.status in (Status.UNKNOWN, Status.ERROR)}

    def execute(self) -> Result:
        """Do the job in this process, with no limit."""
        try:
            tools = self._load()
        except ImportError as error:
            return self.result(Failure(False, str(error), transient=True))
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
        clock = _Clock()
        with doing(f"{self.backend.name} is searching"):
            model, reply = self._search(encode, solve, clock)
        evidence = {**(model.premises if "proof" in reply.evidence else {}), **reply.evidence}
        result = replace(
            self._bare(Verdict(reply.verdict)),
            encode_seconds=clock.wall["encode"],
            solve_seconds=clock.wall["solve"],
            variables=model.variables,
            constraints=model.constraints,
            detail=reply.detail,
            cpu_seconds=clock.cpu,
            proof_logged="proof" in evidence,
            provable=model.provable,
            transient=reply.transient,
        )
        if self.measured:
            result = replace(result, peak_mb=own_usage()[1], machine=machine(), core=pinned_core())
        if result.status is not Status.UNCERTIFIED or not evidence:
            return result
        allowance = self.limits.timeout * (1 if self.proving else CHECK_FACTOR)
        unchecked = {**result.cut_short().pack(), PROVISIONAL: True}
        checkpoint(unchecked, allowance if self.measured else None)
        with doing(f"checking the answer of {self.backend.name}"):
            checked = self.certify(result, evidence, reply.attachments)
        if checked.status is Status.WRONG and reply.detail:
            return replace(checked, detail=f"{reply.detail}: {checked.detail}")
        return checked

    def _search(
        self, encode: Callable[[Problem], Model], solve: Callable[[Request], Reply], clock: _Clock
    ) -> tuple[Model, Reply]:
        """The last model, and the answer that stands. Shuffling is no solver's work: not timed."""
        untimed = off_the_clock if self.measured and self.seed else nullcontext
        with untimed():
            problem, to_problem = self.problem.shuffled(self.seed)
        model_seed = self.seed if problem is self.problem else 0
        prove = self.proving or not self.measured
        with clock.stage("encode"):
            finer: Model | None = encode(problem)
        while finer:
            model = finer
            with untimed():
                given, to_model = shuffled_model(model, self.backend.dialect, model_seed)
            request = Request(given, self.seed, self.backend.option, prove, formal=self.formal)
            if not model.refine:
                request = replace(request, refuted=partial(self._refuted, clock, perf_counter()))
            with clock.stage("solve"):
                reply = solve(request)
            reply = to_model(reply)
            answered = reply.verdict in (Verdict.SAT, Verdict.UNSAT)
            with clock.stage("encode"):
                finer = model.refine(reply) if answered and model.refine else None
        if reply.verdict == Verdict.SAT and not reply.evidence:
            with clock.stage("solve"):
                reply = replace(reply, values={}, evidence=model.decode(reply.values))
        return model, to_problem(reply)

    def _refuted(self, clock: _Clock, started: float) -> None:
        """The answer stands, though a limit may yet cut its proof short."""
        unproved = replace(
            self._bare(Verdict.UNSAT),
            encode_seconds=clock.wall["encode"],
            solve_seconds=clock.wall["solve"] + perf_counter() - started,
            detail="a limit was reached while its proof was being made",
        )
        checkpoint({**unproved.pack(), PROVISIONAL: True})

    def _bare(self, verdict: Verdict) -> Result:
        return Result.unchecked(self.backend.name, self.encoding, self.seed, verdict)

    def _certificate(
        self, verdict: Verdict, evidence: Json, attachments: Mapping[str, str]
    ) -> Certificate:
        head = {"format": FORMAT, **self.problem.statement(), "verdict": str(verdict)}
        return Certificate({**head, **_evidence(evidence), "solver": self.credit()}, attachments)

    def certify(self, result: Result, evidence: Json, attachments: Mapping[str, str]) -> Result:
        """Check evidence for a result's verdict on this job's own problem."""
        started = perf_counter()
        certificate = self._certificate(result.verdict, evidence, attachments)
        report = certificate.check_with(checker.check) if self.formal else certificate.check()
        judged = result.judged(report, checker.name(self.formal), perf_counter() - started)
        return replace(judged, certificate=certificate)

    def result(self, outcome: Done | Failure) -> Result:
        """Read what a runner returned for this job. A stored or remote one is checked again."""
        if isinstance(outcome, Failure):
            return replace(
                self._bare(Verdict.UNKNOWN if outcome.limit else Verdict.ERROR),
                solve_seconds=outcome.seconds,
                detail=outcome.detail,
                cpu_seconds=outcome.cpu_seconds,
                peak_mb=outcome.peak_mb if self.measured else None,
                stale=outcome.stale,
                transient=outcome.transient,
            )
        if outcome.firsthand:
            result = Result.unpack(outcome.value)
            if found := result.certificate:
                found = self._certificate(result.verdict, found.fields, found.attachments)
            return replace(result, certificate=found)
        try:
            return replace(self._recheck(Result.unpack(outcome.value)), stale=outcome.stale)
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
