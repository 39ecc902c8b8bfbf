"""The differential mode: runs solvers on seeded instances, and shrinks what one gets wrong."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from tgingtli.backends import Backend, find_backend, find_backends
from tgingtli.encodings.grid import IN_ROUNDS, encoder
from tgingtli.errors import InputError
from tgingtli.formulas.formula import Formula
from tgingtli.fuzzing.faults import Fault, Symptom, symptoms
from tgingtli.fuzzing.samples import KINDS, sample
from tgingtli.fuzzing.shrinking import shrink
from tgingtli.problems.model import Dialect, Problem
from tgingtli.problems.sat import SatProblem
from tgingtli.progress import progress
from tgingtli.running.task import Runner
from tgingtli.solving.decision import Decision
from tgingtli.solving.job import Job
from tgingtli.solving.plan import Plan, decide_all
from tgingtli.solving.result import Status

MAX_COUNT = 10**7
BUDGET = 3000
"""The most trials that one shrinking takes."""

_BATCH = 20


@dataclass(frozen=True)
class _WhereApplicable(Plan):
    """A solver sits out the instances for which it has no encoding."""

    def jobs(self, problem: Problem) -> list[Job]:
        return [job for s in self.solvers if (job := self.job(problem, s, self.encoding))]


@dataclass
class Campaign:
    """The plan's seed seeds both the instances and the solvers. The tallies grow as it runs."""

    plan: Plan
    runner: Runner
    verdicts: Counter[str] = field(default_factory=Counter)
    """Instances, by their certified verdict, or "undecided"."""
    runs: dict[str, Counter[Status]] = field(default_factory=dict)
    """For each solver, its runs by their status."""
    troubles: dict[str, str] = field(default_factory=dict)
    """For each solver that could not be run, why."""

    def faults(
        self, count: int, kinds: Sequence[str] = tuple(KINDS), budget: int = BUDGET
    ) -> Iterator[Fault]:
        """Try `count` instances of each kind. Each symptom is shrunk where it is first seen."""
        if not 1 <= count <= MAX_COUNT:
            raise InputError(f"count must be from 1 to {MAX_COUNT:,}")
        if budget < 0:
            raise InputError("the number of shrinking trials must not be negative")
        seen: set[tuple[str, Symptom]] = set()
        for kind in kinds:
            for number, decision in self._decisions(kind, count):
                self._tally(decision)
                for symptom in symptoms(decision):
                    if (kind, symptom) not in seen:
                        seen.add((kind, symptom))
                        yield self._shrunk(symptom, kind, number, decision, budget)
        if not self.verdicts:
            raise InputError("none of the instances suits these solvers with this encoding")

    @property
    def _backends(self) -> dict[str, Backend]:
        return {backend.name: backend for backend in find_backends(self.plan.solvers or ("all",))}

    def _decisions(self, kind: str, count: int) -> Iterator[tuple[int, Decision]]:
        plan = _WhereApplicable(**{**vars(self.plan), "solvers": tuple(self._backends.values())})
        batch: dict[int, Problem] = {}
        for number in progress(range(count), count, kind):
            if plan.jobs(instance := sample(kind, plan.seed, number)):
                batch[number] = instance
            if len(batch) == _BATCH or number == count - 1:
                yield from zip(batch, decide_all([*batch.values()], plan, self.runner), strict=True)
                batch = {}

    def _tally(self, decision: Decision) -> None:
        self.verdicts[decision.verdict if decision.certified else "undecided"] += 1
        for result in decision.results:
            self.runs.setdefault(result.solver, Counter())[result.status] += 1
            if result.status is Status.ERROR and not Symptom.of(result):
                self.troubles.setdefault(result.solver, result.detail)

    def _shrunk(
        self, symptom: Symptom, kind: str, number: int, first: Decision, budget: int
    ) -> Fault:
        backend = self._backends.get(symptom.solver) or find_backend(symptom.solver)
        original = sample(kind, self.plan.seed, number)
        smallest, decision, minimal = self._reduce(backend, symptom, original, first, budget)
        if symptom.encoding in IN_ROUNDS:  # only a single model can be saved for a bug report
            at_once = symptom._replace(encoding="direct")
            if trial := self._try(backend, at_once, [smallest])[0]:
                symptom, decision = at_once, trial
        fault = Fault(symptom, backend, kind, number, original, smallest, decision, minimal)
        if backend.dialect is not Dialect.CNF or symptom.encoding in ("clauses", *IN_ROUNDS):
            return fault
        # If the clauses fail as a mere formula, the solver is to blame, and not the encoding.
        model = encoder(symptom.encoding, Dialect.CNF)(smallest)
        formula = SatProblem(Formula(model.variables, model.body))
        on_clauses = symptom._replace(encoding="clauses")
        (trial,) = self._try(backend, on_clauses, [formula])
        if not trial:
            return fault
        _, decision, minimal = self._reduce(backend, on_clauses, formula, trial, budget)
        return replace(fault, decision=decision, minimal=minimal)

    def _reduce(
        self, backend: Backend, symptom: Symptom, start: Problem, shown: Decision, budget: int
    ) -> tuple[Problem, Decision, bool]:
        evidence = [shown]

        def keeps(trials: Sequence[Problem]) -> list[bool]:
            decisions = self._try(backend, symptom, trials)
            evidence[0] = next(filter(None, decisions), evidence[0])
            return list(map(bool, decisions))

        smallest, minimal = shrink(start, keeps, budget)
        return smallest, evidence[0], minimal

    def _try(
        self, backend: Backend, symptom: Symptom, trials: Sequence[Problem]
    ) -> list[Decision | None]:
        """For each trial, the decision that shows the symptom, if it does."""
        plan = _WhereApplicable((backend,), symptom.encoding, self.plan.seed, self.plan.limits)
        decisions = decide_all(trials, plan, self.runner)
        return [decision if symptom in symptoms(decision) else None for decision in decisions]
