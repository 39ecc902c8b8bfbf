"""Scores for the runs of one suite. Only a certified answer counts as solved."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean, median, pstdev

from tgingtli.comparison.race import evidence_limit
from tgingtli.comparison.runs import Run
from tgingtli.comparison.statistics import CONFIDENCE, ENOUGH, interval, paired_test
from tgingtli.files import Json
from tgingtli.problems.model import Verdict
from tgingtli.solving.result import Result, Status

VIRTUAL_BEST = "virtual best"
ANSWERS = (Verdict.SAT, Verdict.UNSAT)
HANDICAP = 1.05
"""No lead this small is tested for: one machine times the same work that differently."""

Trial = tuple[str, int]
"""An instance and a seed."""


@dataclass(frozen=True)
class Scores:
    suite: str
    runs: Sequence[Run]
    timeout: float

    @cached_property
    def label(self) -> str:
        """The suite's name wherever its scores are shown."""
        return self.suite + " (stale)" * any(run.stale for run in self.runs)

    @cached_property
    def trials(self) -> list[Trial]:
        return list(dict.fromkeys((run.instance, run.result.seed) for run in self.runs))

    @cached_property
    def instances(self) -> list[str]:
        return list(dict.fromkeys(run.instance for run in self.runs))

    @cached_property
    def seeds(self) -> list[int]:
        return sorted({run.result.seed for run in self.runs})

    @cached_property
    def _runs_of(self) -> dict[str, list[Run]]:
        grouped = defaultdict(list)
        for run in self.runs:
            grouped[run.entrant].append(run)
        return dict(grouped)

    @cached_property
    def entrants(self) -> list[str]:
        """Best first: by PAR-2, except that one with a wrong answer is behind all without."""

        def rank(entrant: str) -> tuple[bool, float]:
            wrong = any(run.result.status is Status.WRONG for run in self._runs_of[entrant])
            return wrong, self._par2(self.times(entrant), self.trials)

        return sorted(self._runs_of, key=rank)

    @property
    def winner(self) -> str | None:
        """The best entrant, provided that it solved something and was never wrong."""
        best = self.rows[0]
        return self.entrants[0] if best["solved"] and not best["wrong"] else None

    @property
    def leaders(self) -> list[str]:
        """The best entrant, and all that the paired test does not separate from it. That may be
        for lack of instances, so it does not make them equals."""
        return [row["entrant"] for row in self.rows if row.get("level")]

    def times(
        self, entrant: str, counted: Collection[Status] = (Status.CERTIFIED,)
    ) -> dict[Trial, float]:
        """The seconds taken on each solved trial. The virtual best takes the least of anyone."""
        times: dict[Trial, float] = {}
        for run in self.runs if entrant == VIRTUAL_BEST else self._runs_of[entrant]:
            if run.result.status in counted:
                trial, seconds = (run.instance, run.result.seed), run.result.seconds
                times[trial] = min(seconds, times.get(trial, seconds))
        return times

    def _par2(self, times: dict[Trial, float], trials: Iterable[Trial]) -> float:
        """The mean time, with twice the limit for a trial not solved, or not entered."""
        return fmean(times.get(trial, 2 * self.timeout) for trial in trials)

    def _by_instance(self, entrant: str, handicap: float = 1) -> list[float]:
        """The seeds of one instance are no independent samples, so they are averaged first."""
        times = {trial: handicap * seconds for trial, seconds in self.times(entrant).items()}
        return [self._par2(times, ((name, s) for s in self.seeds)) for name in self.instances]

    def p_value(self, entrant: str, leader: str) -> float:
        """Small if the entrant is surely slower than the leader with its handicap."""
        own, led = self._by_instance(entrant), self._by_instance(leader, HANDICAP)
        return paired_test(own, led) if sum(own) > sum(led) else 1.0

    def score(self, entrant: str) -> Json:
        times, best = self.times(entrant), self.times(VIRTUAL_BEST)
        claimed = self.times(entrant, (Status.CERTIFIED, Status.UNCERTIFIED))
        by_seed = [self._par2(times, ((name, s) for name in self.instances)) for s in self.seeds]
        solved = Counter(seed for _, seed in times)
        low, high = interval(self._by_instance(entrant), self.timeout)
        score: Json = {
            "entrant": entrant,
            "solved": len(times),
            "par2": self._par2(times, self.trials),
            "par2_low": low,
            "par2_high": high,
            "par2_few": len(self.instances) < ENOUGH,
            "par2_with_uncertified": self._par2(claimed, self.trials),
            "par2_min": min(by_seed),
            "par2_max": max(by_seed),
            "par2_deviation": pstdev(by_seed),
            "solved_min": min(solved[seed] for seed in self.seeds),
            "solved_max": max(solved[seed] for seed in self.seeds),
        }
        if entrant != VIRTUAL_BEST:
            score["fastest"] = sum(seconds == best[trial] for trial, seconds in times.items())
            runs = self._runs_of[entrant]
            score |= _profile([run.result for run in runs]) | self._evidence(runs)
            score["stale"] = sum(run.stale for run in runs)
            score["p_value"] = p = self.p_value(entrant, self.entrants[0])
            score["level"] = bool(times) and not score["wrong"] and p >= 1 - CONFIDENCE
        return {k: round(v, 6) if isinstance(v, float) else v for k, v in score.items()}

    @cached_property
    def refuted(self) -> list[str]:
        """The instances with a certified `unsat`."""
        return list(dict.fromkeys(run.instance for run in self.runs if _refutes(run.result)))

    def _evidence(self, runs: list[Run]) -> Json:
        """The second score: PAR-2 for making its own evidence, on every refuted instance."""
        refutations = [run.result for run in runs if _refutes(run.result)]
        lenders = {str(r.evidence_from) for r in refutations if r.evidence_from != r.solver}
        proofs = {run.instance: run.proof for run in reversed(runs) if run.proof}
        score: Json = {
            "refuted": len({run.instance for run in runs if _refutes(run.result)}),
            "proved": len(proofs),
            "borrowed_from": ", ".join(sorted(lenders)),
        }
        if proofs:
            limit = evidence_limit(self.timeout)
            costs = [proofs[name].seconds if name in proofs else 2 * limit for name in self.refuted]
            score["evidence_par2"] = fmean(costs)
            score["evidence_par2_low"], score["evidence_par2_high"] = interval(costs, limit)
            score["evidence_par2_few"] = len(costs) < ENOUGH
            score["evidence_check_seconds"] = fmean(p.check_seconds for p in proofs.values())
        return score

    @cached_property
    def rows(self) -> list[Json]:
        return [self.score(entrant) for entrant in (*self.entrants, VIRTUAL_BEST)]

    @cached_property
    def agreement(self) -> dict[str, dict[str, Json]]:
        """For two entrants, on how many instances both answered and all their seeds agree."""
        said: dict[str, dict[str, set[Verdict]]] = {entrant: {} for entrant in self.entrants}
        for run in self.runs:
            if run.result.verdict in ANSWERS:
                said[run.entrant].setdefault(run.instance, set()).add(run.result.verdict)

        def between(first: str, second: str) -> Json:
            both = said[first].keys() & said[second].keys()
            differ = sum(len(said[first][name] | said[second][name]) > 1 for name in both)
            return {"agree": len(both) - differ, "disagree": differ}

        return {first: {second: between(first, second) for second in said} for first in said}

    def to_json(self) -> Json:
        sizes = {"suite": self.suite, "instances": len(self.instances), "seeds": len(self.seeds)}
        return {**sizes, "scores": self.rows, "leaders": self.leaders, "agreement": self.agreement}


def _refutes(result: Result) -> bool:
    return result.verdict is Verdict.UNSAT and result.status is Status.CERTIFIED


def _profile(results: list[Result]) -> Json:
    """Counts of all the runs, and the costs of those that gave an answer."""
    statuses = Counter(result.status for result in results)
    answered = [result for result in results if result.verdict in ANSWERS]
    certified = [result for result in results if result.status is Status.CERTIFIED]
    profile: Json = {
        "runs": len(results),
        **{str(status): statuses[status] for status in Status},
        "own_evidence": sum(result.evidence_from == result.solver for result in certified),
        "proofs_logged": sum(result.proof_logged for result in results),
        "answers": len(answered),
    }
    if answered:
        for name in ("seconds", "cpu_seconds", "encode_seconds", "solve_seconds", "check_seconds"):
            profile[name] = fmean(getattr(result, name) for result in answered)
        for name in ("variables", "constraints"):
            profile[name] = round(median(getattr(result, name) for result in answered))
        profile["peak_mb"] = max(result.peak_mb or 0.0 for result in answered)
    return profile
