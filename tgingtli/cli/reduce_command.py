"""Run one of the paper's reductions on a formula in DIMACS. Any CNF is accepted.

3dsat           Lemma 2.1: trichromatic clauses, as DIMACS; for `sat`
game            Theorem 2.2: a scenario with six sources of equal period; for `solve`
periodic-sum    Theorem 3.3: a Periodic Sum Threshold Problem
simulation      Theorem 3.4: a scenario that is won exactly if the formula is satisfiable
co-simulation   Theorem 3.5: one that is won exactly if it is unsatisfiable; for `simulate`
"""

import argparse
from importlib import import_module

from tgingtli.cli import common
from tgingtli.cli.outputs import require_not_input
from tgingtli.files import write_text
from tgingtli.formulas.dimacs import read_dimacs

EXAMPLES = """  tgingtli reduce examples/pigeons.cnf --to 3dsat --out pigeons-3d.cnf
  tgingtli reduce examples/3dsat.cnf --to game --out game.json
  tgingtli reduce examples/3dsat.cnf --to simulation | tgingtli simulate -"""

_TARGETS = {
    "3dsat": ("formulas.reduction", "reduce_text"),
    "game": ("reductions.game", "reduce_text"),
    "periodic-sum": ("reductions.periodic", "periodic_sum_text"),
    "simulation": ("reductions.periodic", "simulation_text"),
    "co-simulation": ("reductions.periodic", "co_simulation_text"),
}
"""The module, and its function from a formula to the text of a file."""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="DIMACS CNF, or - for standard input")
    parser.add_argument("--to", required=True, choices=_TARGETS, help="the problem to reduce to")
    parser.add_argument("--out", default="-", metavar="FILE", help="(default: standard output)")


def run(arguments: argparse.Namespace) -> int:
    require_not_input(arguments.out, arguments.file)
    formula = read_dimacs(arguments.file, common.warn)
    module, function = _TARGETS[arguments.to]
    write_text(arguments.out, getattr(import_module(f"tgingtli.{module}"), function)(formula))
    return common.Exit.OK
