"""Certificates of kind `cnf`: a formula has a model, or a refutation."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import IO, Any

from . import dimacs
from .lrat import Step, check_proof, check_steps, file_steps, is_drat, with_start
from .reading import Json, Opener, Unreadable, certificate, choice, items, limited, require

Refute = Callable[[Sequence[Sequence[int]], IO[bytes]], str]
"""Checks an open proof against clauses, and returns the statement that it has proved."""


def _require_literals(values: list[Any], what: str, variables: int) -> None:
    require(set(map(type, values)) <= {int}, f"{what} must hold integers")
    require(
        all(values) and max(map(abs, values), default=0) <= variables,
        f"{what} must hold literals of the variables 1 to {variables}",
    )


def _statement(variables: int, clauses: Sequence[Sequence[int]], verdict: str) -> str:
    return f"the formula of {len(clauses)} clauses over {variables} variables is {verdict}"


def satisfy(variables: int, clauses: Sequence[Sequence[int]], model: list[int]) -> str:
    """The model need not name every variable: whatever values the others take, it satisfies."""
    _require_literals(model, "the model", variables)
    true = set(model)
    require(len(set(map(abs, model))) == len(model), "the model names a variable twice")
    falsified = list(map(true.isdisjoint, clauses))
    if any(falsified):
        require(False, f"the model does not satisfy clause {falsified.index(True) + 1}")
    return _statement(variables, clauses, "satisfiable")


def check(value: Json, opener: Opener) -> str:
    satisfiable = choice(value.get("verdict"), "verdict", ("sat", "unsat")) == "sat"
    fields = certificate(value, ("variables", "clauses", "model" if satisfiable else "proof"))
    variables = limited(fields["variables"], "variables", 0, dimacs.MAX_VARIABLES)
    clauses = items(fields["clauses"], "clauses")
    require(set(map(type, clauses)) <= {list}, "each clause must be a list")
    _require_literals(list(chain.from_iterable(clauses)), "the clauses", variables)
    if satisfiable:
        return satisfy(variables, clauses, items(fields["model"], "model"))
    check_proof(clauses, fields["proof"], opener)
    return _statement(variables, clauses, "unsatisfiable")


def refute(clauses: Sequence[Sequence[int]], steps: Iterable[Step]) -> str:
    check_steps(clauses, steps)
    return f"the formula of {len(clauses)} clauses in this file is unsatisfiable"


def _lrat_only(clauses: Sequence[Sequence[int]], proof: IO[bytes]) -> str:
    proof, start = with_start(proof)
    if is_drat(start):
        raise Unreadable("this is DRAT: use tgingtli verify, which turns it into LRAT")
    return refute(clauses, file_steps(proof))


def check_files(
    formula: str,
    proof: str,
    judge: Refute = _lrat_only,
    unpackers: dimacs.Unpackers = dimacs.UNPACKERS,
) -> str:
    """A DIMACS file and an LRAT file, from any tool."""
    file = dimacs.read(formula, unpackers)
    if doubt := file.stray_zero():
        raise Unreadable(doubt)
    try:
        with dimacs.unpacked(proof, unpackers) as stream:
            statement = judge(file.clauses, stream)
    except (OSError, Unreadable) as error:
        raise Unreadable(f"the proof {proof!a}: {getattr(error, 'strerror', error)}") from None
    notes = "".join(f" (warning: {note})" for note in file.disagreements())
    notes += " (warning: the last clause has no closing 0, and may be cut short)" * file.unended
    return statement + notes
