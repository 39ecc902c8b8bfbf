"""The question whether a formula is satisfiable."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Self

from tgingtli.boards.board import Color
from tgingtli.checkers.dimacs import MAX_VARIABLES
from tgingtli.checkers.reading import integer, items, record
from tgingtli.files import Json
from tgingtli.formulas.dimacs import format_dimacs
from tgingtli.formulas.formula import COLORS, Formula
from tgingtli.problems.model import (
    Attempts,
    Clauses,
    Description,
    Dialect,
    Model,
    Problem,
    Restore,
    Variable,
    unchanged,
)
from tgingtli.problems.shuffle import ShuffledCnf
from tgingtli.problems.smaller import smaller_formulas


@dataclass(frozen=True, kw_only=True)
class FormulaModel(Model):
    """A formula in an idiom other than clauses, with what turns a solver's log into a proof."""

    clauses: Clauses
    numbers: Mapping[Variable, int]
    """The formula's number for each of the solver's variables."""


@dataclass(frozen=True)
class DimacsFile:
    """A model's body for a back end that `streams`: the formula, and where its proof is to go."""

    path: Path
    variables: int
    clauses: int
    proof: Path


@dataclass(frozen=True)
class SatProblem(Problem):
    """The encoding `clauses` gives a solver the formula itself, and `reduced` gives it the 3DSAT
    instance of Lemma 2.1. Either way, evidence is checked against the formula itself."""

    formula: Formula

    kind = "cnf"
    plural = "formulas"

    def statement(self) -> Json:
        clauses = list(map(list, self.formula.clauses))
        return {"kind": self.kind, "variables": self.formula.variables, "clauses": clauses}

    def record(self) -> Json:
        """With the colors of a 3DSAT instance, on which the reduction depends."""
        if (colors := self.formula.colors) is None:
            return self.statement()
        groups = {color: sorted(v for v in colors if colors[v] is color) for color in COLORS}
        return {**self.statement(), "colors": groups}

    @classmethod
    def from_record(cls, value: Json) -> Self:
        fields = record(value, "problem", ("kind", "variables", "clauses"), ("colors",))
        clauses = [items(clause, "a clause") for clause in items(fields["clauses"], "clauses")]
        colors = None
        if "colors" in fields:
            colors = {
                integer(variable, "a variable", 1, MAX_VARIABLES): Color(color)
                for color, group in record(
                    fields["colors"], "colors", list(map(str, COLORS))
                ).items()
                for variable in items(group, "a color's variables")
            }
        return cls(Formula(fields["variables"], tuple(map(tuple, clauses)), colors))

    def encodings(self, dialect: Dialect) -> tuple[str, ...]:
        return () if dialect is Dialect.MATROID else ("clauses", "reduced")

    def attempts(self) -> Attempts:
        return ((Dialect.CNF, "clauses"),)

    def shuffled(self, seed: int) -> tuple[Self, Restore]:
        if not seed:
            return self, unchanged
        formula, cnf = self.formula, ShuffledCnf(self.formula.clauses, seed)
        colors = formula.colors and {cnf.new.get(v, v): c for v, c in formula.colors.items()}
        return replace(self, formula=Formula(formula.variables, cnf.clauses, colors)), cnf.restore

    def smaller(self) -> Iterator[Callable[[], "SatProblem"]]:
        def made(step: Callable[[], Formula]) -> SatProblem:
            return replace(self, formula=step())

        return (partial(made, step) for step in smaller_formulas(self.formula))

    def description(self) -> Description:
        size = f"variables: {self.formula.variables}, clauses: {len(self.formula.clauses)}"
        return Description("formula.cnf", format_dimacs(self.formula), ("sat",), size)
