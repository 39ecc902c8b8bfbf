"""The public API: a function for each command, and the values that they take and return.

Import these names from `tgingtli`. `docs/api.md` says what later releases keep.
"""

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TypedDict, TypeVar, Unpack

from tgingtli.boards.board import Arrow, Board, Color, Direction, Side, Source
from tgingtli.boards.packets import Check, Goal, Trip, check_layout, trace
from tgingtli.boards.sources import sources_on
from tgingtli.boards.text import parse_board, read_board
from tgingtli.characterization.search import Characterization, search
from tgingtli.checkers import certificates
from tgingtli.claims.audit import Audit, run_audit
from tgingtli.claims.catalog import select
from tgingtli.comparison.compare import compare
from tgingtli.comparison.outcome import Comparison
from tgingtli.errors import InputError
from tgingtli.files import PathLike, read_text, source_name
from tgingtli.formal import checker
from tgingtli.formulas.dimacs import format_dimacs, parse_dimacs, read_dimacs
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.generate import generate
from tgingtli.formulas.qdimacs import Qbf, parse_qdimacs
from tgingtli.formulas.reduction import to_3dsat
from tgingtli.game.engine import Ending, Outcome, simulate
from tgingtli.game.scenario import Scenario
from tgingtli.game.text import parse_scenario, read_scenario
from tgingtli.pictures.obstructions import reasons_svg
from tgingtli.pictures.scenarios import scenario_svg
from tgingtli.pictures.svg import board_svg
from tgingtli.problems.certificate import Certificate
from tgingtli.problems.inputs import subject_of
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Verdict
from tgingtli.reductions import game
from tgingtli.reductions.game import GameReduction
from tgingtli.reductions.parsimonious import CountingReduction, reduce_parsimoniously
from tgingtli.reductions.qbf import QbfReduction, reduce_qbf
from tgingtli.running.session import open_runner
from tgingtli.running.task import Limits
from tgingtli.solving import counting
from tgingtli.solving.counting import Count, Optimum, Uniqueness
from tgingtli.solving.formulas import SatSolution, solve_formula
from tgingtli.solving.layouts import NOTEBOOK_CELLS, Solution, solve_problem
from tgingtli.solving.plan import Plan
from tgingtli.solving.result import Result, Status
from tgingtli.solving.verification import reports
from tgingtli.solving.winning import WinSolution, decide_win

__all__ = [
    "Arrow",
    "Audit",
    "Board",
    "Certificate",
    "Characterization",
    "Check",
    "Color",
    "Comparison",
    "Count",
    "Direction",
    "Ending",
    "Formula",
    "GameReduction",
    "Goal",
    "InputError",
    "Optimum",
    "Outcome",
    "Qbf",
    "Result",
    "SatSolution",
    "Scenario",
    "Side",
    "Solution",
    "Source",
    "Status",
    "Trip",
    "Uniqueness",
    "Verdict",
    "Verification",
    "WinSolution",
    "audit",
    "characterize",
    "check",
    "compare",
    "count",
    "fewest_arrows",
    "format_dimacs",
    "generate",
    "parse_board",
    "parse_dimacs",
    "parse_scenario",
    "read_board",
    "read_dimacs",
    "read_qdimacs",
    "read_scenario",
    "reduce_to_game",
    "render",
    "sat",
    "simulate",
    "solve",
    "solve_win",
    "to_3dsat",
    "unique",
    "verify",
]

Solvers = str | Iterable[str]
_T = TypeVar("_T")


class Options(TypedDict, total=False):
    """The keywords of the functions that run solvers; they mirror the commands' flags."""

    solvers: Solvers
    encoding: str | None
    timeout: float
    memory: int
    seed: int
    jobs: int | None


class Question(Options, total=False):
    """Those, and what is asked of a board: by default, a perfect layout for all sources."""

    goal: Goal | str
    sources: Iterable[Source | str] | None


@dataclass(frozen=True)
class Verification:
    """A report for each certificate. It is true only if there are some, and all are verified."""

    reports: tuple[certificates.Report, ...]

    @property
    def ok(self) -> bool:
        return {report.status for report in self.reports} == {certificates.VERIFIED}

    def __bool__(self) -> bool:
        return self.ok


def solve(board: Board | Scenario, **options: Unpack[Question]) -> Solution:
    """Find a layout, or the reason why there is none. Arrows on the board stay."""
    return solve_problem(*_question(board, **options))


def solve_win(
    scenario: Scenario, *, timeout: float = Limits.timeout, memory: int = Limits.memory
) -> WinSolution:
    """Decide whether arrows placed before play can win the game."""
    with open_runner(1) as runner:
        return decide_win(_given(scenario, Scenario, "scenario"), Limits(timeout, memory), runner)


def count(board: Board | Scenario, **options: Unpack[Question]) -> Count:
    """Count the layouts, taking two for one if every packet has the same path in both."""
    return counting.count_layouts(*_question(board, **options))


def unique(board: Board | Scenario, **options: Unpack[Question]) -> Uniqueness:
    """Decide whether there is just one layout, apart from arrows that turn no packet."""
    return counting.decide_unique(*_question(board, **options))


def fewest_arrows(board: Board | Scenario, **options: Unpack[Question]) -> Optimum:
    """Find a layout that adds the fewest arrows, and prove that none adds fewer."""
    return counting.fewest_arrows(*_question(board, **options))


