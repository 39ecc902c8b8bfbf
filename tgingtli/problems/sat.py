"""The question whether a formula is satisfiable."""

from dataclasses import dataclass

from tgingtli.files import Json
from tgingtli.formulas.formula import Formula
from tgingtli.problems.model import Dialect, Route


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
