"""How a certificate holds an LRAT proof: within itself if it is small, or else beside it."""

import hashlib
from collections.abc import Sequence

from tgingtli.errors import InputError
from tgingtli.problems.certificate import Certificate
from tgingtli.problems.model import Reply, Verdict

MAX_INLINE = 2**20
"""Characters."""


def refutation(lines: Sequence[str]) -> Reply:
    """The answer `unsat`, with the lines of a text proof as its evidence."""
    if sum(map(len, lines)) <= MAX_INLINE:
        return Reply(Verdict.UNSAT, evidence={"proof": {"lrat": list(lines)}})
    text = "\n".join([*lines, ""])
    digest = hashlib.sha256(text.encode()).hexdigest()
    name = f"{digest[:16]}.lrat"
    proof = {"file": name, "sha256": digest}
    return Reply(Verdict.UNSAT, evidence={"proof": proof}, attachments={name: text})


def proof_text(certificate: Certificate) -> str:
    """The proof as a standard LRAT file."""
    proof = certificate.fields.get("proof")
    if proof is None:
        raise InputError("this certificate holds no LRAT proof")
    if "lrat" in proof:
        return "\n".join([*proof["lrat"], ""])
    if proof["file"] not in certificate.attachments:
        raise InputError(f"this certificate's proof is the file {proof['file']} beside it")
    return certificate.attachments[proof["file"]]
