"""The question whether a formula is satisfiable."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from tgingtli.files import Json
from tgingtli.formulas.formula import Formula
from tgingtli.problems.model import Clauses, Dialect, Model, Route, Variable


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
class SatProblem:
    """The encoding `clauses` gives a solver the formula itself, and `reduced` gives it the 3DSAT
    instance of Lemma 2.1. Either way, evidence is checked against the formula itself."""

    formula: Formula

    def statement(self) -> Json:
        return {"kind": "cnf", "variables": self.formula.variables, "clauses": self.formula.clauses}

    def encodings(self, dialect: Dialect) -> tuple[str, ...]:
        return () if dialect is Dialect.MATROID else ("clauses", "reduced")

    def route(self) -> Route:
        return ((Dialect.CNF, "clauses"),)
