"""Run a reduction on any CNF in DIMACS, or on a forall-exists formula in QDIMACS.

3dsat           Lemma 2.1: trichromatic clauses, as DIMACS; for `sat`
game            Theorem 2.2: a scenario with six sources of equal period; for `solve`
                from QDIMACS: one that can be won exactly if it is false; for `solve --goal win`
periodic-sum    Theorem 3.3: a Periodic Sum Threshold Problem
simulation      Theorem 3.4: a scenario that is won exactly if the formula is satisfiable
co-simulation   Theorem 3.5: one that is won exactly if it is unsatisfiable; for `simulate`
"""

import argparse
from collections.abc import Callable
from functools import partial

from tgingtli.cli import common
from tgingtli.cli.outputs import guard
from tgingtli.errors import InputError
from tgingtli.files import write_text
from tgingtli.formulas import reduction
from tgingtli.formulas.dimacs import format_dimacs
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.qdimacs import read_formula
from tgingtli.reductions import game, parsimonious, periodic, qbf

EXAMPLES = """  tgingtli reduce examples/pigeons.cnf --to 3dsat --out pigeons-3d.cnf
  tgingtli reduce examples/3dsat.cnf --to game --out game.toml
  tgingtli reduce examples/3dsat.cnf --to game --parsimonious | tgingtli solve - --count
  tgingtli reduce examples/false.qdimacs --to game | tgingtli solve - --goal win
  tgingtli reduce examples/3dsat.cnf --to simulation | tgingtli simulate -"""

_TARGETS: dict[str, Callable[[Formula], str]] = {
    "3dsat": lambda formula: format_dimacs(reduction.to_3dsat(formula)),
    "game": game.reduce_text,
    "periodic-sum": periodic.periodic_sum_text,
    "simulation": partial(periodic.game_text, negated=False),
    "co-simulation": partial(periodic.game_text, negated=True),
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="DIMACS or QDIMACS, or - for standard input")
    parser.add_argument("--to", required=True, choices=_TARGETS, help="the problem to reduce to")
    parser.add_argument(
        "--parsimonious",
        action="store_true",
        help="with --to game: one layout for each model, as solve --count counts them",
    )
    parser.add_argument("--out", default="-", metavar="FILE", help="(default: standard output)")


def run(arguments: argparse.Namespace) -> int:
    guard([arguments.file], {"--out": arguments.out})
    if arguments.parsimonious and arguments.to != "game":
        raise InputError("--parsimonious goes with --to game")
    formula = read_formula(arguments.file, common.warn)
    if isinstance(formula, Formula):
        write = parsimonious.reduce_text if arguments.parsimonious else _TARGETS[arguments.to]
        text = write(formula)
    elif arguments.to == "game" and not arguments.parsimonious:
        text = qbf.reduce_text(formula)
    else:
        raise InputError("a quantified formula reduces only --to game, without --parsimonious")
    write_text(arguments.out, text)
    return common.Exit.OK
