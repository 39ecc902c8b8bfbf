"""Can a game be won, by arrows placed before play begins? (`docs/game.md`)

The engine plays each layout that no other outdoes. The checkers then confirm the answer tick by
tick, if the game is short enough.
"""

from collections import ChainMap
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import product
from math import inf

from tgingtli.boards.board import Arrow, Board, Cell, Color, Direction, Source
from tgingtli.boards.text import parse_board
from tgingtli.checkers import win
from tgingtli.checkers.certificates import REJECTED, VERIFIED
from tgingtli.errors import InputError
from tgingtli.files import Json
from tgingtli.game.engine import MAX_TIME, Outcome, simulate
from tgingtli.game.replay import game_of
from tgingtli.game.routes import reach
from tgingtli.game.scenario import Scenario, Stream
from tgingtli.problems.certificate import Certificate, new_certificate
from tgingtli.problems.model import Verdict
from tgingtli.running.runner import Failure, Limits, LocalRunner, Runner


@dataclass(frozen=True)
class WinSolution:
    """`sat`: `layout` wins at the tick `time`. `unsat`: no layout placed before play wins."""

    verdict: Verdict
    statement: str
    """What the certificate proves, or else why there is none."""
    layout: Board | None = field(default=None, repr=False)
    time: int | None = None
    certificate: Certificate | None = field(default=None, repr=False)
    """It has passed the checkers. Without one, the verdict rests on the engine."""
    disputed: bool = False
    """Whether the checkers rejected the engine's answer."""

    @property
    def certified(self) -> bool:
        return self.certificate is not None

    def to_json(self) -> Json:
        return {
            "verdict": self.verdict,
            "certified": self.certified,
            "disputed": self.disputed,
            "statement": self.statement,
            "layout": self.layout.rows() if self.layout else None,
            "time": self.time,
        }


def _groups(scenario: Scenario) -> list[list[Source]]:
    """The steerable sources, split so that no two groups can reach one free cell."""
    free = set(scenario.board.free_cells())
    groups: list[tuple[set[Cell], list[Source]]] = []
    for source in scenario.steerable():
        cells, sources = free & reach(scenario.board, source).cells, [source]
        for other in [group for group in groups if group[0] & cells]:
            groups.remove(other)
            cells, sources = cells | other[0], other[1] + sources
        groups.append((cells, sources))
    return [sources for _, sources in sorted(groups, key=lambda group: -len(group[0]))]


def candidates(scenario: Scenario) -> Iterator[Board]:
    """Layouts of which one wins if any does. Each group's best arrows are found apart; those of
    the largest as they are needed, since a win may come early."""
    unlimited = win.Budget(inf)
    largest, *others = (
        game_of(replace(scenario, streams=tuple(Stream(source, 1) for source in sources)))
        for sources in _groups(scenario) or [[]]
    )
    fronts = [win.best(game, unlimited) for game in others]
    for first in win.improving(win.layouts(largest, unlimited), unlimited):
        for rest in product(*fronts):
            added = {
                c: Arrow(Color(a[0]), Direction(a[1])) for c, a in ChainMap(first, *rest).items()
            }
            yield scenario.board.with_arrows(added)


def search(scenario: Scenario) -> Json:
    """The verdict, a win's `layout` and `time`, and the `ticks` that a replay needs at least."""
    verdict, ticks = Verdict.UNSAT, 0
    for layout in candidates(scenario):
        ending = simulate(scenario.with_board(layout), budget=MAX_TIME)  # a worker's limits hold
        if ending.outcome is Outcome.WIN:
            evidence = {"layout": layout.rows(), "time": ending.time}
            return {"verdict": Verdict.SAT, "ticks": ending.time, **evidence}
        if ending.outcome is Outcome.UNDECIDED:
            verdict = Verdict.UNKNOWN
        ticks = max(ticks, ending.time or 0)
    return {"verdict": verdict, "ticks": ticks}


def claim(scenario: Scenario, verdict: str, **evidence: object) -> Certificate:
    """A certificate of kind `win`, not yet checked."""
    streams = [
        {**stream.source._asdict(), "period": stream.period, "warmup": stream.warmup}
        | ({"early": list(stream.early)} if stream.early else {})
        for stream in scenario.streams
    ]
    rules = {"pace": scenario.pace, "ties": scenario.ties, "streams": streams}
    bar = {"start": scenario.start, "goal": scenario.goal}
    return new_certificate(
        "win", verdict, board=scenario.board.rows(), **evidence, bar=bar, **rules
    )


@dataclass(frozen=True)
class _Search:
    scenario: Scenario
    limits: Limits

    def identity(self) -> Json:
        return {"search": claim(self.scenario, Verdict.UNKNOWN).fields}

    def run(self) -> Json:
        return search(self.scenario)


@dataclass(frozen=True)
class _Replay:
    certificate: Certificate
    limits: Limits

    def identity(self) -> Json:
        return {"replay": self.certificate.fields}

    def run(self) -> Json:
        report = self.certificate.check()
        return {"status": report.status, "message": report.message}


def decide_win(scenario: Scenario, limits: Limits, runner: Runner | None = None) -> WinSolution:
    """Timed placements are left out. The limits hold for the search, and again for the replay."""
    board = scenario.board
    if (free := board.height * board.width - len(board.sinks) - len(board.arrows)) > win.MAX_FREE:
        raise InputError(
            f"the goal win is for at most {win.MAX_FREE} free cells, and this board has {free:,}; "
            "the goal perfect, to deliver every stream that can be steered, takes larger boards"
        )
    if runner is None:
        with LocalRunner(1) as pool:
            return decide_win(scenario, limits, pool)
    ((_, found),) = runner.run([_Search(scenario, limits)])
    if isinstance(found, Failure):
        verdict = Verdict.UNKNOWN if found.limit else Verdict.ERROR
        return WinSolution(verdict, f"the search was stopped ({found.detail})")
    verdict = Verdict(found["verdict"])
    if verdict is Verdict.UNKNOWN:
        return WinSolution(verdict, "a game ends too late for its tick to be written")
    evidence = {key: found[key] for key in ("layout", "time") if key in found}
    layout, time = parse_board(found["layout"]) if evidence else None, found.get("time")
    cause = "there is too much to replay tick by tick"
    if found["ticks"] * (20 + len(scenario.streams)) <= win.BUDGET:
        certificate = claim(scenario, verdict, **evidence)
        ((_, report),) = runner.run([_Replay(certificate, limits)])
        if isinstance(report, Failure):
            cause = f"the replay was stopped ({report.detail})"
        elif report["status"] == VERIFIED:
            return WinSolution(verdict, report["message"], layout, time, certificate)
        elif report["status"] == REJECTED:
            dispute = f"the engine says {verdict}, but {report['message']}"
            return WinSolution(Verdict.ERROR, dispute, disputed=True)
        else:
            cause = report["message"]
    answer = f"this layout wins at tick {time}" if layout else "no layout placed before play wins"
    return WinSolution(verdict, f"by the engine alone, {answer}; {cause}", layout, time)
