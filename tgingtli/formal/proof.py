"""Builds the Lean proofs, and puts them before the judge."""

import re
import shutil
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from tgingtli.checkers.certificates import REJECTED, VERIFIED
from tgingtli.formal import checker, lean, statements
from tgingtli.formal.lean import LakeFailed, ProofFailed, Workspace
from tgingtli.formal.toolchain import ROOT, NoLean, find_lake, version
from tgingtli.progress import notice

_MODULES = ".lake/build/lib/lean"
_ERROR_IN_A_SOURCE = re.compile(r"^(error|warning): \S+\.lean:\d+:\d+: ", re.MULTILINE)


@dataclass(frozen=True)
class Confirmation:
    """What Lean has confirmed in this run."""

    theorems: Mapping[str, tuple[str, ...]]
    """Each theorem's axioms, by its full name."""
    accepted: Mapping[str, str]
    """What the verified checker says of each published characterization, by its file name."""
    lean: str = field(default_factory=version)
    replayed: bool = True
    """False if the kernel's second check was skipped, because these very files have passed it."""


def _build(space: Workspace, *targets: str) -> None:
    """Only an error that Lean places in a source is the proof's fault."""
    try:
        space.build(*targets)
    except LakeFailed as error:
        if _ERROR_IN_A_SOURCE.search(error.output):
            raise ProofFailed(str(error)) from None
        raise NoLean(f"Lean is broken, or ran out of memory or disk: {error}") from None


def judge(space: Workspace, stated: Path, proved: Path, replay: bool) -> dict[str, tuple[str, ...]]:
    """The axioms of each theorem that `Judge.lean` accepts. The folders hold compiled modules."""

    def show(line: str) -> None:
        if replay and line.startswith("proved "):
            notice(f"replayed {line.split()[1]}")

    words = ("replay" if replay else "no-replay", str(stated), str(proved))
    try:
        output = space.run("env", "lean", "--run", "Judge.lean", *words, watch=show)
    except LakeFailed as error:
        if error.output.startswith(("proved ", "refused ")) and "refused " in error.output:
            raise ProofFailed(error.output.partition("refused ")[2].strip()) from None
        raise NoLean(f"the judge did not finish: {error}") from None
    found = re.findall(r"^proved (\S+)(.*)$", output, re.MULTILINE)
    return {name: tuple(axioms.split()) for name, axioms in found}


def _judge_built(space: Workspace, replay: bool) -> dict[str, tuple[str, ...]]:
    """The statements are compiled anew, in a folder that has no proof for them to import."""
    settings = [path for path in lean.sources() if path.parent == ROOT / "proofs"]
    with tempfile.TemporaryDirectory() as name:
        top, proved = Path(name), Path(name, "proved")
        lean.copy([*settings, *statements.files()], top)
        apart = Workspace(space.lake, top / "proofs")
        _build(apart, *(str(path.relative_to(ROOT / "proofs")) for path in statements.files()))
        # Not the whole folder, which may hold the leavings of modules that are gone.
        for path in (ROOT / "proofs").glob("Tgingtli/**/*.lean"):
            module = path.relative_to(ROOT / "proofs").with_suffix(".olean")
            (proved / module).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(space.folder / _MODULES / module, proved / module)
        return judge(apart, apart.folder / _MODULES, proved, replay)


def _accepted(path: Path) -> str:
    report = checker.check_file(str(path))
    if report.status != VERIFIED:
        fault = ProofFailed if report.status == REJECTED else NoLean
        raise fault(f"{path}: {report.status}: {report.message}")
    return report.message


def prove(install: bool = False) -> Confirmation:
    """Takes minutes from nothing. Raises `NoLean` or `ProofFailed`."""
    lake, inputs = find_lake(install), [*lean.sources(), *lean.characterizations()]
    before = lean.digest(inputs)
    with lean.workspace(lake) as space:
        notice(f"building the verified checker with Lean {version()}")
        _build(space, "verify")
    # The checker goes first: it names a certificate's fault at once, where the kernel is slow.
    accepted = {path.name: _accepted(path) for path in lean.characterizations()}
    with lean.workspace(lake) as space:
        record = space.folder / ".lake/replayed"
        replay = not record.exists() or record.read_text() != before
        try:
            notice("building the proofs")
            _build(space)
        finally:
            record.unlink(missing_ok=True)
        if lean.digest(inputs) != before:
            raise ProofFailed("the sources changed while they were being built")
        notice("judging them")
        theorems = _judge_built(space, replay)
        record.write_text(before)
    return Confirmation(theorems, accepted, replayed=replay)
