"""The checkers' own `verify`, and what they leave to others: zstd, and proofs without hints."""

import io
from collections.abc import Iterator
from functools import partial
from typing import IO

from tgingtli.checkers import cnf, command
from tgingtli.checkers.certificates import Report, check_file
from tgingtli.formal import checker
from tgingtli.formulas.proofs import Proof
from tgingtli.problems.model import Clauses
from tgingtli.problems.proofs import lrat_lines
from tgingtli.progress import doing
from tgingtli.unpacking import UNPACKERS


def as_lrat(clauses: Clauses, stream: IO[bytes]) -> IO[bytes]:
    """LRAT stays as it is. Any other proof becomes text LRAT, or raises `Rejected`."""
    proof = Proof(stream)
    if proof.hinted:
        return proof.stream
    from tgingtli.backends.drat import to_lrat  # with PySAT, which is slow to import

    with doing("finding the proof's hints"):
        lines = lrat_lines(to_lrat(clauses, proof.lemmas()), len(clauses))
    return io.BytesIO("\n".join([*lines, ""]).encode())


def _refute(clauses: Clauses, proof: IO[bytes]) -> str:
    return cnf.refute(clauses, as_lrat(clauses, proof))


def reports(names: list[str], formal: bool = False) -> Iterator[Report]:
    """By the checkers, or else by the one that is proved sound in Lean."""
    if formal:
        return command.reports(names, checker.check_file, checker.check_files)
    pair = partial(cnf.check_files, judge=_refute, unpackers=UNPACKERS)
    return command.reports(names, check_file, pair)
