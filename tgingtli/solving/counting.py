"""Counts layouts, tells whether one is unique, and finds one with the fewest arrows.

Each answer comes from a series of yes-or-no questions to the solvers, and ends in one
certificate that needs none of the others (`docs/boards.md`).
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from time import monotonic
from typing import Any

from tgingtli.boards.board import Board
from tgingtli.boards.packets import grid_of
from tgingtli.checkers.board import MAX_LAYOUTS, counted
from tgingtli.checkers.certificates import VERIFIED
from tgingtli.checkers.clauses import MAX_SIZE, oversize
from tgingtli.checkers.count import MAX_FREE, enumerate_paths, fillings_like
from tgingtli.checkers.reading import Unreadable
from tgingtli.errors import InputError
from tgingtli.files import Json
from tgingtli.problems.certificate import Certificate, new_certificate
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Verdict, require_room
from tgingtli.running.task import Call, Failure, Limits, Runner, outcomes
from tgingtli.solving.answer import Answer, check_on
from tgingtli.solving.decision import Decision
from tgingtli.solving.layouts import Solution, solve_on
from tgingtli.solving.plan import Plan, open_pool


def question(problem: LayoutProblem) -> str:
    """What one step asks of the solvers."""
    if problem.fewer_than is not None:
        return f"Is there a layout that adds fewer than {counted(problem.fewer_than, 'arrow')}?"
    if problem.other_than:
        return f"Is there a layout with other paths than the {len(problem.other_than)} found?"
    return "Is there a layout?"


@dataclass(frozen=True, repr=False)
class Series(Answer):
    """`steps` are the questions put to the solvers; the first is whether there is any layout."""

    steps: tuple[Solution, ...]
    certificate: Certificate | None = None
    statement: str = ""
    layout: Board | None = None

    def _repr_svg_(self) -> str | None:
        return self.steps[0].picture(self.layout)

    @property
    def layouts(self) -> list[Board]:
        return [self.layout] if self.layout else []

    @property
    def disputed(self) -> bool:
        return self.steps[-1].disputed

    @property
    def verdict(self) -> Verdict:
        """`sat` or `unsat` only if the whole question is settled."""
        if self.certified:
            return self.steps[0].verdict
        return Verdict.ERROR if self.steps[-1].verdict is Verdict.ERROR else Verdict.UNKNOWN

    def _value(self, key: str, without_layout: Any) -> Any:
        return self.certificate.fields.get(key, without_layout) if self.certificate else None

    def to_json(self) -> Json:
        return {
            **self.steps[0].to_json(),
            **super().to_json(),
            "layout": self.layout.rows() if self.layout else None,
            "follow_ups": [
                {"question": question(step.problem), **Decision.to_json(step)}
                for step in self.steps[1:]
            ],
        }


@dataclass(frozen=True, repr=False)
class Count(Series):
    @property
    def count(self) -> int | None:
        """The number of layouts, taking two for one if every packet has the same path in both."""
        count: int | None = self._value("count", 0)
        return count

    @property
    def fillings(self) -> int | None:
        """The number of ways to fill the free cells, with arrows that turn no packet too."""
        fillings: int | None = self._value("fillings", 0)
        return fillings

    def to_json(self) -> Json:
        return {**super().to_json(), "count": self.count, "fillings": self.fillings}


@dataclass(frozen=True, repr=False)
class Uniqueness(Series):
    @property
    def unique(self) -> bool | None:
        """Whether there is a layout, and every other gives each packet the same path."""
        unique: bool | None = self._value("unique", False)
        return unique

    @property
    def other(self) -> Board | None:
        """A second layout, in which some packet goes another way."""
        return self.steps[1].layout if len(self.steps) > 1 else None

    @property
    def layouts(self) -> list[Board]:
        return [layout for layout in (self.layout, self.other) if layout]

    def to_json(self) -> Json:
        other = self.other.rows() if self.other else None
        return {**super().to_json(), "unique": self.unique, "other": other}


@dataclass(frozen=True, repr=False)
class Optimum(Series):
    """If it is undecided, `layout` is the best that was found."""

    @property
    def arrows(self) -> int | None:
        """The fewest arrows that a layout adds to the board."""
        arrows: int | None = self._value("arrows", None)
        return arrows

    def to_json(self) -> Json:
        return {**super().to_json(), "arrows": self.arrows}


_Ending = tuple[tuple[Solution, ...], Certificate | None, str, Board | None]
"""The fields of a `Series`."""


class _Inquiry:
    """The questions asked so far, beginning with the problem itself. They share one time limit."""

    def __init__(self, problem: LayoutProblem, plan: Plan, runner: Runner) -> None:
        self.problem, self.plan, self.runner = problem, replace(plan, encoding=None), runner
        self._started = monotonic()
        self.steps = [solve_on(runner, problem, plan)]
        found = self.steps[0].layout
        self.layout = problem.tidy(found) if found else None
        self.seen = 0
        """How many layouts an unfinished enumeration came to."""

    @property
    def spent(self) -> float:
        return monotonic() - self._started

    @property
    def left(self) -> Limits:
        return self.plan.left_after(self.spent)

    @property
    def stuck(self) -> bool:
        return self.steps[-1].disputed or not self.steps[-1].certified

    def ask(self, other_than: Iterable[Board] = (), fewer_than: int | None = None) -> Solution:
        narrowed = replace(self.problem, other_than=tuple(other_than), fewer_than=fewer_than)
        self.steps.append(solve_on(self.runner, narrowed, self.plan, self.spent))
        return self.steps[-1]

    def without_layout(self) -> _Ending:
        witness = self.steps[0].witness
        if self.stuck or not witness:
            return self.undecided("whether there is any layout is not settled")
        return tuple(self.steps), witness.certificate, witness.detail, None

    def undecided(self, known: str) -> _Ending:
        return tuple(self.steps), None, known, self.layout

    def certify(self, kind: str, refuted: Solution | None, **fields: object) -> _Ending:
        """The certificate takes over the proof of the question that was `refuted`."""
        proved = refuted.certificate if refuted else None
        evidence = {key: proved.fields[key] for key in ("proof", "solver")} if proved else {}
        about = {key: value for key, value in self.problem.statement().items() if key != "kind"}
        claim = new_certificate(kind, str(Verdict.SAT), **about, **fields, **evidence)
        certificate = replace(claim, attachments=proved.attachments if proved else {})
        report = check_on(self.runner, certificate, self.left)
        if report.status != VERIFIED:
            return self.undecided(f"the certificate is not confirmed: {report.message}")
        return tuple(self.steps), certificate, report.message, self.layout


def _require_free(problem: LayoutProblem, most: int, what: str) -> None:
    if (free := problem.puzzle().free) > most:
        raise InputError(f"{what} is for at most {most:,} free cells, and this board has {free:,}")


def count_layouts(problem: LayoutProblem, plan: Plan, jobs: int | None = None) -> Count:
    """Go through all the packets' paths; failing that, have the solvers list the layouts. If
    the plan names solvers, they come first."""
    _require_free(problem, MAX_FREE, "a count")
    with open_pool(problem, plan, jobs) as runner:
        inquiry, known = _Inquiry(problem, plan, runner), []
        if inquiry.stuck or not inquiry.layout:
            return Count(*inquiry.without_layout())
        for method in (_list, _enumerate) if plan.solvers else (_enumerate, _list):
            answer = Count(*method(inquiry))
            if answer.certified or answer.disputed:
                return answer
            known.append(answer.statement)
        return Count(*inquiry.undecided("; ".join(known)))


def _list(inquiry: _Inquiry) -> _Ending:
    """If it comes first, it asks no new question after half the time."""
    puzzle, plan = inquiry.problem.puzzle(), inquiry.plan
    allowed = plan.limits.timeout / (2 if plan.solvers else 1)
    layouts = [inquiry.layout] if inquiry.layout else []
    if cause := oversize(puzzle):
        return inquiry.undecided(f"for the solvers, {cause}")
    while max(len(layouts), inquiry.seen) <= MAX_LAYOUTS:
        step = inquiry.ask(other_than=layouts) if inquiry.spent < allowed else None
        if not step or inquiry.stuck:
            return inquiry.undecided(f"the solvers stopped at {counted(len(layouts), 'layout')}")
        if not (found := step.layout):
            fillings = sum(fillings_like(puzzle, grid_of(layout)) for layout in layouts)
            rows = [layout.rows() for layout in layouts]
            return inquiry.certify("count", step, count=len(rows), fillings=fillings, layouts=rows)
        layouts.append(found)
    return inquiry.undecided(f"the solvers list at most {MAX_LAYOUTS} layouts, and there are more")


def _go_through_paths(problem: LayoutProblem) -> Json:
    count = fillings = 0
    try:
        for size in enumerate_paths(problem.puzzle()):
            count, fillings = count + 1, fillings + size
    except Unreadable as error:
        return {"count": count, "stopped": str(error)}
    return {"count": count, "fillings": fillings}


def _enumerate(inquiry: _Inquiry) -> _Ending:
    problem = inquiry.problem
    call = Call(
        {"enumerate": problem.statement()}, partial(_go_through_paths, problem), inquiry.left
    )
    outcome = inquiry.plan.with_whole_limit(*outcomes(inquiry.runner, [call]))
    if isinstance(outcome, Failure):
        return inquiry.undecided(f"going through the paths was stopped ({outcome.detail})")
    if "stopped" in outcome.value:
        inquiry.seen = outcome.value["count"]
        return inquiry.undecided(outcome.value["stopped"])
    return inquiry.certify("count", None, **outcome.value)


def decide_unique(problem: LayoutProblem, plan: Plan, jobs: int | None = None) -> Uniqueness:
    """Find a layout, and then another or a proof that there is no other."""
    require_room(problem, "direct")
    with open_pool(problem, plan, jobs) as runner:
        inquiry = _Inquiry(problem, plan, runner)
        if inquiry.stuck or not (first := inquiry.layout):
            return Uniqueness(*inquiry.without_layout())
        step = inquiry.ask(other_than=[first])
        if inquiry.stuck:
            return Uniqueness(*inquiry.undecided("there is a layout, and perhaps another"))
        if other := step.layout:
            both = [first.rows(), other.rows()]
            return Uniqueness(*inquiry.certify("unique", None, unique=False, layouts=both))
        return Uniqueness(*inquiry.certify("unique", step, unique=True, layouts=[first.rows()]))


def fewest_arrows(problem: LayoutProblem, plan: Plan, jobs: int | None = None) -> Optimum:
    """Close in on the optimum from below, where it usually lies: each of the turns that the
    sources' own lines call for takes an arrow."""
    _require_free(problem, MAX_SIZE, "an optimum")
    with open_pool(problem, plan, jobs) as runner:
        inquiry = _Inquiry(problem, plan, runner)
        if inquiry.stuck or not (best := inquiry.layout):
            return Optimum(*inquiry.without_layout())
        low = turns = len(problem.puzzle().turns)
        refuted = None
        while low < (high := len(best.arrows) - len(problem.board.arrows)):
            most = min(2 * low - turns, (low + high) // 2)
            step = inquiry.ask(fewer_than=most + 1)
            if inquiry.stuck:
                return Optimum(*inquiry.undecided(f"the fewest arrows are from {low} to {high}"))
            if found := step.layout:
                best = inquiry.layout = found
            else:
                low, refuted = most + 1, step
        return Optimum(*inquiry.certify("fewest-arrows", refuted, arrows=high, layout=best.rows()))
