"""Decide whether a board has a layout, and check the answer, yes or no.

Arrows already on the board stay where they are.
"""

import argparse

from tgingtli.boards.obstruction import marked_cells
from tgingtli.boards.packets import Goal
from tgingtli.boards.problem import LayoutProblem
from tgingtli.boards.solution import Solution, solve_problem
from tgingtli.boards.text import read_board
from tgingtli.cli import common
from tgingtli.errors import InputError
from tgingtli.pictures.terminal import board_text, wants_color

EXAMPLES = """  tgingtli solve examples/solvable.txt
  tgingtli solve examples/unsolvable.txt --solver all --out certificate.json
  tgingtli solve examples/unsolvable.txt --goal damage-free
  tgingtli solve examples/solvable.txt --solver z3 --encoding paper"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a board, or - for standard input")
    common.add_goal(parser)
    common.add_solvers(parser)
    common.add_encoding(parser)
    parser.add_argument("--out", metavar="CERT", help="write the certificate to this file")
    common.add_json(parser)
    common.add_limits(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.out == "-":
        raise InputError("--out needs a file; for standard output, use --json")
    plan = common.plan_from(arguments)
    problem = LayoutProblem(read_board(arguments.file), Goal(arguments.goal))
    solution = solve_problem(problem, plan, arguments.jobs)
    if arguments.json:
        common.print_json(solution.to_json())
    else:
        print(_describe(solution))
    status = common.conclude(solution)
    if arguments.out and solution.certificate:
        solution.certificate.save(arguments.out)
    return status


def _describe(solution: Solution) -> str:
    if not solution.witness:
        return f"{solution.verdict}, not certified\n\n{common.results_table(solution)}"
    parts = [f"{solution.verdict}, certified: {solution.witness.detail}"]
    if layout := solution.layout:
        parts.append(board_text(layout, color=wants_color()))
    if obstruction := solution.obstruction:
        parts.append(board_text(solution.problem.board, marked_cells(obstruction), wants_color()))
        parts.append(f"* marks a cell. {solution.explanation}")
    return "\n\n".join([*parts, common.results_table(solution)])
