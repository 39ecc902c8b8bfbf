"""The checkers' own `verify`, and what they leave to others: zstd, and proofs without hints."""

from collections.abc import Iterator
from functools import partial
from typing import IO

from tgingtli.checkers import cnf, command
from tgingtli.checkers.certificates import Report, check_file
from tgingtli.checkers.lrat import file_steps
from tgingtli.formal import checker
from tgingtli.formulas.proofs import Proof
from tgingtli.problems.model import Clauses
from tgingtli.progress import doing
from tgingtli.unpacking import UNPACKERS


def _refute(clauses: Clauses, stream: IO[bytes]) -> str:
    if (proof := Proof(stream)).hinted:
        return cnf.refute(clauses, file_steps(proof.stream))
    from tgingtli.backends.drat import to_lrat  # with PySAT, which is slow to import

    with doing("finding the proof's hints"):
        steps = to_lrat(clauses, proof.lemmas())
    return cnf.refute(clauses, steps)


def reports(names: list[str], formal: bool = False) -> Iterator[Report]:
    """By the checkers, or else by the one that is proved sound in Lean."""
    if formal:
        return command.reports(names, checker.check_file, checker.check_files)
    pair = partial(cnf.check_files, judge=_refute, unpackers=UNPACKERS)
    return command.reports(names, check_file, pair)
