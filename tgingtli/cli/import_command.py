"""Decode an outside solver's answer to an exported model, and certify it.

It reads s and v lines, MiniSat's result file, SMT-LIB's get-value and get-model, and a
CP-SAT response. An unsat needs a proof, or else a solver here that bears it out.
"""

import argparse
from collections.abc import Callable

from tgingtli.cli import answers, common
from tgingtli.cli.outputs import guard_files
from tgingtli.exchange.exports import read_map
from tgingtli.exchange.imports import import_answer
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.sat import SatProblem
from tgingtli.running.runner import LocalRunner
from tgingtli.solving.decision import Decision
from tgingtli.solving.formulas import SatSolution
from tgingtli.solving.layouts import Solution
from tgingtli.solving.plan import corroborate
from tgingtli.solving.result import Result

EXAMPLES = """  tgingtli import model.cnf.map answer.txt --out certificate.json
  z3 model.smt2 | tgingtli import model.smt2.map -
  tgingtli import model.cnf.map answer.txt --proof proof.lrat"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("map", metavar="MAP", help="the map that tgingtli export wrote")
    parser.add_argument("answer", metavar="ANSWER", help="the solver's output, or -")
    parser.add_argument("--proof", metavar="FILE", help="its refutation: LRAT, DRAT, FRAT or RUP")
    parser.add_argument(
        "--no-corroborate",
        action="store_true",
        help="run no solver here: an unsat without a proof stays uncertified",
    )
    parser.add_argument("--out", metavar="CERT", help="write the certificate to this file")
    common.add_json(parser)
    common.add_limits(parser)


def run(arguments: argparse.Namespace) -> int:
    guard_files(arguments, arguments.map, arguments.answer, arguments.proof)
    plan = common.plan_from(arguments)
    decision = import_answer(read_map(arguments.map), arguments.answer, arguments.proof)
    if not arguments.no_corroborate:
        with LocalRunner(arguments.jobs) as runner:
            decision = corroborate(decision, plan, runner)
    solution, details = _READERS[decision.problem.kind](decision.problem, decision.results)
    if arguments.json:
        common.print_json(solution.to_json())
    else:
        print(*answers.describe(solution), *details, common.results_table(solution), sep="\n\n")
    status = common.conclude(solution)
    if arguments.out and solution.certificate:
        solution.certificate.save(arguments.out)
    return status


def _of_board(problem: LayoutProblem, results: tuple[Result, ...]) -> tuple[Decision, list[str]]:
    solution = Solution(problem, results)
    return solution, answers.why_not(solution)


def _of_formula(problem: SatProblem, results: tuple[Result, ...]) -> tuple[Decision, list[str]]:
    solution = SatSolution(problem, results)
    return solution, answers.values(solution.model)


_READERS: dict[str, Callable[..., tuple[Decision, list[str]]]] = {
    LayoutProblem.kind: _of_board,
    SatProblem.kind: _of_formula,
}
