"""Decide 3DSAT, or any CNF in DIMACS, and check the answer: a model, or an LRAT refutation.

The file may be compressed (.gz, .bz2, .xz, .lzma, .zst). An `unsat` from a solver that gives
no proof is certified by the default solver's.
"""

import argparse

from tgingtli.backends import corroborator
from tgingtli.cli import FORMAL_HELP, answers, common
from tgingtli.cli.outputs import guard_files
from tgingtli.errors import InputError
from tgingtli.files import read_bytes, source_name, write_text
from tgingtli.formulas.dimacs import Reading, format_dimacs, inspect_dimacs
from tgingtli.problems.model import Dialect, Verdict
from tgingtli.progress import doing, shown
from tgingtli.running.runner import LocalRunner
from tgingtli.solving import in_place
from tgingtli.solving.formulas import SatSolution, solve_formula

EXAMPLES = """  tgingtli sat examples/3dsat.cnf
  tgingtli sat examples/pigeons.cnf --solver all --out certificate.json
  tgingtli sat examples/pigeons.cnf --cnf clean.cnf --lrat proof.lrat
  tgingtli sat examples/pigeons.cnf --solver kissat --encoding reduced
  tgingtli sat examples/pigeons.cnf --formal
  tgingtli generate planted --variables 60 | tgingtli sat - --competition"""

_COMPETITION = {Verdict.SAT: ("SATISFIABLE", 10), Verdict.UNSAT: ("UNSATISFIABLE", 20)}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="DIMACS CNF, or - for standard input")
    common.add_solvers(parser, corroborator(Dialect.CNF).name)
    parser.add_argument(
        "--encoding",
        choices=("clauses", "reduced"),
        help="clauses (the default): the formula as it is; reduced: its 3DSAT instance (Lemma 2.1)",
    )
    parser.add_argument("--out", metavar="CERT", help="write the certificate to this file")
    parser.add_argument("--cnf", metavar="FILE", help="write the formula as standard DIMACS")
    parser.add_argument("--lrat", metavar="FILE", help="write the refutation as standard LRAT")
    parser.add_argument("--formal", action="store_true", help=FORMAL_HELP)
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print one JSON document")
    output.add_argument(
        "--competition",
        action="store_true",
        help="print s and v lines, and exit 10 for a checked sat or 20 for a checked unsat",
    )
    common.add_limits(parser)


def run(arguments: argparse.Namespace) -> int:
    guard_files(arguments, arguments.file)
    reading, solution = _decide(arguments)
    status: int = common.conclude(solution)
    _settle_doubt(reading, solution)
    answer = "UNKNOWN"
    if arguments.competition and status == common.Exit.OK:
        answer, status = _COMPETITION[solution.verdict]
    try:
        if arguments.competition:
            print(_competition_text(solution, answer))
        elif arguments.json:
            common.print_json({**solution.to_json(), "warnings": reading.warnings})
        else:
            table = common.results_table(solution)
            print(solution.headline, *answers.values(solution.model), table, sep="\n\n")
    finally:  # a reader such as `head` may have closed the pipe
        _save(solution, arguments)
    return status


def _decide(arguments: argparse.Namespace) -> tuple[Reading, SatSolution]:
    plan, data = common.plan_from(arguments, formal=arguments.formal), read_bytes(arguments.file)
    LocalRunner(arguments.jobs)  # refuses a bad number now, and not after the search

    def read() -> Reading:
        with doing("reading the formula"):
            reading = inspect_dimacs(data, source_name(arguments.file))
        for message in reading.warnings:
            common.warn(f"warning: {message}")
        return reading

    with shown("deciding the formula"):
        stored = arguments.out or arguments.lrat
        reading, first = (read(), None) if stored else in_place.search(data, read, plan)
        return reading, solve_formula(reading.formula, plan, arguments.jobs, first)


def _settle_doubt(reading: Reading, solution: SatSolution) -> None:
    """With a doubtful 0 as the empty clause the answer is unsat, so only unsat is unambiguous."""
    if reading.doubt is None:
        return
    if not solution.certified or solution.verdict is not Verdict.UNSAT:
        raise InputError(reading.doubt)
    common.warn(f"warning: {reading.doubt} (both readings are unsat: the proof omits that 0)")


def _save(solution: SatSolution, arguments: argparse.Namespace) -> None:
    if arguments.out and solution.certificate:
        solution.certificate.save(arguments.out)
    if arguments.cnf:
        write_text(arguments.cnf, format_dimacs(solution.problem.formula))
    if arguments.lrat and (proof := solution.proof):
        write_text(arguments.lrat, proof)
    elif arguments.lrat:
        common.warn(f"{arguments.lrat} is not written: there is no refutation")


def _competition_text(solution: SatSolution, answer: str) -> str:
    lines = [f"c {solution.headline}"]
    for result in solution.results:
        source = f", evidence from {result.evidence_from}" if result.evidence_from else ""
        lines.append(f"c {result.solver}: {result.verdict}{source}")
    lines.append(f"s {answer}")
    if answer == "SATISFIABLE":
        lines.append(answers.in_lines([*(solution.model or ()), 0], "v "))
    return "\n".join(lines)
