"""How a certificate holds an LRAT proof: within itself if it is small, or else beside it."""

import hashlib
from collections.abc import Iterable

from tgingtli.checkers.lrat import Step
from tgingtli.errors import InputError
from tgingtli.problems.certificate import Certificate
from tgingtli.problems.model import Reply, Verdict

MAX_INLINE = 2**20
"""Characters."""


def lrat_lines(steps: Iterable[Step], inputs: int) -> list[str]:
    """A proof about `inputs` clauses, as text. A deletion bears the id of the last clause."""
    lines, last = [], inputs
    for number, literals, hints in steps:
        last = number or last
        form = "%d " + ("%d " * len(literals) + "0 " if number else "d ") + "%d " * len(hints)
        lines.append(form % (last, *literals, *hints) + "0")
    return lines


def refutation(steps: Iterable[Step], inputs: int) -> Reply:
    """The answer `unsat`, with a proof about `inputs` clauses as its evidence."""
    return written_refutation(lrat_lines(steps, inputs))


def written_refutation(lines: list[str]) -> Reply:
    if sum(map(len, lines)) <= MAX_INLINE:
        return Reply(Verdict.UNSAT, evidence={"proof": {"lrat": lines}})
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
