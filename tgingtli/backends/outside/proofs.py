"""Turns an outside solver's LRAT file into evidence for the checkers."""

import io

from tgingtli.checkers import lrat
from tgingtli.checkers.reading import Rejected
from tgingtli.errors import InputError
from tgingtli.files import PathLike, read_bytes, source_name
from tgingtli.problems.model import Reply
from tgingtli.problems.proofs import refutation


def read_proof(path: PathLike) -> Reply:
    """Text or binary LRAT, written again as text. Whether it proves anything is not asked here."""
    lines, last = [], 0
    try:
        for number, literals, hints in lrat.file_steps(io.BytesIO(read_bytes(path))):
            last = number or last
            words = ("d",) if number is None else (*literals, 0)
            lines.append(" ".join(map(str, (last, *words, *hints, 0))))
    except Rejected as error:
        advice = "if it is DRAT, `drat-trim -L` turns it into LRAT"
        raise InputError(f"{source_name(path)}: {error}; {advice}") from None
    return refutation(lines)
