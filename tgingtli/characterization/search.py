"""Runs the search over every pattern, and has the checkers judge the whole."""

import hashlib
from dataclasses import dataclass
from functools import cached_property

from tgingtli.boards.board import Board, Color
from tgingtli.boards.gaps import patterns
from tgingtli.boards.packets import Goal
from tgingtli.boards.text import parse_board
from tgingtli.characterization.frontier import Family
from tgingtli.characterization.tasks import pattern_task
from tgingtli.checkers.certificates import VERIFIED
from tgingtli.errors import InputError
from tgingtli.files import Json
from tgingtli.problems.certificate import Certificate, new_certificate
from tgingtli.running.task import Failure, Limits, Runner, outcomes


@dataclass(frozen=True)
class Characterization:
    """The solvable empty boards of every size. It holds only if it is `certified`."""

    colors: int
    goal: Goal
    certified: bool
    statement: str
    """What the checkers have proved, or else why nothing is."""
    patterns: int
    unfinished: int
    """The patterns on which the search met a limit or crashed."""
    seconds: float
    """The processor time of the search."""
    _draft: Certificate

    @property
    def certificate(self) -> Certificate | None:
        return self._draft if self.certified else None

    @property
    def file_name(self) -> str:
        return f"{self.goal}-{self.colors}.json"

    @cached_property
    def layouts(self) -> list[Board]:
        """One for each minimal board, up to rotation, reflection and recoloring."""
        return [parse_board(rows) for rows in self._draft.fields["minimal"]]

    @property
    def minimal(self) -> list[Board]:
        return [layout.bare() for layout in self.layouts]

    @cached_property
    def families(self) -> list[Family]:
        return list(map(Family.from_json, self._draft.fields["families"]))

    @cached_property
    def digest(self) -> str | None:
        """The SHA-256 of the certificate's file."""
        return hashlib.sha256(self._draft.text().encode()).hexdigest() if self.certified else None

    def to_json(self) -> Json:
        scalars = ("colors", "goal", "certified", "statement", "patterns", "unfinished", "digest")
        return {
            **{name: getattr(self, name) for name in scalars},
            "minimal": [board.rows() for board in self.minimal],
            "families": self._draft.fields["families"],
        }


def search(colors: int, goal: Goal, runner: Runner, limits: Limits) -> Characterization:
    if not 1 <= colors <= len(Color):
        raise InputError(f"the number of colors must be from 1 to {len(Color)}")
    tasks = [pattern_task(pattern, goal, limits) for pattern in patterns(colors)]
    ordered = outcomes(runner, tasks, f"{colors} colors, {goal}")
    parts = [outcome.value for outcome in ordered if not isinstance(outcome, Failure)]
    draft = new_certificate(
        "characterization",
        "proved",
        colors=colors,
        goal=str(goal),
        minimal=[rows for part in parts for rows in part["minimal"]],
        families=[family for part in parts for family in part["families"]],
    )
    if failures := [outcome for outcome in ordered if isinstance(outcome, Failure)]:
        certified = False
        statement = f"{len(failures)} of {len(tasks)} patterns are unfinished: {failures[0].detail}"
    else:
        report = draft.check()
        certified, statement = report.status == VERIFIED, report.message
    seconds = sum(part["seconds"] for part in parts)
    return Characterization(
        colors, goal, certified, statement, len(tasks), len(failures), seconds, draft
    )
