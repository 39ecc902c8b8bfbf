"""Turns an outside solver's proof, LRAT or DRAT, into evidence for the checkers."""

import io
from collections.abc import Iterable
from dataclasses import replace

from tgingtli.checkers import lrat
from tgingtli.checkers.reading import Rejected
from tgingtli.errors import InputError
from tgingtli.files import PathLike, read_bytes, source_name
from tgingtli.problems.model import Clauses, Reply
from tgingtli.problems.proofs import refutation


def read_proof(path: PathLike, clauses: Clauses) -> Reply:
    """Written again as text LRAT. Whether it proves anything is for the checkers to say."""
    stream, start = lrat.with_start(io.BytesIO(read_bytes(path)))
    try:
        if start and not lrat.is_drat(start):
            return refutation(_lines(lrat.file_steps(stream)))
        from tgingtli.backends import drat

        try:
            return refutation(drat.to_lrat(clauses, drat.lemmas(stream)))
        except drat.Unproved as error:
            return replace(refutation([f"c {error}"]), detail=str(error))
    except Rejected as error:
        raise InputError(f"{source_name(path)}: {error}") from None


def _lines(steps: Iterable[lrat.Step]) -> list[str]:
    lines, last = [], 0
    for number, literals, hints in steps:
        last = number or last
        words = ("d",) if number is None else (*literals, 0)
        lines.append(" ".join(map(str, (last, *words, *hints, 0))))
    return lines
