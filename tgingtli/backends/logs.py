"""What the built-in solvers share in proving their own `unsat`."""

import os
import re
from collections.abc import Iterable
from typing import IO

from tgingtli.backends.drat import elaborated, to_lrat
from tgingtli.checkers.reading import Rejected, Unreadable
from tgingtli.formulas.proofs import Lemma, drat_text
from tgingtli.problems.model import Clauses, Reply, Verdict
from tgingtli.problems.proofs import refutation
from tgingtli.problems.sat import FormulaModel

_LITERAL = re.compile(r"(\(not\s+)?([^\s()]+)")


def require_whole(log: IO[bytes]) -> None:
    """A solver ignores a write that fails. One more raises the `OSError` that it met."""
    status = os.fstat(log.fileno())
    size = status.st_size
    try:
        for offset in (size, size + status.st_blksize):
            os.pwrite(log.fileno(), b"\0", offset)
    except OSError as error:
        raise OSError(f"cannot write a log in the temporary folder: {error.strerror}") from None
    os.ftruncate(log.fileno(), size)


def own_refutation(clauses: Clauses, proof: Iterable[Lemma], formal: bool) -> Reply:
    """These solvers do not promise a whole log, so a gap in one leaves the answer to another."""
    try:
        if formal:
            return elaborated(clauses, drat_text(proof))
        return refutation(to_lrat(clauses, proof), len(clauses))
    except (Rejected, Unreadable) as error:
        return Reply(Verdict.UNSAT, detail=f"its own log is no proof: {error}")


def smt_clause(model: FormulaModel, text: str) -> list[int] | None:
    """A disjunction in SMT-LIB, with or without its `or`; None if it is no clause of the model."""
    try:
        return [
            -model.numbers[name] if negated else model.numbers[name]
            for negated, name in _LITERAL.findall(text.removeprefix("(or"))
            if negated or name != "false"
        ]
    except KeyError:
        return None