def check(
    layout: Board, *, goal: Goal | str = Goal.PERFECT, sources: Iterable[Source | str] | None = None
) -> Check:
    """Send a packet from each source; by default, every color from every boundary edge."""
    layout = _given(layout, Board, "board")
    listed = None if sources is None else sources_on(layout, sources)
    return check_layout(layout, _goal(goal), listed)


def verify(*things: PathLike | Certificate, formal: bool = False) -> Verification:
    """Re-check certificates: files, folders, a DIMACS file and its proof, or values in memory.
    With `formal`, the checker is the one that is proved sound in Lean."""
    paths = [os.fspath(thing) for thing in things if not isinstance(thing, Certificate)]
    held = [thing for thing in things if isinstance(thing, Certificate)]
    in_memory = [one.check_with(checker.check) if formal else one.check() for one in held]
    return Verification((*reports(paths, formal), *in_memory))


def render(
    subject: Board | Scenario | Solution | Certificate, *, packets: Iterable[Source | str] = ()
) -> str:
    """An SVG picture. An answer shows its layout, or why there is none; `packets` add paths."""
    wanted = list(packets)
    if isinstance(subject, Scenario):
        return render(subject.board, packets=wanted) if wanted else scenario_svg(subject)
    if isinstance(subject, Solution):
        return render(subject.certificate or subject.problem.board, packets=wanted)
    if isinstance(subject, Certificate):
        if (report := subject.check()).status != certificates.VERIFIED:
            raise InputError(f"the certificate is {report.status}: {report.message}")
        about = subject_of(subject.fields, "the certificate")
        if not wanted and (reasons := about.reasons()):
            return reasons_svg(about.board, about.goal, reasons)
        subject = about.board
    board = _given(subject, Board, "board")
    trips = [trace(board, source) for source in sources_on(board, wanted)]
    return board_svg(board, trips=trips, spotlight=True)


# A board is a plain value, which knows no picture. Notebooks look for one under this name.
Board._repr_svg_ = lambda board: (  # type: ignore[attr-defined]
    render(board) if board.height * board.width <= NOTEBOOK_CELLS else None
)


def sat(formula: Formula, *, formal: bool = False, **options: Unpack[Options]) -> SatSolution:
    """Find a model of a formula, or a refutation. With `formal`, Lean's checker judges it."""
    plan, jobs = _plan(**options)
    return solve_formula(_given(formula, Formula, "dimacs"), replace(plan, formal=formal), jobs)


def reduce_to_game(
    formula: Formula | Qbf, *, parsimonious: bool = False
) -> GameReduction | QbfReduction | CountingReduction:
    """A game that can be won exactly if the formula is satisfiable, or the ∀∃ formula false."""
    if not isinstance(formula, Qbf):
        return reduce_parsimoniously(formula) if parsimonious else game.reduce_to_game(formula)
    if parsimonious:
        raise InputError("a parsimonious reduction is of a formula with no quantifiers")
    return reduce_qbf(formula)


def read_qdimacs(path: PathLike) -> Qbf:
    """A ∀∃ formula from a file, compressed or not; "-" is standard input."""
    return parse_qdimacs(read_text(path), source_name(path))


def audit(
    claims: str | Iterable[str] = (), *, formal: bool = False, **options: Unpack[Options]
) -> Audit:
    """Examine some claims, such as "4.7", or all of them. Every solver runs, by default; with
    `formal`, so does Lean."""
    chosen = select([claims] if isinstance(claims, str) else claims)
    plan, jobs = _plan(**options)
    with open_runner(jobs) as runner:
        return run_audit(chosen, replace(plan, solvers=plan.solvers or ("all",)), runner, formal)


def characterize(
    colors: int,
    *,
    goal: Goal | str = Goal.PERFECT,
    timeout: float = Limits.timeout,
    memory: int = Limits.memory,
    jobs: int | None = None,
) -> Characterization:
    """Find the solvable empty boards of every size. The limits are for each pattern of sinks."""
    with open_runner(jobs) as runner:
        return search(colors, _goal(goal), runner, Limits(timeout, memory))


def _given(value: object, kind: type[_T], reader: str) -> _T:
    if not isinstance(value, kind):
        raise TypeError(
            f"expected a {kind.__name__}, not a {type(value).__name__}: "
            f"get one from parse_{reader}(text) or read_{reader}(path)"
        )
    return value


def _goal(goal: Goal | str) -> Goal:
    if goal not in list(Goal):
        raise InputError(f"unknown goal {goal!r}; choose from {', '.join(Goal)}")
    return Goal(goal)


def _question(
    board: Board | Scenario,
    goal: Goal | str = Goal.PERFECT,
    sources: Iterable[Source | str] | None = None,
    **options: Unpack[Options],
) -> tuple[LayoutProblem, Plan, int | None]:
    if isinstance(board, Scenario):
        sources = board.steerable() if sources is None else sources
        board = board.board
    board = _given(board, Board, "board")
    listed = None if sources is None else sources_on(board, sources)
    return LayoutProblem(board, _goal(goal), listed), *_plan(**options)


def _plan(
    *,
    solvers: Solvers = (),
    encoding: str | None = None,
    timeout: float = Limits.timeout,
    memory: int = Limits.memory,
    seed: int = 0,
    jobs: int | None = None,
) -> tuple[Plan, int | None]:
    named = (solvers,) if isinstance(solvers, str) else tuple(solvers)
    return Plan(named, encoding, seed, Limits(timeout, memory)), jobs
