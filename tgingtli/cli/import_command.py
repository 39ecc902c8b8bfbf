"""Decode an outside solver's answer to an exported model, and certify it.

It reads s and v lines, MiniSat's result file, SMT-LIB's get-value and get-model, and a
CP-SAT response. An unsat needs a proof, or else a solver here that bears it out.
"""

import argparse

from tgingtli.cli import common
from tgingtli.cli.outputs import guard
from tgingtli.errors import InputError
from tgingtli.exchange.exports import read_map
from tgingtli.exchange.imports import corroborate, import_answer
from tgingtli.pictures.terminal import board_text, wants_color
from tgingtli.problems.layout import LayoutProblem
from tgingtli.solving.formulas import SatSolution
from tgingtli.solving.layouts import Solution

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
    _require_separate_files(arguments)
    plan = common.plan_from(arguments)
    decision = import_answer(read_map(arguments.map), arguments.answer, arguments.proof)
    if not arguments.no_corroborate:
        decision = corroborate(decision, plan, arguments.jobs)
    solution = (
        Solution(decision.problem, decision.results)
        if isinstance(decision.problem, LayoutProblem)
        else SatSolution(decision.problem, decision.results)  # type: ignore[arg-type]
    )
    if arguments.json:
        common.print_json(solution.to_json())
    else:
        print(*filter(None, _describe(solution)), sep="\n\n")
    status = common.conclude(solution)
    if arguments.out and solution.certificate:
        solution.certificate.save(arguments.out)
    return status


def _require_separate_files(arguments: argparse.Namespace) -> None:
    inputs = [name for name in (arguments.map, arguments.answer, arguments.proof) if name]
    if inputs.count("-") > 1:
        raise InputError("only one file can come from standard input")
    if arguments.out == "-":
        raise InputError("--out needs a file; for standard output, use --json")
    guard(inputs, {"--out": arguments.out})


def _describe(solution: Solution | SatSolution) -> list[str | None]:
    table = common.results_table(solution)
    if not solution.witness:
        return [f"{solution.verdict}, not certified", table]
    if isinstance(solution, SatSolution):
        shown = " ".join(map(str, solution.model or ()))
    elif layout := solution.layout:
        shown = board_text(layout, color=wants_color())
    else:
        shown = solution.explanation or ""
    return [f"{solution.verdict}, certified: {solution.witness.detail}", shown, table]
