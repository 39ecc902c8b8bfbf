"""A problem as a map records it, and back."""

from typing import Any

from tgingtli.boards.board import Color, Side, Source
from tgingtli.boards.packets import Goal
from tgingtli.boards.text import parse_board
from tgingtli.checkers import board, dimacs, reading
from tgingtli.files import Json
from tgingtli.formulas.formula import Formula
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Problem
from tgingtli.problems.sat import SatProblem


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
