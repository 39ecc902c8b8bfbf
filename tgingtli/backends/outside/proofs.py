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


def read_proof(path: PathLike, clauses: Clauses) -> Reply:
    """Written again as text LRAT. Whether it proves anything is for the checkers to say."""
    from tgingtli.backends.drat import Unproved, to_lrat  # with PySAT, which is slow to import

    try:
        proof = Proof(io.BytesIO(read_bytes(path)))
        steps = file_steps(proof.stream) if proof.hinted else to_lrat(clauses, proof.lemmas())
        return refutation(steps, len(clauses))
    except Unproved as error:
        return replace(refutation([], len(clauses)), detail=str(error))
    except (Rejected, Unreadable) as error:
        raise InputError(f"{source_name(path)}: {error}") from None
