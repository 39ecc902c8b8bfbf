"""Runs a race. An instance is judged as its last run ends, and its evidence goes to the disk."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from sys import intern

from tgingtli.comparison.instances import slug
from tgingtli.comparison.race import Heat, Race
from tgingtli.files import Json
from tgingtli.problems.model import Problem, Verdict
from tgingtli.progress import progress
from tgingtli.running.task import Runner
from tgingtli.solving.decision import reconcile
from tgingtli.solving.job import Job
from tgingtli.solving.result import Result, Status


@dataclass(frozen=True, slots=True)
class Run:
    """A scored run."""

    suite: str
    instance: str
    entrant: str
    result: Result
    certificate: str | None
    """Within the output folder. For a wrong run, what was rejected or what contradicts it."""
    proof: Result | None = None
    """For an `unsat`, the run in which the same solver certified it."""

    @property
    def stale(self) -> bool:
        return self.result.stale or bool(self.proof and self.proof.stale)

    def to_json(self) -> Json:
        return {
            **{"suite": self.suite, "instance": self.instance, "entrant": self.entrant},
            **self.result.to_json(),
            "stale": self.stale,
            "certificate": self.certificate,
            "evidence_seconds": self.proof and round(self.proof.seconds, 6),
            "evidence_check_seconds": self.proof and round(self.proof.check_seconds, 6),
        }


@dataclass(frozen=True)
class _Ended:
    """A result, with the place of its certificate instead of the certificate."""

    result: Result
    place: str | None


@dataclass
class _Tally:
    """One instance's runs so far."""

    heat: Heat
    problem: Problem
    awaited: int = 0
    scored: list[_Ended] = field(default_factory=list)
    proving: list[_Ended] = field(default_factory=list)


def run_race(
    race: Race, heats: Iterable[Heat], runner: Runner, folder: Path
) -> tuple[list[Run], list[str], list[str]]:
    """The runs, the disputed instances and the undecided ones, all in the order of the heats."""
    judge = _Judge(race, folder)
    size = race.size(heats) if isinstance(heats, list) else 0
    for _ in progress(judge.run(iter(heats), runner), size, "compare"):
        pass
    names = list(judge.runs)
    return (
        [run for name in names for run in judge.runs[name]],
        [name for name in names if name in judge.disputed],
        [name for name in names if name in judge.undecided],
    )


@dataclass
class _Judge:
    race: Race
    folder: Path
    runs: dict[str, list[Run]] = field(default_factory=dict)
    disputed: set[str] = field(default_factory=set)
    undecided: set[str] = field(default_factory=set)
    _tallies: dict[int, _Tally] = field(default_factory=dict)
    """By the `id` of each job that is under way."""
    _queue: deque[Job] = field(default_factory=deque)

    def run(self, heats: Iterator[Heat], runner: Runner) -> Iterator[None]:
        """Yields as each scored run ends."""
        while self._refill(heats):
            for job, outcome in runner.run(self._jobs(heats)):
                self._record(job, job.result(outcome))
                if not job.proving:
                    yield

    def _jobs(self, heats: Iterator[Heat]) -> Iterator[Job]:
        while self._refill(heats):
            yield self._queue.popleft()

    def _refill(self, heats: Iterator[Heat]) -> bool:
        """Runs for evidence go before the next instance, so that few are in memory at once."""
        if not self._queue and (heat := next(heats, None)):
            self.runs[heat.instance.name] = []
            tally = _Tally(heat, heat.instance.load())
            self._enqueue(tally, list(self.race.jobs(heat, tally.problem)))
        return bool(self._queue)

    def _enqueue(self, tally: _Tally, jobs: list[Job]) -> None:
        tally.awaited = len(jobs)
        self._tallies |= {id(job): tally for job in jobs}
        self._queue += jobs

    def _record(self, job: Job, result: Result) -> None:
        tally = self._tallies.pop(id(job))
        result = result if job.proving else self.race.within_limits(result)
        ended = _Ended(replace(result, certificate=None), self._save(tally.heat, result))
        (tally.proving if job.proving else tally.scored).append(ended)
        tally.awaited -= 1
        if tally.awaited:
            return
        # In a fixed order, so that whose evidence is borrowed does not depend on who was first.
        for runs in (tally.scored, tally.proving):
            runs.sort(key=lambda run: (run.result.solver, run.result.encoding, run.result.seed))
        results = ([run.result for run in runs] for runs in (tally.scored, tally.proving))
        if provers := self.race.provers(tally.heat, tally.problem, *results):
            self._enqueue(tally, provers)
        else:
            self._conclude(tally)

    def _save(self, heat: Heat, result: Result) -> str | None:
        if not result.certificate:
            return None
        place = f"{slug(heat.instance.name)}/{slug(result.solver)}-{result.encoding}-{result.seed}"
        if result.certificate.attachments:  # their names are not ours to choose
            place += "/certificate"
        good = result.status is Status.CERTIFIED
        place = f"certificates/{place}.json" if good else f"rejected/{place}.rejected"
        result.certificate.save(self.folder / place)
        return place

    def _conclude(self, tally: _Tally) -> None:
        heat, name, ended = tally.heat, tally.heat.instance.name, tally.scored + tally.proving
        decision = reconcile(tally.problem, (run.result for run in ended))
        witness = next((run for run in ended if run.result.status is Status.CERTIFIED), None)
        runs = {}
        for scored, result in zip(tally.scored, decision.results, strict=False):
            place, proof = scored.place, None
            if own := _own_evidence(scored, tally.proving):
                place, evidence = own.place, own.result
                result = replace(result, status=evidence.status, detail=evidence.detail)
                result = replace(
                    result, evidence_from=evidence.evidence_from, checker=evidence.checker
                )
                proof = evidence if evidence.status is Status.CERTIFIED else None
            elif witness and result.status in (Status.CERTIFIED, Status.WRONG):
                place = place or witness.place
            entrant = intern(self.race.entrant(result.solver, result.encoding))
            run = Run(heat.suite, name, entrant, result, place, proof)
            runs[result.solver, result.encoding, result.seed] = run
        self.runs[name] = [
            runs[backend.name, encoding, seed]
            for backend, encoding in heat.entries
            for seed in self.race.seeds
        ]
        if not decision.certified:
            self.undecided.add(name)
        if decision.disputed:
            self.disputed.add(name)
            decision.save_dispute(self.folder / "disputes" / slug(name))


def _own_evidence(scored: _Ended, proving: list[_Ended]) -> _Ended | None:
    """The run in which a solver offered evidence, good or bad, for an `unsat` of its own."""
    claim = scored.result
    offers = [
        run
        for run in (scored, *proving)
        if run.result.solver == claim.solver
        and run.result.verdict is claim.verdict is Verdict.UNSAT
        and run.result.status in (Status.CERTIFIED, Status.WRONG)
    ]
    return min(offers, key=lambda run: run.result.encoding != claim.encoding, default=None)
