"""Lemma 2.1: from any CNF to 3SAT, from there to 3DSAT, and a model's way back."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import cycle

from tgingtli.formulas.formula import COLORS, Clause, Formula


@dataclass(frozen=True)
class Reduction:
    """`target` is satisfiable exactly if `source` is."""

    source: Formula
    target: Formula
    images: Sequence[int]
    """For each variable of the source's domain, one of the target that has the same value."""

    def carry_back(self, model: Iterable[int]) -> list[int]:
        """From a model of the target, one of the source."""
        true = set(model)
        pairs = zip(self.source.domain, self.images, strict=True)
        return [variable if image in true else -variable for variable, image in pairs]


def without_gaps(formula: Formula) -> Formula:
    """The same clauses, with the variables of the formula's domain numbered 1, 2, 3..."""
    if len(formula.domain) == formula.variables:
        return formula
    new = {sign * old: sign * k for k, old in enumerate(formula.domain, 1) for sign in (1, -1)}
    clauses = tuple(tuple(map(new.__getitem__, clause)) for clause in formula.clauses)
    return Formula(len(formula.domain), clauses)


def to_3sat(formula: Formula) -> Formula:
    """Exactly three literals a clause, not always distinct. The variables keep their numbers, and
    new ones come after them, so a model of the result is a model of the formula."""
    if all(len(clause) == 3 for clause in formula.clauses):
        return formula
    last = formula.variables
    clauses: list[Clause] = []
    for clause in formula.clauses:
        if not clause:
            last += 1
            clauses += [(last,) * 3, (-last,) * 3]
        elif len(clause) <= 3:
            clauses.append(clause + clause[-1:] * (3 - len(clause)))
        else:  # a chain, in which each new variable says that a later literal is true
            link = clause[0]
            for literal in clause[1:-2]:
                last += 1
                clauses.append((link, literal, last))
                link = -last
            clauses.append((link, *clause[-2:]))
    return Formula(last, tuple(clauses))


def equality_gadget(red: int, green: int, blue: int) -> tuple[Clause, ...]:
    """The paper's six clauses, which make a variable's three copies equal."""
    return (
        *((-red, green, blue), (-red, green, -blue)),  # red implies green
        *((red, -green, blue), (-red, -green, blue)),  # green implies blue
        *((red, green, -blue), (red, -green, -blue)),  # blue implies red
    )


def reduce_to_3dsat(formula: Formula) -> Reduction:
    """The k-th variable gets the red, green and blue copies 3k-2, 3k-1 and 3k.
    An instance of 3DSAT stays as it is."""
    if formula.colors is not None:
        return Reduction(formula, formula, formula.domain)
    three = to_3sat(without_gaps(formula))
    reds = range(1, 3 * three.variables, 3)
    clauses = [clause for red in reds for clause in equality_gadget(red, red + 1, red + 2)]
    clauses += [
        (3 * x - (2 if x > 0 else -2), 3 * y - (1 if y > 0 else -1), 3 * z)
        for x, y, z in three.clauses
    ]
    colors = dict(zip(range(1, 3 * three.variables + 1), cycle(COLORS)))
    target = Formula(len(colors), tuple(clauses), colors)
    return Reduction(formula, target, reds[: len(formula.domain)])


def to_3dsat(formula: Formula) -> Formula:
    return reduce_to_3dsat(formula).target
