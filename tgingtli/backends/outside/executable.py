"""A command as a back end: `exec:` reads DIMACS, and `smt:` reads SMT-LIB 2."""

import hashlib
import os
import shlex
import shutil
import subprocess
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path

from tgingtli.backends import Backend
from tgingtli.backends.logs import require_whole
from tgingtli.backends.outside.answers import read_answer
from tgingtli.backends.outside.formats import Format, model_text
from tgingtli.backends.outside.proofs import UnreadProof, read_proof
from tgingtli.checkers.reading import MAX_BYTES
from tgingtli.errors import InputError
from tgingtli.files import read_text
from tgingtli.problems.model import Dialect, Reply, Request, Verdict
from tgingtli.problems.sat import DimacsFile

PREFIXES = {"exec:": Dialect.CNF, "smt:": Dialect.CVC5}

_STATUSES = {10: Verdict.SAT, 20: Verdict.UNSAT}


@dataclass(frozen=True)
class Executable(Backend):
    """`option` is the command."""

    @property
    def credited_name(self) -> str:
        prefix = self.name.partition(":")[0]
        return f"{prefix}:{Path(shlex.split(self.option)[0]).name}"

    def version(self) -> str:
        """A digest of the command, with the contents of each file in place of its name."""
        program, *arguments = shlex.split(self.option)
        words = map(_fingerprint, [shutil.which(program) or program, *arguments])
        return f"sha256 {hashlib.sha256(repr(list(words)).encode()).hexdigest()[:16]}"


def _fingerprint(word: str) -> str:
    try:
        return _digest(word, Path(word).stat().st_mtime_ns) if Path(word).is_file() else word
    except OSError:
        return word


@lru_cache
def _digest(path: str, _modified: int) -> str:
    with Path(path).open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def find(name: str) -> Executable:
    prefix, colon, command = name.partition(":")
    try:
        words = list(map(os.path.expanduser, shlex.split(command)))
    except ValueError as error:
        raise InputError(f"solver {name!r}: {str(error).lower()}") from None
    if not words:
        raise InputError(f"solver {name!r}: a command must follow, as in exec:kissat or smt:z3")
    if not shutil.which(words[0]):
        raise InputError(f"solver {name!r}: {words[0]} is not found, or is not executable")
    dialect = PREFIXES[prefix + colon]
    proves = dialect is Dialect.CNF and "{proof}" in command
    return Executable(
        name, dialect, __name__, option=shlex.join(words), proves=proves, streams=proves
    )


def solve(request: Request) -> Reply:
    """The worker ends whatever the command leaves running."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        model, answer, proof, printed, errors = (
            Path(scratch, name) for name in ("model", "answer", "proof.lrat", "out", "err")
        )
        form = Format.SMTLIB if isinstance(request.model.body, str) else Format.DIMACS
        proving = request.prove and request.model.provable and form is Format.DIMACS
        if isinstance(file := request.model.body, DimacsFile):  # the caller reads that proof
            model, proof, proving = file.path, file.proof, False
        else:
            model = model.with_suffix(form.suffix)
            model.write_text(model_text(request.model, form), "utf-8")
            if not proving:
                proof.symlink_to(os.devnull)
        words = _filled(request.option, input=model, answer=answer, proof=proof, seed=request.seed)
        # Files, not pipes: a process that the command leaves behind would hold a pipe open.
        with printed.open("wb") as out, errors.open("wb") as err:
            status = subprocess.call(words, stdin=subprocess.DEVNULL, stdout=out, stderr=err)
        for written in filter(Path.is_file, (answer, proof, printed)):
            with written.open("r+b") as stream:
                require_whole(stream)
        try:
            reply = _reply(request, form, answer if answer.exists() else printed, status)
            if reply.verdict is Verdict.UNSAT and proving and proof.exists():
                if proof.stat().st_size > MAX_BYTES:  # a limit of ours, and no fault of its own
                    return Reply(Verdict.UNSAT, detail="its proof is past the limit for a file")
                request.refuted()
                return read_proof(proof, request.model.body, request.formal)
        except InputError as error:
            ending = f"killed by signal {-status}" if status < 0 else f"exit status {status}"
            causes = [ending, str(error), *_last_line(errors)]
            detail = "; ".join(filter(None, causes)).replace(f"{scratch}/", "")
            return Reply(Verdict.ERROR, detail=detail, transient=isinstance(error, UnreadProof))
        return reply


def _filled(command: str, **places: object) -> list[str]:
    """The command's words, with the input last unless it is given a place."""
    words = shlex.split(command if "{input}" in command else command + " {input}")
    for name, place in places.items():
        words = [word.replace(f"{{{name}}}", str(place)) for word in words]
    return words


def _reply(request: Request, form: Format, answer: Path, status: int) -> Reply:
    # An SMT solver may exit with 1 after `unsat`, on being asked for the values.
    expected = (0, 1) if form is Format.SMTLIB else (0, *_STATUSES)
    read = partial(read_answer, source="its output", model=request.model, form=form)
    if status in expected:
        return read(read_text(answer), exited=_STATUSES.get(status))
    with suppress(InputError):  # a solver may give up with a status of its own
        if status > 0 and (reply := read(read_text(answer))).verdict is Verdict.UNKNOWN:
            return reply
    raise InputError(f"an answer comes with status {' or '.join(map(str, expected))}")


def _last_line(path: Path) -> list[str]:
    """With nothing in it that a terminal would obey."""
    with path.open("rb") as stream:
        stream.seek(max(0, path.stat().st_size - 300))
        lines = stream.read().decode(errors="replace").strip().splitlines()
    return ["".join(filter(str.isprintable, line)) for line in lines[-1:]]
