"""The checkers' own `verify`, for the files that they leave to others: zstd and DRAT."""

import io
from collections.abc import Callable, Iterator
from functools import partial
from typing import IO

from tgingtli.checkers import cnf, command, lrat
from tgingtli.checkers.certificates import Report, check_file
from tgingtli.problems.model import Clauses
from tgingtli.unpacking import UNPACKERS


def as_lrat(clauses: Clauses, proof: IO[bytes]) -> IO[bytes]:
    """LRAT stays as it is. DRAT becomes text LRAT, or raises `Rejected`."""
    proof, start = lrat.with_start(proof)
    if not lrat.is_drat(start):
        return proof
    from tgingtli.backends import drat

    return io.BytesIO("\n".join([*drat.to_lrat(clauses, drat.lemmas(proof)), ""]).encode())


def reports(
    names: list[str], judge: Callable[[str], Report] = check_file, refute: cnf.Refute = cnf.refute
) -> Iterator[Report]:
    """`judge` checks a certificate's file, and `refute` a formula with its LRAT."""

    def convert_and_refute(clauses: Clauses, proof: IO[bytes]) -> str:
        return refute(clauses, as_lrat(clauses, proof))

    pair = partial(cnf.check_files, judge=convert_and_refute, unpackers=UNPACKERS)
    return command.reports(names, judge, pair)
