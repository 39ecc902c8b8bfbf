"""Lemma 2.1: 3DSAT is NP-complete."""

from collections.abc import Iterator
from itertools import product
from random import Random

from tgingtli.claims.entry import Assumption, Context, Entry, Strength, expect
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.reduction import equality_gadget, reduce_to_3dsat
from tgingtli.problems.sat import SatProblem
from tgingtli.solving.formulas import SatSolution

SIZES = (4, 8, 12, 16, 20, 24)
"""The numbers of variables of the generated formulas."""


def assignments(variables: int) -> Iterator[tuple[int, ...]]:
    return product(*((variable, -variable) for variable in range(1, variables + 1)))


def _gadget_models() -> list[tuple[int, ...]]:
    gadget = Formula(3, equality_gadget(1, 2, 3))
    return [row for row in assignments(3) if gadget.satisfied_by(row)]


def _check_clauses() -> int:
    """Up to renaming, a clause is one over three variables. For each, the reduction's gadgets leave
    only equal copies (the truth table), and on those the new clause must agree with the old."""
    clauses = list(product((1, -1, 2, -2, 3, -3), repeat=3))
    for clause in clauses:
        reduction = reduce_to_3dsat(Formula(3, (clause,)))
        for row in assignments(3):
            copies = [(3 * abs(x) - k) * (1 if x > 0 else -1) for x in row for k in range(3)]
            expect(
                reduction.target.satisfied_by(copies) == reduction.source.satisfied_by(row)
                and reduction.carry_back(copies) == list(row),
                f"the clause {clause} and its copy differ under {row}",
            )
    return len(clauses)


def _samples(seed: int) -> Iterator[Formula]:
    """3SAT on either side of its threshold, and other clause lengths. Literals may repeat."""
    random = Random(seed)
    for variables, (lengths, ratio) in product(SIZES, (((3,), 2), ((3,), 7), ((1, 2, 4, 6), 2))):
        literals = [sign * v for v in range(1, variables + 1) for sign in (1, -1)]
        sizes = random.choices(lengths, k=ratio * variables)
        yield Formula(variables, tuple(tuple(random.choices(literals, k=k)) for k in sizes))


def examine(context: Context) -> Entry:
    models = _gadget_models()
    expect(models == [(1, 2, 3), (-1, -2, -3)], f"the six clauses have the models {models}")
    shapes = _check_clauses()
    reductions = [reduce_to_3dsat(formula) for formula in _samples(context.plan.seed)]
    problems = [SatProblem(f) for one in reductions for f in (one.source, one.target)]
    decisions = context.decide(problems, "Lemma 2.1")
    satisfiable = 0
    for reduction, before, after in zip(reductions, decisions[::2], decisions[1::2], strict=True):
        expect(before.verdict is after.verdict, "a formula and its reduction have unlike verdicts")
        if model := SatSolution(SatProblem(reduction.target), after.results).model:
            carried = reduction.carry_back(model)
            expect(reduction.source.satisfied_by(carried), "a model does not carry back")
            satisfiable += 1
    return Entry(
        Strength.ARGUED,
        "all sizes: both gadgets, by truth table",
        evidence=(
            "Of the 8 values of a variable's three copies, the six clauses allow the 2 equal ones.",
            f"On equal copies, each of the {shapes} clauses over three variables agrees with its "
            "trichromatic copy.",
            f"{len(reductions)} generated formulas of up to {max(SIZES)} variables have the same "
            f"certified verdicts as their reductions ({satisfiable} sat, "
            f"{len(reductions) - satisfiable} unsat), and every model carries back.",
        ),
        rests_on=(
            Assumption("Cook-Levin", "3SAT is NP-complete"),
            Assumption(
                "composition",
                "the truth tables settle whole formulas, as the reduction is a conjunction of one "
                "gadget for each variable and one copy of each clause",
            ),
        ),
    )
