"""Runs a race, saves the certificates, and holds the answers to each instance together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from sys import intern

from tgingtli.comparison.instances import slug
from tgingtli.comparison.race import Heat, Race
from tgingtli.files import Json
from tgingtli.problems.model import Problem
from tgingtli.progress import progress
from tgingtli.running.task import Runner
from tgingtli.solving.decision import Decision, reconcile
from tgingtli.solving.job import Job
from tgingtli.solving.result import Result, Status


@dataclass(frozen=True, slots=True)
class Run:
    suite: str
    instance: str
    entrant: str
    result: Result
    certificate: str | None
    """Within the output folder. For a wrong run, what was rejected or what contradicts it."""

    def to_json(self) -> Json:
        names = {"suite": self.suite, "instance": self.instance, "entrant": self.entrant}
        return {**names, **self.result.to_json(), "certificate": self.certificate}


@dataclass
class _Tally:
    """One instance's results so far, each with the place of its certificate."""

    heat: Heat
    problem: Problem
    ended: dict[tuple[str, str, int], tuple[Result, str | None]] = field(default_factory=dict)


def run_race(
    race: Race, heats: Sequence[Heat], runner: Runner, folder: Path
) -> tuple[list[Run], list[str], list[str]]:
    """The runs, the disputed instances and the undecided ones, all in the order of the heats."""
    judge = _Judge(race, folder)
    for job, outcome in progress(runner.run(judge.jobs(heats)), race.size(heats), "compare"):
        judge.record(job, race.within_limits(job.result(outcome)))
    while provers := judge.provers():
        for job, outcome in progress(runner.run(provers), len(provers), "proving"):
            judge.record(job, job.result(outcome))
    names = [heat.instance.name for heat in heats]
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
    _unproved: list[tuple[Job, _Tally]] = field(default_factory=list)

    def jobs(self, heats: Sequence[Heat]) -> Iterator[Job]:
        for heat in heats:
            tally = _Tally(heat, heat.instance.load())
            for job in self.race.jobs(heat, tally.problem):
                self._tallies[id(job)] = tally
                yield job

    def provers(self) -> list[Job]:
        """Unscored runs, to certify each `unsat` for which no entrant gave evidence."""
        unproved, self._unproved = self._unproved, []
        self._tallies = {id(job): tally for job, tally in unproved}
        return [job for job, _ in unproved]

    def record(self, job: Job, result: Result) -> None:
        tally = self._tallies.pop(id(job))
        place = self._save(tally.heat, result)
        brief = replace(result, certificate=None)
        tally.ended[result.solver, result.encoding, result.seed] = brief, place
        if len(tally.ended) < self.race.size([tally.heat]):
            return
        # In a fixed order, so that whose evidence is borrowed does not depend on who was first.
        results = tuple(tally.ended[key][0] for key in sorted(tally.ended))
        plan = self.race.proving
        # An entrant that ran out of time may yet find the evidence, with more of it.
        tried = tuple(r for r in results if r.status is not Status.UNKNOWN or r.seed == plan.seed)
        if prover := plan.follow_up(Decision(tally.problem, tried)):
            self._unproved.append((replace(prover, measured=True), tally))
        else:
            self._conclude(tally, results)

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

    def _conclude(self, tally: _Tally, results: tuple[Result, ...]) -> None:
        heat, name = tally.heat, tally.heat.instance.name
        decision = reconcile(tally.problem, results)
        judged = {(r.solver, r.encoding, r.seed): r for r in decision.results}
        order = [
            (b.name, encoding, seed) for b, encoding in heat.entries for seed in self.race.seeds
        ]
        witness = Decision(tally.problem, results).witness  # before any run has borrowed from it
        proof = tally.ended[witness.solver, witness.encoding, witness.seed][1] if witness else None
        self.runs[name] = []
        for key in order:
            result, own = judged[key], tally.ended[key][1]
            borrowed = proof if result.status in (Status.CERTIFIED, Status.WRONG) else None
            entrant = intern(self.race.entrant(result.solver, result.encoding))
            self.runs[name].append(Run(heat.suite, name, entrant, result, own or borrowed))
        if not decision.certified:
            self.undecided.add(name)
        if decision.disputed:
            self.disputed.add(name)
            decision.save_dispute(self.folder / "disputes" / slug(name))
