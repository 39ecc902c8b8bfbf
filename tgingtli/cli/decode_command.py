"""Read the values of a formula's variables from arrows on the board of `reduce --to game`.

For a CNF, they are checked to be a model. For QDIMACS they are the outer variables' values, and
an LRAT proof shows that they leave the clauses unsatisfiable.
"""

import argparse

from tgingtli.boards.board import Color
from tgingtli.cli import common
from tgingtli.cli.outputs import guard_files
from tgingtli.errors import InputError
from tgingtli.files import source_name
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.qdimacs import Qbf, read_formula
from tgingtli.problems.certificate import new_certificate
from tgingtli.problems.inputs import read_subject
from tgingtli.problems.model import Verdict
from tgingtli.reductions.game import GameReduction, reduce_to_game
from tgingtli.reductions.parsimonious import CountingReduction, reduce_parsimoniously
from tgingtli.reductions.qbf import QbfReduction, reduce_qbf
from tgingtli.solving.formulas import solve_formula

EXAMPLES = """  tgingtli reduce examples/3dsat.cnf --to game --out game.toml
  tgingtli solve game.toml --out arrows.json
  tgingtli decode examples/3dsat.cnf arrows.json

  tgingtli reduce examples/false.qdimacs --to game --out game.toml
  tgingtli solve game.toml --goal win --out arrows.json
  tgingtli decode examples/false.qdimacs arrows.json --out refutation.json"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FORMULA", help="the file that was reduced, or -")
    parser.add_argument("layout", metavar="LAYOUT", help="a layout, a certificate from solve, or -")
    parser.add_argument("--out", metavar="CERT", help="write the certificate to this file")
    common.add_json(parser)
    common.add_limits(parser)


def run(arguments: argparse.Namespace) -> int:
    guard_files(arguments, arguments.file, arguments.layout)
    formula = read_formula(arguments.file, common.warn)
    layout = read_subject(arguments.layout, verified=True).layout()
    reduction: QbfReduction | GameReduction | CountingReduction
    if isinstance(formula, Qbf):
        reduction = reduce_qbf(formula)
    elif Color.GREEN in layout.sinks:
        reduction = reduce_to_game(formula)
    else:
        reduction = reduce_parsimoniously(formula)
    try:
        values = reduction.decode(layout)
    except InputError as error:
        raise InputError(f"{source_name(arguments.layout)}: {error}") from None
    if isinstance(formula, Qbf):
        return _refute(formula, values, arguments)
    return _check_model(formula, values, arguments)


def _check_model(formula: Formula, values: list[int], arguments: argparse.Namespace) -> int:
    true = set(values)
    false = [k for k, clause in enumerate(formula.clauses, 1) if true.isdisjoint(clause)]
    if arguments.out and not false:
        about = {"variables": formula.variables, "clauses": formula.clauses}
        new_certificate("cnf", Verdict.SAT, **about, model=values).save(arguments.out)
    if arguments.json:
        common.print_json({"ok": not false, "model": None if false else values})
    elif not false:
        print("a model, checked against every clause of the formula:")
        print(*values, 0)
    if false:
        common.warn(f"not a model: the arrows leave clause {false[0]} of the formula false")
    return common.Exit.FAILED if false else common.Exit.OK


def _refute(formula: Qbf, values: list[int], arguments: argparse.Namespace) -> int:
    rest = solve_formula(formula.under(values), common.plan_from(arguments), arguments.jobs)
    status = common.conclude(rest)
    refutation = rest.certificate if rest.verdict is Verdict.UNSAT else None
    if arguments.out and refutation:
        refutation.save(arguments.out)
    if arguments.json:
        common.print_json({"ok": bool(refutation), "outer": values, "model": rest.model})
    else:
        proved = "certified by LRAT: the formula is false, as these values leave no model:"
        print(proved if refutation else "not certified: the arrows give these values:")
        print(*values, 0)
    if rest.model is not None:
        model = " ".join(map(str, [*rest.model, 0]))
        common.warn(f"these arrows do not win: their values extend to the model {model}")
        return common.Exit.FAILED
    return status
