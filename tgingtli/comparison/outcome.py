"""A finished comparison."""

from collections import Counter
from dataclasses import asdict, dataclass, field
from functools import cached_property

from tgingtli.comparison.race import Race
from tgingtli.comparison.runs import Run
from tgingtli.comparison.scores import Scores
from tgingtli.files import Json
from tgingtli.running.meter import machine
from tgingtli.running.versions import versions
from tgingtli.solving.result import Status

FORMAT = 1
UNEVEN = 1.25
"""The ratio between wall time and CPU time that is worth a caveat."""


@dataclass(frozen=True)
class Comparison:
    race: Race
    runs: list[Run] = field(repr=False)
    disputed: list[str]
    """The instances on which a solver was wrong, or two disagree."""
    undecided: list[str]
    """The instances with no certified verdict."""
    setup: Json
    """Where the runs took place, and the command if there was one."""

    @cached_property
    def suites(self) -> list[Scores]:
        grouped: dict[str, list[Run]] = {}
        for run in self.runs:
            grouped.setdefault(run.suite, []).append(run)
        return [Scores(name, runs, self.race.limits.timeout) for name, runs in grouped.items()]

    @property
    def counts(self) -> dict[str, int]:
        statuses = Counter(run.result.status for run in self.runs)
        return {str(status): statuses[status] for status in Status}

    @property
    def headline(self) -> str:
        total = sum(len(scores.instances) for scores in self.suites)
        counts = ", ".join(f"{count:,} {status}" for status, count in self.counts.items())
        verdict = "No disagreement"
        if self.disputed:
            verdict = f"DISAGREEMENT on {len(self.disputed):,} of the instances"
        decided = (
            f"Instances with a certified verdict: {total - len(self.undecided):,} of {total:,}"
        )
        return f"{verdict}. {decided}.\nRuns: {counts}."

    @property
    def caveat(self) -> str | None:
        """Why the times are not to be relied on, if they are not."""
        doubts = []
        if stale := sum(run.stale for run in self.runs):
            doubts.append(
                f"{stale:,} of the runs are stale: another version of tgingtli stored them, and "
                "their times may cover other work, such as a proof."
            )
        wall = sum(run.result.seconds for run in self.runs)
        cpu = sum(run.result.cpu_seconds for run in self.runs)
        if max(wall, cpu) >= 2 and not wall / UNEVEN < cpu < wall * UNEVEN:
            cause = "the machine was busy" if cpu < wall else "a solver used several threads"
            took = f"{wall:,.1f} s of wall time and {cpu:,.1f} s of CPU time"
            doubts.append(f"The runs took {took}: perhaps {cause}.")
        return " ".join(doubts) or None

    @cached_property
    def settings(self) -> Json:
        raced = {run.result.solver for run in self.runs}
        timed = [run.result for run in self.runs if run.result.machine]
        return {
            **asdict(self.race.limits),
            "seeds": list(self.race.seeds),
            "threads": 1,
            "pinned": all(result.core is not None for result in timed) and bool(timed),
            **self.setup,
            "hardware": sorted({result.machine for result in timed}) or [machine()],
            "versions": versions(),
            "solvers": [
                {"name": b.name, "version": b.version(), "dialect": b.dialect, "option": b.option}
                for b in self.race.backends
                if b.name in raced
            ],
        }

    def overview(self) -> Json:
        """All of `to_json` but the runs."""
        return {
            "format": FORMAT,
            "counts": self.counts,
            "caveat": self.caveat,
            "disputed": self.disputed,
            "undecided": self.undecided,
            "settings": self.settings,
            "suites": [scores.to_json() for scores in self.suites],
        }

    def to_json(self) -> Json:
        return {**self.overview(), "runs": [run.to_json() for run in self.runs]}
