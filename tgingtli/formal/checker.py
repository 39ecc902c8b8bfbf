"""Hands files to the verified checker, and passes on what it says. Nothing is judged here."""

import hashlib
import io
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from subprocess import PIPE, Popen
from typing import IO, Any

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
    parse,
    require,
    standard_input,
)
from tgingtli.formal import lean
from tgingtli.formal.toolchain import version
from tgingtli.formulas.proofs import Proof, blocks
from tgingtli.unpacking import unpacked

PYTHON = "Python"
_FED = "/dev/stdin"


class _NeedsFile(Exception):
    """The certificate's proof lies beside it."""


_FAILURES = {(1, "rejected"): Rejected, (2, "unreadable"): Unreadable, (2, "needs"): _NeedsFile}


def name(formal: bool) -> str:
    """How a result names its checker."""
    return f"Lean {version()}" if formal else PYTHON


def prepare() -> None:
    """Build the programs now, or a run's time limit would have to pay for it."""
    lean.program("verify")
    lean.program("elaborate")


def utf8(text: bytes) -> bytes:
    plain = text.isascii() and b"\0" not in text[:2]
    return text if plain else characters(text).replace("\xa0", " ").encode()


@contextmanager
def _started(program: str, *words: str | bytes, out: Any = PIPE) -> Iterator["Popen[bytes]"]:
    """One word is a file's content. That file has no name, so no solver can write over it."""
    with tempfile.TemporaryFile() as file:
        file.writelines(word for word in words if isinstance(word, bytes))
        file.seek(0)
        line = [word if isinstance(word, str) else f"/dev/fd/{file.fileno()}" for word in words]
        line.insert(0, str(lean.program(program)))
        process = Popen(line, stdin=PIPE, stdout=out, stderr=PIPE, pass_fds=[file.fileno()])
    with process:
        try:
            yield process
        except BaseException:
            process.kill()
            process.communicate()
            raise


def _finish(process: "Popen[bytes]", fed: Iterable[bytes] = ()) -> tuple[str, str]:
    """Its output and its errors, once it has been fed. It may stop reading at its verdict."""
    with suppress(BrokenPipeError):
        process.stdin.writelines(fed)  # type: ignore[union-attr]
    out, errors = ((text or b"").decode(errors="replace").strip() for text in process.communicate())
    return out, errors[-200:]


def _crash(process: "Popen[bytes]", errors: str) -> Unreadable:
    cause = errors or "perhaps for lack of memory"
    return Unreadable(f"Lean's program stopped with status {process.returncode}: {cause!a}")


def _statement(verify: "Popen[bytes]", fed: Iterable[bytes] = ()) -> str:
    out, errors = _finish(verify, fed)
    word, _, message = out.partition(": ")
    if (verify.returncode, word) == (0, "verified"):
        return message
    if failure := _FAILURES.get((verify.returncode, word)):
        raise failure(message)
    raise _crash(verify, errors)


def _verify(*words: str | bytes, fed: Iterable[bytes] = ()) -> str:
    """The statement that the program proves. Raises `Rejected` or `Unreadable`."""
    with _started("verify", *words) as verify:
        return _statement(verify, fed)


def _elaborate(formula: bytes, drat: Iterable[bytes], lrat: Any, *flags: str) -> None:
    with _started("elaborate", *flags, formula, _FED, out=lrat) as process:
        _, errors = _finish(process, drat)
    if process.returncode == 1:
        raise Rejected(errors)
    if process.returncode:
        raise _crash(process, errors)


def elaborate(formula: str, drat: Iterable[bytes]) -> str:
    """Text LRAT, which nothing has checked yet."""
    with tempfile.TemporaryFile() as lrat:
        _elaborate(formula.encode(), drat, lrat, "--text")
        lrat.seek(0)
        return lrat.read().decode()


def refute(formula: bytes, stream: IO[bytes]) -> str:
    """Checks a proof in any format as it comes."""
    proof = Proof(stream)
    with _started("verify", "--dimacs", formula, _FED) as verify:
        if proof.hinted:
            return _statement(verify, proof.blocks())
        try:
            _elaborate(formula, proof.blocks(), verify.stdin)
        except (Rejected, Unreadable):
            with suppress(Rejected):  # which would only say that the proof ends too soon
                return _statement(verify)
            raise
        return _statement(verify)


def satisfy(formula: bytes, model: list[int]) -> str:
    return _verify("--dimacs", formula, "--model", _FED, fed=[b"%d " * len(model) % tuple(model)])


def check_files(formula: str, proof: str) -> str:
    """Both are unpacked here, but it is the program that reads them."""
    with unpacked(formula) as stream:
        text = utf8(contents(stream, MAX_BYTES))
    try:
        with unpacked(proof) as stream:
            return refute(text, stream)
    except OSError as error:
        raise Unreadable(f"the proof {proof!a}: {error.strerror}") from None


def check(stream: IO[bytes], opener: Opener) -> str:
    """The statement that a certificate proves. Raises `Rejected` or `Unreadable`."""
    document = decode(contents(stream, MAX_BYTES)).encode()
    try:
        return _verify(document)
    except _NeedsFile:
        named = parse(io.BytesIO(document))["proof"]
    with opener(named["file"]) as proof:
        digest = hashlib.file_digest(proof, "sha256").hexdigest()  # type: ignore[call-overload]
        require(digest == named["sha256"], "the proof's file does not have the stated digest")
        proof.seek(0)
        return _verify(document, _FED, fed=blocks(proof))


def check_file(name: str) -> Report:
    def prove() -> str:
        if name == "-":
            return check(standard_input(), beside(Path()))
        with Path(name).open("rb") as stream:
            return check(stream, beside(Path(name).parent))

    return certificates.attempt(name, prove)
