"""Chooses the jobs for some problems, runs them, and follows up on unproved answers."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from tgingtli.backends import Backend, corroborator, find_backend, find_backends
from tgingtli.errors import InputError
from tgingtli.formal import checker
from tgingtli.problems.model import Dialect, Problem, Verdict
from tgingtli.running.cores import cores
from tgingtli.running.runner import LocalRunner
from tgingtli.running.task import Done, Failure, Limits, Runner, outcomes
from tgingtli.solving.decision import Decision, reconcile
from tgingtli.solving.job import Job
from tgingtli.solving.result import Result

MAX_SEED = 2 * 10**9
_INSTANT = 1e-3


@dataclass(frozen=True)
class Plan:
    """Which solvers to run, and how. With none named, the fastest for the problem runs."""

    solvers: tuple[str | Backend, ...] = ()
    encoding: str | None = None
    seed: int = 0
    limits: Limits = field(default_factory=Limits)
    formal: bool = False
    """Whether the verified checker judges the evidence."""

    def __post_init__(self) -> None:
        if not 0 <= self.seed <= MAX_SEED:
            raise InputError(f"seed must be from 0 to {MAX_SEED:,}")
        find_backends(self.solvers)
        if self.formal:
            checker.prepare()

    def job(self, problem: Problem, solver: str | Backend, encoding: str | None) -> Job | None:
        """None if the solver has no such encoding of the problem."""
        backend = find_backend(solver)
        offered = [name for name in problem.encodings(backend.dialect) if encoding in (None, name)]
        if not offered:
            return None
        return Job(problem, backend, offered[0], self.seed, self.limits, formal=self.formal)

    def jobs(self, problem: Problem) -> list[Job]:
        if not self.solvers:
            first = [pair for pair in _attempts(problem) if self.encoding in (None, pair[1])]
            rest = find_backends([corroborator(Dialect.CNF), "all"])
            pairs = [*first, *((backend, self.encoding) for backend in rest)]
            return self._some(problem, [self.job(problem, *pair) for pair in pairs])[:1]
        jobs: dict[str, Job] = {}
        for solver in self.solvers:
            offers = [self.job(problem, one, self.encoding) for one in find_backends([solver])]
            jobs |= {job.backend.name: job for job in self._some(problem, offers, solver)}
        return list(jobs.values())

    def _some(
        self, problem: Problem, offers: list[Job | None], solver: str | Backend = "all"
    ) -> list[Job]:
        if jobs := [job for job in offers if job]:
            return jobs
        backends = find_backends([solver])
        offered = sorted({name for b in backends for name in problem.encodings(b.dialect)})
        who = "no solver has an" if solver == "all" else f"{backends[0].name} has no"
        if not offered:
            raise InputError(f"{who} encoding of this problem; choose another solver")
        raise InputError(
            f"{who} encoding {self.encoding!r} of this problem; choose from {', '.join(offered)}"
        )

    def follow_up(self, decision: Decision) -> Job | None:
        """The next job that could prove an `unsat` which has come without evidence."""
        if decision.certified or decision.verdict is not Verdict.UNSAT:
            return None
        attempts = _attempts(decision.problem)
        return self._untried(decision, [pair for pair in attempts if pair[0].quick] + attempts[-1:])

    def next_job(self, decision: Decision) -> Job | None:
        """A follow-up; or, if no solver is named and a quick one has given up, the next in line."""
        unanswered = all(
            result.verdict is Verdict.UNKNOWN and result.seconds < self.limits.timeout
            for result in decision.results
        )
        if unanswered and not self.solvers and not self.encoding:
            attempts = _attempts(decision.problem)
            if attempts[0][0].quick:
                return self._untried(decision, attempts)
        return self.follow_up(decision)

    def _untried(self, decision: Decision, pairs: list[tuple[Backend, str]]) -> Job | None:
        tried = {(result.solver, result.encoding) for result in decision.results}
        untried = [(backend, name) for backend, name in pairs if (backend.name, name) not in tried]
        return self.job(decision.problem, *untried[0]) if untried else None

    def without_idle_attempts(self, decision: Decision) -> Decision:
        """Without the quick attempts that nobody asked for, if they came to nothing."""
        asked = {backend.name for backend in find_backends(self.solvers)}
        unasked = {
            backend.name for backend, _ in _attempts(decision.problem) if backend.quick
        } - asked
        news = tuple(
            result
            for result in decision.results
            if result.verdict is not Verdict.UNKNOWN or result.solver not in unasked
        )
        return replace(decision, results=news or decision.results)

    def left_after(self, seconds: float) -> Limits:
        """The limits for a run that continues an answer. With no time left, it stops at once."""
        return replace(self.limits, timeout=max(self.limits.timeout - seconds, _INSTANT))

    def with_whole_limit(self, outcome: Done | Failure) -> Done | Failure:
        """A run that used up what was left has met the limit of the whole."""
        if isinstance(outcome, Failure) and outcome.timed_out:
            return replace(outcome, detail=self.limits.out_of_time)
        return outcome


def _attempts(problem: Problem) -> list[tuple[Backend, str]]:
    return [(corroborator(dialect), encoding) for dialect, encoding in problem.attempts()]


def decide_all(
    problems: Sequence[Problem],
    plan: Plan,
    runner: Runner,
    label: str | None = None,
    spent: float = 0.0,
) -> list[Decision]:
    """One decision for each problem, in order. A `label` turns on the progress bar.

    Solvers run side by side, each with the time limit less what is already `spent`. A follow-up
    gets what the quickest answer has left."""
    results: list[list[Result]] = [[] for _ in problems]
    clocks = [spent] * len(problems)
    batch = [(k, job) for k, problem in enumerate(problems) for job in plan.jobs(problem)]
    while True:
        jobs = [replace(job, limits=plan.left_after(clocks[k])) for k, job in batch]
        latest: dict[int, list[Result]] = {}
        for (k, job), outcome in zip(batch, outcomes(runner, jobs, label), strict=True):
            latest.setdefault(k, []).append(job.result(plan.with_whole_limit(outcome)))
        for k, runs in latest.items():
            results[k] += runs
            answers = [run for run in runs if run.verdict is Verdict.UNSAT] or runs
            clocks[k] += min(run.seconds + run.check_seconds for run in answers)
        decisions = list(map(reconcile, problems, results))
        batch = [(k, more) for k, known in enumerate(decisions) if (more := plan.next_job(known))]
        if not batch:
            return list(map(plan.without_idle_attempts, decisions))


def open_pool(problem: Problem, plan: Plan, jobs: int | None) -> LocalRunner:
    """By default it has a process for each of the plan's runs, up to one a core."""
    return LocalRunner(min(len(plan.jobs(problem)), cores()) if jobs is None else jobs)


def corroborate(decision: Decision, plan: Plan, runner: Runner) -> Decision:
    """Have a solver that gives evidence bear out, or refute, an `unsat` that came with none."""
    while job := plan.follow_up(decision):
        (outcome,) = outcomes(runner, [job])
        decision = reconcile(decision.problem, (*decision.results, job.result(outcome)))
    return decision
