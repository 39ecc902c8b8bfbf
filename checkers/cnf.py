"""Certificates of kind `cnf`: a formula has a model, or a refutation."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

from . import dimacs
from .lrat import check_proof, check_steps, file_steps
from .reading import Json, Opener, Unreadable, certificate, choice, integer, items, require


def _require_literals(values: list[Any], what: str, variables: int) -> None:
    require(set(map(type, values)) <= {int}, f"{what} must hold integers")
    require(
        0 not in values and max(map(abs, values), default=0) <= variables,
        f"{what} must hold literals of the variables 1 to {variables}",
    )


def check_model(clauses: Sequence[Sequence[int]], model: list[int]) -> None:
    """The model need not name every variable: whatever values the others take, it satisfies."""
    true = set(model)
    require(len(set(map(abs, model))) == len(model), "the model names a variable twice")
    falsified = list(map(true.isdisjoint, clauses))
    if any(falsified):
        require(False, f"the model does not satisfy clause {falsified.index(True) + 1}")


def check(value: Json, opener: Opener) -> str:
    satisfiable = choice(value.get("verdict"), "verdict", ("sat", "unsat")) == "sat"
    fields = certificate(value, ("variables", "clauses", "model" if satisfiable else "proof"))
    variables = integer(fields["variables"], "variables", 0, dimacs.MAX_VARIABLES)
    clauses = items(fields["clauses"], "clauses")
    require(set(map(type, clauses)) <= {list}, "each clause must be a list")
    _require_literals(list(chain.from_iterable(clauses)), "the clauses", variables)
    if satisfiable:
        model = items(fields["model"], "model")
        _require_literals(model, "the model", variables)
        check_model(clauses, model)
    else:
        check_proof(clauses, fields["proof"], opener)
    verdict = "satisfiable" if satisfiable else "unsatisfiable"
    return f"the formula of {len(clauses)} clauses over {variables} variables is {verdict}"


def check_files(formula: str, proof: str) -> str:
    """A DIMACS file and an LRAT file, from any tool."""
    file = dimacs.read(formula)
    if doubt := file.stray_zero():
        raise Unreadable(doubt)
    try:
        with dimacs.unpacked(proof) as stream:
            check_steps(file.clauses, file_steps(stream))
    except (OSError, Unreadable) as error:
        raise Unreadable(f"the proof {proof!a}: {getattr(error, 'strerror', error)}") from None
    notes = "".join(f" (warning: {note})" for note in file.disagreements())
    notes += " (warning: the last clause has no closing 0, and may be cut short)" * file.unended
    return f"the formula of {len(file.clauses)} clauses in this file is unsatisfiable{notes}"
