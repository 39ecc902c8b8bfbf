"""Hands files to the verified checker, and passes on what it says. Nothing is judged here."""

import codecs
import hashlib
import json
import subprocess
import tempfile
from collections.abc import Sequence
from itertools import chain
from pathlib import Path
from typing import IO

from tgingtli.checkers import certificates
from tgingtli.checkers.certificates import Report
from tgingtli.checkers.reading import (
    MAX_BYTES,
    Opener,
    Rejected,
    Unreadable,
    beside,
    characters,
    contents,
    decode,
    require,
    standard_input,
)
from tgingtli.formal import lean

MAX_PROOF_BYTES = 2**30
"""The program holds a whole proof in memory."""


class _NeedsFile(Exception):
    """The certificate's proof lies beside it."""


_FAILURES = {(1, "rejected"): Rejected, (2, "unreadable"): Unreadable, (2, "needs"): _NeedsFile}


def program() -> Path:
    return lean.program("verify")


def _run(*files: bytes) -> str:
    """The statement that the program proves of a certificate, and of its proof if given."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, str(number)) for number in range(len(files))]
        for path, content in zip(paths, files, strict=True):
            path.write_bytes(content)
        ran = subprocess.run([program(), *paths], capture_output=True)
    word, _, message = ran.stdout.decode(errors="replace").rstrip().partition(": ")
    if (ran.returncode, word) == (0, "verified"):
        return message
    if failure := _FAILURES.get((ran.returncode, word)):
        raise failure(message)
    cause = ran.stderr.decode(errors="replace").strip()[-200:] or "perhaps for lack of memory"
    raise Unreadable(f"{program()} stopped with status {ran.returncode}: {cause!a}")


def _proof(stream: IO[bytes]) -> bytes:
    data = contents(stream, MAX_PROOF_BYTES)
    marked = data.startswith((codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return characters(data).encode() if marked else data


def check(stream: IO[bytes], opener: Opener) -> str:
    """The statement that a certificate proves. Raises `Rejected` or `Unreadable`."""
    document = decode(contents(stream, MAX_BYTES)).encode()
    try:
        return _run(document)
    except _NeedsFile:
        named = json.loads(document)["proof"]
    with opener(named["file"]) as proof:
        digest = hashlib.file_digest(proof, "sha256").hexdigest()  # type: ignore[call-overload]
        require(digest == named["sha256"], "the proof's file does not have the stated digest")
        proof.seek(0)
        return _run(document, _proof(proof))


def refute(clauses: Sequence[Sequence[int]], proof: IO[bytes]) -> str:
    """The statement that an LRAT proof proves of some clauses."""
    head = {"format": certificates.FORMAT, "kind": "cnf", "verdict": "unsat"}
    variables = max(map(abs, chain.from_iterable(clauses)), default=0)
    rest = {"variables": variables, "clauses": clauses, "proof": {"file": "", "sha256": ""}}
    return _run(json.dumps(head | rest).encode(), _proof(proof))


def check_file(name: str) -> Report:
    def prove() -> str:
        if name == "-":
            return check(standard_input(), beside(Path()))
        with Path(name).open("rb") as stream:
            return check(stream, beside(Path(name).parent))

    return certificates.attempt(name, prove)
