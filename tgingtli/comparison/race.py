"""Which runs a comparison is made of."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from random import Random

from tgingtli.backends import Backend, find_backend, find_backends
from tgingtli.comparison.instances import Instance, printable
from tgingtli.errors import InputError
from tgingtli.problems.model import Problem, Verdict
from tgingtli.running.task import MAX_SECONDS, Limits
from tgingtli.solving.decision import Decision
from tgingtli.solving.job import CHECK_FACTOR, Job
from tgingtli.solving.plan import MAX_SEED, Plan
from tgingtli.solving.result import Result, Status

MAX_RUNS = 1_000_000
DEFAULT_LIMITS = Limits(timeout=10)


def evidence_limit(timeout: float) -> float:
    """Longer than for a search, or no entrant could score beyond the reach of a prover."""
    return min(CHECK_FACTOR * timeout, MAX_SECONDS)


@dataclass(frozen=True)
class Heat:
    """An instance, the table that it is scored in, and the back ends that can take it."""

    instance: Instance
    suite: str
    entries: tuple[tuple[Backend, str], ...]
    """Each with an encoding."""


@dataclass(frozen=True)
class Race:
    """With no encoding named, each solver uses its default. `all` is a name in both lists."""

    solvers: tuple[str | Backend, ...] = ("all",)
    encodings: tuple[str, ...] = ()
    seeds: Sequence[int] = (0,)
    limits: Limits = DEFAULT_LIMITS
    formal: bool = False

    def __post_init__(self) -> None:
        if not 1 <= len(self.seeds[: MAX_RUNS + 1]) <= MAX_RUNS:
            raise InputError(f"the number of seeds must be from 1 to {MAX_RUNS:,}")
        if not all(0 <= seed <= MAX_SEED for seed in self.seeds):
            raise InputError(f"every seed must be from 0 to {MAX_SEED:,}")
        if len(set(self.seeds)) < len(self.seeds):
            raise InputError("a seed is repeated")

    @cached_property
    def backends(self) -> list[Backend]:
        return find_backends(self.solvers)

    def entrant(self, solver: str, encoding: str) -> str:
        """The name that runs are scored under."""
        return printable(f"{solver}/{encoding}" if self.encodings else solver)

    def heats(self, instances: Sequence[Instance]) -> list[Heat]:
        """Reads every instance, so that a bad one is refused before anything runs."""
        heats = list(map(self.heat, instances))
        entries = {entry for heat in heats for entry in heat.entries}
        for encoding in set(self.encodings) - {"all", *(encoding for _, encoding in entries)}:
            raise InputError(f"no chosen solver has an encoding {encoding!r} of these instances")
        for backend in (find_backend(solver) for solver in self.solvers if solver != "all"):
            if backend not in dict(entries):
                raise InputError(f"{backend.name} has no chosen encoding of these instances")
        if self.size(heats) > MAX_RUNS:
            raise InputError(f"that is {self.size(heats):,} runs, and the limit is {MAX_RUNS:,}")
        return heats

    def heat(self, instance: Instance) -> Heat:
        problem = instance.load()
        offers = [(backend, problem.encodings(backend.dialect)) for backend in self.backends]
        entries = tuple((backend, name) for backend, names in offers for name in self._among(names))
        if not entries:
            offered = ", ".join(sorted({name for _, names in offers for name in names}))
            advice = f"choose an encoding from {offered}" if offered else "choose another solver"
            raise InputError(f"{instance.name}: no chosen solver and encoding takes it; {advice}")
        return Heat(instance, instance.suite or problem.plural, entries)

    def _among(self, offered: tuple[str, ...]) -> Sequence[str]:
        if not self.encodings:
            return offered[:1]
        return [name for name in offered if {name, "all"} & set(self.encodings)]

    def size(self, heats: Sequence[Heat]) -> int:
        return len(self.seeds) * sum(len(heat.entries) for heat in heats)

    def jobs(self, heat: Heat, problem: Problem) -> Iterator[Job]:
        """The entrants take turns, so that a machine's drift meets them alike; and in a new order
        each time, so that none always runs beside the same rival."""
        random = Random(heat.instance.name)
        for seed in self.seeds:
            for backend, encoding in random.sample(heat.entries, len(heat.entries)):
                yield Job(
                    problem, backend, encoding, seed, self.limits, measured=True, formal=self.formal
                )

    def provers(
        self, heat: Heat, problem: Problem, scored: list[Result], done: list[Result]
    ) -> list[Job]:
        """The next runs for evidence of an `unsat`: by each entrant that can prove its own, and
        if none succeeds, by the problem's own attempts."""
        # A search alone is no attempt at a proof, whatever its encoding.
        known = Decision(problem, (*(replace(result, encoding="") for result in scored), *done))
        if known.verdict is not Verdict.UNSAT:
            return []
        plan = Plan(limits=replace(self.limits, timeout=evidence_limit(self.limits.timeout)))
        seeds = {
            (result.solver, result.encoding): result.seed
            for result in reversed(scored)
            if result.status is Status.UNCERTIFIED and result.verdict is Verdict.UNSAT
            if result.provable
        }
        jobs = [
            Job(problem, backend, encoding, seeds[backend.name, encoding], plan.limits)
            for backend, encoding in heat.entries
            if not done and backend.proves and (backend.name, encoding) in seeds
        ] or list(filter(None, [plan.follow_up(known)]))
        return [replace(job, measured=True, proving=True, formal=self.formal) for job in jobs]

    def within_limits(self, result: Result) -> Result:
        """An answer past a limit, as one stored under larger limits may be, is no answer."""
        late = result.seconds > self.limits.timeout
        large = (result.peak_mb or 0) > self.limits.memory
        if result.status not in (Status.CERTIFIED, Status.UNCERTIFIED) or not (late or large):
            return result
        return replace(
            result,
            verdict=Verdict.UNKNOWN,
            status=Status.UNKNOWN,
            detail=self.limits.out_of_time if late else self.limits.out_of_memory,
            evidence_from=None,
            checker=None,
            certificate=None,
        )
