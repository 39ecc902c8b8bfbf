"""Counting layouts is #P-hard, and finding another one ASP-hard."""

from random import Random

from tgingtli.checkers.count import enumerate_paths
from tgingtli.claims.entry import Assumption, Context, Entry, Strength, expect
from tgingtli.claims.sigma_two import models, random_formula
from tgingtli.formulas.dimacs import format_dimacs
from tgingtli.formulas.formula import Formula
from tgingtli.problems.layout import LayoutProblem
from tgingtli.reductions.gadget_checks import faults
from tgingtli.reductions.gadgets import conflict
from tgingtli.reductions.parsimonious import reduce_parsimoniously

FORMULAS, VARIABLES = 60, 4

PROOF = Assumption(
    "the counting proof",
    "The winning layouts of a formula's game in which every added arrow turns a packet match its "
    "models one to one; proved in docs/complexity.md.",
)


def _check_game(formula: Formula) -> int:
    scenario, rows = reduce_parsimoniously(formula).scenario, list(models(formula))
    text = format_dimacs(formula)
    count = sum(1 for _ in enumerate_paths(LayoutProblem.of(scenario).puzzle()))
    expect(count == len(rows), f"{count} layouts for the {len(rows)} models of\n{text}")
    return count


def examine(context: Context) -> Entry:
    expect(not (fault := next(faults(conflict()), "")), f"the conflict gadget: {fault}")
    random = Random(context.plan.seed)
    total = sum(_check_game(random_formula(random, VARIABLES)) for _ in range(FORMULAS))
    return Entry(
        Strength.ARGUED,
        "all sizes; two colors, one period",
        evidence=(
            "Whatever its free cell holds, and whenever it is filled, the conflict gadget lets a "
            "stream through only by an arrow of its own.",
            f"For {FORMULAS} seeded formulas of up to {VARIABLES} variables, the checkers count as "
            f"many layouts as brute force finds models, {total} in all.",
        ),
        rests_on=(PROOF,),
    )
