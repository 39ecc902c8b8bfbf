"""Can a game be won, by arrows placed before play begins? (`docs/game.md`)

The engine plays each layout that no other outdoes. The checkers then confirm the answer tick by
tick, if the game is short enough.
"""

from collections import ChainMap
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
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
from tgingtli.running.task import Call, Failure, Limits, Runner, outcomes
from tgingtli.solving.answer import Answer, check_on


@dataclass(frozen=True, repr=False)
class WinSolution(Answer):
    """`sat`: `layout` wins at the tick `time`. `unsat`: no layout placed before play wins.
    Without a certificate, the verdict rests on the engine."""

    verdict: Verdict = Verdict.UNKNOWN
    statement: str = ""
    layout: Board | None = None
    time: int | None = None
    certificate: Certificate | None = None
    disputed: bool = False

    @property
    def layouts(self) -> list[Board]:
        return [self.layout] if self.layout else []

    def to_json(self) -> Json:
        rows = self.layout.rows() if self.layout else None
        return {**super().to_json(), "layout": rows, "time": self.time}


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
        {**stream.source.to_json(), "period": stream.period, "warmup": stream.warmup}
        | ({"early": list(stream.early)} if stream.early else {})
        for stream in scenario.streams
    ]
    rules = {"pace": scenario.pace, "ties": scenario.ties, "streams": streams}
    bar = {"start": scenario.start, "goal": scenario.goal}
    return new_certificate(
        "win", verdict, board=scenario.board.rows(), **evidence, bar=bar, **rules
    )


def decide_win(scenario: Scenario, limits: Limits, runner: Runner) -> WinSolution:
    """Timed placements are left out. The limits hold for the search, and again for the replay."""
    board = scenario.board
    if (free := board.height * board.width - len(board.sinks) - len(board.arrows)) > win.MAX_FREE:
        raise InputError(
            f"the goal win is for at most {win.MAX_FREE} free cells, and this board has {free:,}; "
            "the goal perfect, to deliver every stream that can be steered, takes larger boards"
        )
    about = {"search": claim(scenario, Verdict.UNKNOWN).fields}
    (outcome,) = outcomes(runner, [Call(about, partial(search, scenario), limits)])
    if isinstance(outcome, Failure):
        verdict = Verdict.UNKNOWN if outcome.limit else Verdict.ERROR
        return WinSolution(verdict, f"the search was stopped ({outcome.detail})")
    found = outcome.value
    verdict = Verdict(found["verdict"])
    if verdict is Verdict.UNKNOWN:
        return WinSolution(verdict, "a game ends too late for its tick to be written")
    evidence = {key: found[key] for key in ("layout", "time") if key in found}
    layout, time = parse_board(found["layout"]) if evidence else None, found.get("time")
    cause = "there is too much to replay tick by tick"
    if found["ticks"] * (20 + len(scenario.streams)) <= win.BUDGET:
        certificate = claim(scenario, verdict, **evidence)
        report = check_on(runner, certificate, limits)
        if report.status == VERIFIED:
            return WinSolution(verdict, report.message, layout, time, certificate)
        if report.status == REJECTED:
            dispute = f"the engine says {verdict}, but {report.message}"
            return WinSolution(Verdict.ERROR, dispute, disputed=True)
        cause = report.message
    answer = f"this layout wins at tick {time}" if layout else "no layout placed before play wins"
    return WinSolution(verdict, f"by the engine alone, {answer}; {cause}", layout, time)
