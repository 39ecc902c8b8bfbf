"""The checkers' own `verify`, and what they leave to others: zstd, and proofs without hints."""

import io
from collections.abc import Callable, Iterator
from functools import partial
from typing import IO

from tgingtli.checkers import cnf, command
from tgingtli.checkers.certificates import Report, check_file
from tgingtli.formulas.proofs import Proof
from tgingtli.problems.model import Clauses
from tgingtli.problems.proofs import lrat_lines
from tgingtli.unpacking import UNPACKERS


def as_lrat(clauses: Clauses, stream: IO[bytes]) -> IO[bytes]:
    """LRAT stays as it is. Any other proof becomes text LRAT, or raises `Rejected`."""
    proof = Proof(stream)
    if proof.hinted:
        return proof.stream
    from tgingtli.backends.drat import to_lrat  # with PySAT, which is slow to import

    lines = lrat_lines(to_lrat(clauses, proof.lemmas()), len(clauses))
    return io.BytesIO("\n".join([*lines, ""]).encode())


def reports(
    names: list[str], judge: Callable[[str], Report] = check_file, refute: cnf.Refute = cnf.refute
) -> Iterator[Report]:
    """`judge` checks a certificate's file, and `refute` a formula with its LRAT."""

    def convert_and_refute(clauses: Clauses, proof: IO[bytes]) -> str:
        return refute(clauses, as_lrat(clauses, proof))

    pair = partial(cnf.check_files, judge=convert_and_refute, unpackers=UNPACKERS)
    return command.reports(names, judge, pair)
