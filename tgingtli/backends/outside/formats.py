"""Writes a model in the format that outside solvers read."""

import re
from enum import StrEnum

from tgingtli.formulas.dimacs import dimacs_text
from tgingtli.problems.model import Dialect, Model


class Format(StrEnum):
    DIMACS = "dimacs"
    SMTLIB = "smtlib"
    CPSAT = "cpsat"

    @property
    def suffix(self) -> str:
        return {"dimacs": ".cnf", "smtlib": ".smt2", "cpsat": ".pbtxt"}[self]


FORMATS = {
    Dialect.CNF: Format.DIMACS,
    Dialect.CVC5: Format.SMTLIB,
    Dialect.Z3: Format.SMTLIB,
    Dialect.CPSAT: Format.CPSAT,
}
"""For a format, the dialect that comes first is preferred: cvc5's is standard SMT-LIB."""

_OPTION = re.compile(r"^\(set-option .*\n", re.MULTILINE)


def model_text(model: Model, form: Format, *, tuned: bool = False) -> str:
    """A whole input file. `tuned` keeps the SMT-LIB options that only one solver knows."""
    if form is Format.DIMACS:
        return dimacs_text(model.variables, model.body)
    if form is Format.CPSAT:
        return str(model.body.proto)
    script = model.body if tuned else _OPTION.sub("", model.body)
    query = f"(get-value ({' '.join(map(str, model.legend))}))\n" if model.legend else ""
    return f"(set-option :produce-models true)\n{script.rstrip()}\n(check-sat)\n{query}"
