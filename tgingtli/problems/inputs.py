"""The one place that opens a user's file and tells what it holds."""

import json
import re
from dataclasses import dataclass, replace
from pathlib import Path

from tgingtli.boards.board import Board, Source
from tgingtli.boards.packets import Goal, grid_of
from tgingtli.boards.reasons import Reason, reasons_in
from tgingtli.boards.text import parse_board
from tgingtli.checkers import reading
from tgingtli.checkers.board import read_sources
from tgingtli.errors import InputError
from tgingtli.files import Json, PathLike, read_text, source_name
from tgingtli.formulas.dimacs import Warn, parse_dimacs, read_dimacs
from tgingtli.game.scenario import Scenario
from tgingtli.game.text import is_scenario, parse_scenario
from tgingtli.problems.certificate import read_certificate
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Problem
from tgingtli.problems.sat import SatProblem

_CNF_NAME = re.compile(r"\.(cnf|dimacs)(\.(gz|bz2|xz|lzma|zst))?$", re.IGNORECASE)
_CNF_HEADER = re.compile(r"^[ \t]*p[ \t]+cnf\b", re.IGNORECASE | re.MULTILINE)
_PRINTED = re.compile(r"\s*(\w+), (?:not )?certified\b.*\n\s*\n((?:.+\n?)*)")
"""What `solve` and `import` print: a verdict, and then the layout if there is one."""


@dataclass(frozen=True)
class Subject:
    """A board, with what else its file says about it."""

    name: str
    board: Board
    """With the arrows of the file's layout on it."""
    goal: Goal = Goal.PERFECT
    sources: tuple[Source, ...] | None = None
    scenario: Scenario | None = None
    document: Json | None = None
    """A certificate, or the output of `solve --json`."""

    def reasons(self) -> list[Reason]:
        """Why there is no layout. Only from a certificate, which the caller has verified."""
        fields = self.document or {}
        return reasons_in(fields, self.board) if "kind" in fields else []

    def layout(self) -> Board:
        if self.document is not None and not _layout_rows(self.document):
            raise InputError(f"{self.name}: it holds no layout, only the reason why there is none")
        return self.board

    def problem(self, goal: Goal | None = None) -> LayoutProblem:
        """Of a certificate, the question that it answers."""
        if self.scenario:
            return LayoutProblem.of(self.scenario, goal or self.goal)
        rows = (self.document or {}).get("board")
        board = _board(rows, f"{self.name}: board") if rows else self.board
        return LayoutProblem(board, goal or self.goal, self.sources)


def read_subject(path: PathLike, *, verified: bool = False) -> Subject:
    """A board, a scenario, a certificate or `solve`'s output; "-" is standard input. With
    `verified`, a certificate must pass the checkers."""
    text, name = read_text(path), source_name(path)
    subject = _recognize(text, name)
    if verified and "kind" in (subject.document or ()):
        read_certificate(text, Path(path).parent, name)
    return subject


def read_problem(path: PathLike, goal: Goal | None = None, warn: Warn | None = None) -> Problem:
    """As `read_subject`, or a DIMACS file."""
    name = source_name(path)
    if _CNF_NAME.search(name):
        return SatProblem(read_dimacs(path, warn))
    text = read_text(path)
    if _CNF_HEADER.search(text):
        again = path != "-" and Path(path).is_file()  # its bytes tell more than its text
        return SatProblem(read_dimacs(path, warn) if again else parse_dimacs(text, name, warn))
    subject = _recognize(text, name)
    if warn and (unused := {"streams", "other_than", "fewer_than"} & set(subject.document or ())):
        keys = " and ".join(sorted(unused))
        warn(f"{name}: the question is whether its board has a layout, without its {keys}")
    return subject.problem(goal)


def _recognize(text: str, name: str) -> Subject:
    if text.lstrip().startswith("{"):
        try:
            document = json.loads(text)
        except (ValueError, RecursionError) as error:
            raise InputError(f"{name}: truncated or not JSON: {error}") from None
        return subject_of(document, name)
    if printed := _PRINTED.match(text):
        if printed[1] != "sat":
            raise InputError(f"{name}: it holds no layout, since the answer was {printed[1]}")
        first_line = text.count("\n", 0, printed.start(2)) + 1
        return Subject(name, parse_board(printed[2], name, first_line=first_line))
    if _CNF_HEADER.search(text):
        raise InputError(f"{name}: this is a formula, not a board; `tgingtli sat` decides it")
    if is_scenario(text):
        scenario = parse_scenario(text, name)
        sources = tuple(dict.fromkeys(stream.source for stream in scenario.streams))
        return Subject(name, scenario.board, sources=sources, scenario=scenario)
    return Subject(name, parse_board(text, name))


def subject_of(document: Json, name: str) -> Subject:
    """The board in a certificate, or in the output of `solve --json`."""
    if not (rows := _layout_rows(document) or document.get("board")):
        raise InputError(f"{name}: it holds no layout, and no single board")
    subject = Subject(name, _board(rows, f"{name}: layout"), document=document)
    try:
        if "goal" in document:
            goal = reading.choice(document["goal"], "goal", list(Goal))
            subject = replace(subject, goal=Goal(goal))
        if document.get("sources") is not None:
            listed = read_sources(grid_of(subject.board), document["sources"])
            subject = replace(subject, sources=tuple(map(Source.of, listed)))
    except reading.Rejected as error:
        raise InputError(f"{name}: {error}") from None
    return subject


def _layout_rows(document: Json) -> object:
    listed = document.get("layouts") if "board" in document else None
    return document.get("layout") or (listed[0] if isinstance(listed, list) and listed else None)


def _board(rows: object, name: str) -> Board:
    if not isinstance(rows, list) or not all(isinstance(row, str) for row in rows):
        raise InputError(f"{name}: must be a list of rows")
    return parse_board(rows, name)
