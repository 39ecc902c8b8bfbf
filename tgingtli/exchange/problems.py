"""Reads a problem of any kind: from a user's file, or from the record of it in a map."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from tgingtli.boards.board import Color, Side, Source
from tgingtli.boards.packets import Goal
from tgingtli.boards.problem import LayoutProblem
from tgingtli.boards.text import parse_board
from tgingtli.checkers import board, dimacs, reading
from tgingtli.exchange.archives import read_unpacked
from tgingtli.files import Json, PathLike, source_name
from tgingtli.formulas.dimacs import Warn, parse_dimacs, read_dimacs
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.problem import SatProblem
from tgingtli.game.text import is_scenario, parse_scenario
from tgingtli.solving.model import Problem

_CNF_NAME = re.compile(r"\.(cnf|dimacs)(\.(gz|bz2|xz))?$", re.IGNORECASE)
_CNF_HEADER = re.compile(r"^[ \t]*p[ \t]+cnf\b", re.IGNORECASE | re.MULTILINE)


def read_problem(path: PathLike, goal: Goal = Goal.PERFECT, warn: Warn | None = None) -> Problem:
    """A board, a scenario or a DIMACS file, compressed or not; "-" is standard input."""
    source = source_name(path)
    if _CNF_NAME.search(source):
        return SatProblem(read_dimacs(path, warn))
    text = read_unpacked(path)
    if _CNF_HEADER.search(text):
        again = path != "-" and Path(path).is_file()  # its bytes tell more than its text
        return SatProblem(read_dimacs(path, warn) if again else parse_dimacs(text, source, warn))
    if is_scenario(text):
        return replace(parse_scenario(text, source).problem(), goal=goal)
    return LayoutProblem(parse_board(text, source), goal)


def record_of(problem: Problem) -> Json:
    """Its statement, with the colors of a 3DSAT instance, on which the reduction depends."""
    if isinstance(problem, SatProblem) and (colors := problem.formula.colors) is not None:
        groups = {c: sorted(v for v in colors if colors[v] is c) for c in Color if c in "RGB"}
        return {**problem.statement(), "colors": groups}
    return problem.statement()


def problem_from(value: Any) -> Problem:
    """The inverse of `record_of`. It raises the checkers' `Rejected`, or `InputError`."""
    if type(value) is dict and value.get("kind") == "board":
        fields = reading.record(value, "problem", ("kind", "goal", "board"), ("sources",))
        _, goal, listed = board.read_problem(fields)
        sources = tuple(Source(Color(color), Side(side), k) for color, side, k in listed)
        given = sources if "sources" in fields else None
        return LayoutProblem(parse_board(fields["board"]), Goal(goal), given)
    fields = reading.record(value, "problem", ("kind", "variables", "clauses"), ("colors",))
    clauses = [reading.items(c, "a clause") for c in reading.items(fields["clauses"], "clauses")]
    colors = None
    if "colors" in fields:
        colors = {
            reading.integer(variable, "a variable", 1, dimacs.MAX_VARIABLES): Color(color)
            for color, group in reading.record(fields["colors"], "colors", tuple("RGB")).items()
            for variable in reading.items(group, "a color's variables")
        }
    return SatProblem(Formula(fields["variables"], tuple(map(tuple, clauses)), colors))
