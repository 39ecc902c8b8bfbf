"""Under `pytest --formal`, what a test shows the Python checkers, the verified one sees too."""

import hashlib
import inspect
import io
import re
from collections import Counter

from tgingtli.checkers import certificates, lrat
from tgingtli.checkers.reading import Rejected, Unreadable, parse
from tgingtli.formal import checker
from tgingtli.problems.certificate import Certificate, new_certificate

AGREED = Counter()
"""By status, the certificates of the running test on which the two checkers agreed."""


def forges(item):
    """Whether a test is about the checkers, or forges or judges; and leaves the checkers whole."""
    source = inspect.getsource(item.function)
    about = item.path.parent.name == "checkers" or re.search("(?i)reject|forg[ei]|judge", source)
    return bool(about) and not re.search(r"patch\.set(attr|item)", source)


def summary(counts):
    statuses = ("verified", "rejected", "unreadable")
    return (
        f"The two checkers agreed on {sum(counts[status] for status in statuses)} certificates ("
        + ", ".join(f"{counts[status]} {status}" for status in statuses)
        + ")."
    )


def both(data, attachments=()):
    """Python's report on a certificate's bytes, once the verified checker has agreed with it."""

    def opener(name):
        if name not in attachments:
            raise Rejected("missing")
        return io.BytesIO(attachments[name].encode())

    plain = certificates.attempt("", lambda: certificates.check(parse(io.BytesIO(data)), opener))
    formal = certificates.attempt("", lambda: checker.check(io.BytesIO(data), opener))
    assert formal.status == plain.status, (plain, formal, data[:2000])
    if plain.status == "verified":  # Python adds the sizes of a characterization
        assert formal.message == plain.message.partition(" (minimal boards: ")[0]
    AGREED[plain.status] += 1
    return plain


def refute(clauses, proof):
    """By the verified checker, of an LRAT file beside a certificate."""
    variables = max((abs(literal) for clause in clauses for literal in clause), default=0)
    named = {"file": "proof", "sha256": hashlib.sha256(proof).hexdigest()}
    certificate = new_certificate("cnf", "unsat", variables=variables, clauses=clauses, proof=named)
    return checker.check(io.BytesIO(certificate.text().encode()), lambda _: io.BytesIO(proof))


def agree_on_runs(plain, formal):
    """Two runs of `verify`, the second with `--formal`."""
    assert formal.status == plain.status, (plain, formal)
    AGREED[("verified", "rejected", "unreadable")[plain.status]] += 1


def watch(patch):
    """Covers `Certificate.check` and the entrances of the LRAT checker."""
    check, check_proof = Certificate.check, lrat.check_proof
    file_steps, check_steps = lrat.file_steps, lrat.check_steps

    def checked(certificate):
        both(certificate.text().encode(), certificate.attachments)
        return check(certificate)

    def checked_proof(clauses, proof, opener):
        variables = max((abs(literal) for clause in clauses for literal in clause), default=0)
        checked(new_certificate("cnf", "unsat", variables=variables, clauses=clauses, proof=proof))
        check_proof(clauses, proof, opener)

    class Steps:
        """The steps of a file, which remember its bytes."""

        def __init__(self, stream):
            self.data = stream.read()

        def __iter__(self):
            return file_steps(io.BytesIO(self.data))

    def checked_steps(clauses, steps):
        if not isinstance(steps, Steps):
            return check_steps(clauses, steps)
        formal = certificates.attempt("", lambda: refute(clauses, steps.data))
        AGREED[formal.status] += 1
        try:
            check_steps(clauses, steps)
        except (Rejected, Unreadable) as error:
            assert formal.status == type(error).__name__.lower(), (error, formal)
            raise
        assert formal.status == "verified", formal
        return None

    patch.setattr(Certificate, "check", checked)
    patch.setattr(lrat, "check_proof", checked_proof)
    patch.setattr(lrat, "file_steps", Steps)
    patch.setattr(lrat, "check_steps", checked_steps)
