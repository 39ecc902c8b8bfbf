"""Turns an outside solver's proof into evidence for the checkers."""

import io
from dataclasses import replace

from tgingtli.checkers.lrat import file_steps
from tgingtli.checkers.reading import Rejected, Unreadable
from tgingtli.errors import InputError
from tgingtli.files import PathLike, read_bytes, source_name
from tgingtli.formulas.proofs import Proof
from tgingtli.problems.model import Clauses, Reply
from tgingtli.problems.proofs import refutation


class UnreadProof(InputError):
    """It may well be right, but it is in another format or past a limit."""


def read_proof(path: PathLike, clauses: Clauses, formal: bool = False) -> Reply:
    """Written again as text LRAT. Whether it proves anything is for the checkers to say."""
    from tgingtli.backends.drat import Unproved, elaborated, to_lrat  # slow to import

    try:
        proof = Proof(io.BytesIO(read_bytes(path)))
        if proof.hinted:
            return refutation(file_steps(proof.stream), len(clauses))
        if formal:
            return elaborated(clauses, proof.blocks())
        return refutation(to_lrat(clauses, proof.lemmas()), len(clauses))
    except Unproved as error:
        return replace(refutation([], len(clauses)), detail=str(error))
    except (Rejected, Unreadable) as error:
        kind = InputError if isinstance(error, Rejected) else UnreadProof
        raise kind(f"{source_name(path)}: {error}") from None
