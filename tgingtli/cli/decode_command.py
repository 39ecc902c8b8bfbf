"""Read a model of a formula from arrows on the board of `reduce --to game`, and check it.

The model is printed as DIMACS literals, in the formula's own variables.
"""

import argparse

from tgingtli.cli import common, game_options
from tgingtli.errors import InputError
from tgingtli.files import source_name
from tgingtli.formulas.dimacs import read_dimacs
from tgingtli.reductions.game import reduce_to_game

EXAMPLES = """  tgingtli reduce examples/3dsat.cnf --to game --out game.toml
  tgingtli solve game.toml --out arrows.json
  tgingtli decode examples/3dsat.cnf arrows.json"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FORMULA", help="the DIMACS file that was reduced, or -")
    parser.add_argument("layout", metavar="LAYOUT", help="a layout, a certificate from solve, or -")
    common.add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.file == arguments.layout == "-":
        raise InputError("the formula and the layout cannot both be standard input")
    reduction = reduce_to_game(read_dimacs(arguments.file, common.warn))
    layout = game_options.with_layout(reduction.scenario, arguments.layout).board
    try:
        values = reduction.decode(layout)
    except InputError as error:
        raise InputError(f"{source_name(arguments.layout)}: {error}") from None
    true = set(values)
    false = [k for k, clause in enumerate(reduction.formula.clauses, 1) if true.isdisjoint(clause)]
    if arguments.json:
        common.print_json({"ok": not false, "model": None if false else values})
    elif not false:
        print("a model, checked against every clause of the formula:")
        print(*values, 0)
    if false:
        common.warn(f"not a model: the arrows leave clause {false[0]} of the formula false")
    return common.Exit.FAILED if false else common.Exit.OK
