"""Make an instance of 3DSAT, as DIMACS. The same arguments give the same file.

random          uniform, independent trichromatic clauses
planted         satisfiable: every clause agrees with a hidden assignment
unsatisfiable   contradictory parity constraints, among random clauses
"""

import argparse

from tgingtli.cli import common
from tgingtli.cli.outputs import guard
from tgingtli.files import write_text
from tgingtli.formulas.dimacs import format_dimacs
from tgingtli.formulas.generate import KINDS, THRESHOLD, generate

EXAMPLES = """  tgingtli generate random --variables 150 --seed 7 --out random.cnf
  tgingtli generate unsatisfiable --variables 30 --clauses 80 | tgingtli sat -"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("kind", choices=KINDS, metavar="KIND", help=", ".join(KINDS))
    parser.add_argument("--variables", type=int, default=30, metavar="N", help="(default: 30)")
    parser.add_argument(
        "--clauses", type=int, metavar="M", help=f"(default: {THRESHOLD} N, the threshold)"
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="(default: 0)")
    parser.add_argument("--out", default="-", metavar="FILE", help="(default: standard output)")


def run(arguments: argparse.Namespace) -> int:
    guard([], {"--out": arguments.out})
    kind, variables, clauses = arguments.kind, arguments.variables, arguments.clauses
    formula = generate(kind, variables, clauses, arguments.seed)
    sizes = f"--variables {variables} --clauses {len(formula.clauses)}"
    recipe = f"c tgingtli generate {kind} {sizes} --seed {arguments.seed}\n"
    write_text(arguments.out, recipe + format_dimacs(formula))
    return common.Exit.OK
