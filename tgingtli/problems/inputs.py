"""Reads a problem of any kind from a user's file."""

import re
from pathlib import Path

from tgingtli.boards.packets import Goal
from tgingtli.boards.text import parse_board
from tgingtli.files import PathLike, read_text, source_name
from tgingtli.formulas.dimacs import Warn, parse_dimacs, read_dimacs
from tgingtli.game.text import is_scenario, parse_scenario
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Problem
from tgingtli.problems.sat import SatProblem

_CNF_NAME = re.compile(r"\.(cnf|dimacs)(\.(gz|bz2|xz))?$", re.IGNORECASE)
_CNF_HEADER = re.compile(r"^[ \t]*p[ \t]+cnf\b", re.IGNORECASE | re.MULTILINE)


def read_problem(path: PathLike, goal: Goal = Goal.PERFECT, warn: Warn | None = None) -> Problem:
    """A board, a scenario or a DIMACS file, compressed or not; "-" is standard input."""
    source = source_name(path)
    if _CNF_NAME.search(source):
        return SatProblem(read_dimacs(path, warn))
    text = read_text(path)
    if _CNF_HEADER.search(text):
        again = path != "-" and Path(path).is_file()  # its bytes tell more than its text
        return SatProblem(read_dimacs(path, warn) if again else parse_dimacs(text, source, warn))
    if is_scenario(text):
        return LayoutProblem.of(parse_scenario(text, source), goal)
    return LayoutProblem(parse_board(text, source), goal)
