"""One pattern's share of a characterization, as a task for a runner."""

from functools import partial
from time import process_time

from tgingtli.backends import corroborator
from tgingtli.boards.board import Board
from tgingtli.boards.decide import decide_shrunk, margin_shortage
from tgingtli.boards.gaps import Gaps, Pattern
from tgingtli.boards.lanes import direct_arrows
from tgingtli.boards.obstruction import Obstruction
from tgingtli.boards.packets import Goal
from tgingtli.boards.text import parse_board
from tgingtli.characterization.frontier import Frontier, Oracle
from tgingtli.errors import InputError
from tgingtli.files import Json
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Dialect
from tgingtli.running.task import Call, Limits
from tgingtli.solving.job import Job
from tgingtli.solving.result import Status


def perfect(pattern: Pattern, gaps: Gaps) -> tuple[Gaps, Board | Obstruction]:
    small, found = decide_shrunk(pattern, gaps)
    return small, direct_arrows(pattern.board(small), found) if isinstance(found, dict) else found


def damage_free(pattern: Pattern, gaps: Gaps) -> tuple[Gaps, Board | Obstruction]:
    """Only a narrow margin has a counting argument. Any other "no" stops the search."""
    small = tuple(min(gap, len(pattern.core.sinks)) for gap in gaps)
    board = pattern.board(small)
    if shortage := margin_shortage(board):
        return small, shortage
    problem = LayoutProblem(board, Goal.DAMAGE_FREE)
    result = Job(problem, corroborator(Dialect.CNF), "traps").execute()
    if result.status is not Status.CERTIFIED or not result.certificate:
        raise RuntimeError(f"{result.verdict} with no counting argument on {board.rows()}")
    return small, parse_board(result.certificate.fields["layout"])


ORACLES: dict[Goal, Oracle] = {Goal.PERFECT: perfect, Goal.DAMAGE_FREE: damage_free}


def pattern_task(pattern: Pattern, goal: Goal, limits: Limits) -> Call:
    if goal not in ORACLES:
        raise InputError(f"only these goals can be characterized: {', '.join(ORACLES)}")
    about = {"characterize": pattern.core.rows(), "goal": str(goal)}
    return Call(about, partial(_explore, pattern, ORACLES[goal]), limits)


def _explore(pattern: Pattern, oracle: Oracle) -> Json:
    started, frontier = process_time(), Frontier(pattern, oracle)
    frontier.explore()
    return {
        "minimal": [layout.rows() for layout in frontier.minimal],
        "families": [family.to_json() for family in frontier.families],
        "seconds": round(process_time() - started, 3),
    }
