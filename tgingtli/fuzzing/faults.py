"""A fault that the differential mode has found, and the files that report it."""

import re
import shlex
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from tgingtli.backends import Backend
from tgingtli.backends.outside.executable import Executable
from tgingtli.backends.outside.formats import FORMATS, Format, model_text
from tgingtli.encodings.grid import IN_ROUNDS, encoder
from tgingtli.files import Json, PathLike, write_text
from tgingtli.problems.model import Problem, Verdict
from tgingtli.solving.decision import Decision
from tgingtli.solving.result import Result, Status

_NAMES = {Verdict.SAT: "wrong-sat", Verdict.UNSAT: "wrong-unsat", Verdict.ERROR: "crash"}
_COMMENT = {Format.DIMACS: "c", Format.SMTLIB: ";", Format.CPSAT: "#"}


class Symptom(NamedTuple):
    """What shrinking preserves."""

    solver: str
    encoding: str
    name: str

    @staticmethod
    def of(result: Result) -> "Symptom | None":
        """A time-out is no fault of a solver's, and neither is a missing library or a full disk."""
        if result.status in (Status.WRONG, Status.ERROR) and not result.transient:
            return Symptom(result.solver, result.encoding, _NAMES[result.verdict])
        return None


def symptoms(decision: Decision) -> dict[Symptom, Result]:
    return {symptom: run for run in decision.results if (symptom := Symptom.of(run))}


@dataclass(frozen=True)
class Fault:
    """Instance `number` of a `kind` showed the symptom, and so does the `smallest`."""

    symptom: Symptom
    backend: Backend
    kind: str
    number: int
    original: Problem
    smallest: Problem
    decision: Decision
    """On the smallest; or on a part of its clauses, if those fail without the encoding."""
    minimal: bool
    """Whether no single step shrinks it further."""

    @property
    def run(self) -> Result:
        shown = symptoms(self.decision)
        return shown.get(self.symptom) or shown[self.symptom._replace(encoding="clauses")]

    @property
    def name(self) -> str:
        solver = re.sub(r"[^\w.]+", "-", self.backend.credited_name)
        if solver != self.backend.name:  # two commands may have one program
            solver += f"-{zlib.crc32(self.backend.name.encode()):08x}"
        return f"{self.kind}-{self.run.seed}-{self.number}-{solver}-{self.symptom.name}"

    @property
    def summary(self) -> str:
        run = self.run
        said = "crashes:" if run.status is Status.ERROR else f"says {run.verdict}, but"
        return f"{run.solver} {said} {run.detail}"

    def save(self, parent: PathLike) -> Json:
        """Write a folder for a bug report, and describe it."""
        folder = Path(parent, self.name)
        self.decision.save_dispute(folder)
        original = _save(self.original, folder / "original")
        smallest = _save(self.smallest, folder / "smallest")
        return {
            **dict(zip(("solver", "encoding", "symptom"), self.symptom, strict=True)),
            "kind": self.kind,
            "number": self.number,
            "summary": self.summary,
            "sizes": [one.description().size for one in (self.original, self.smallest)],
            "minimal": self.minimal,
            "folder": str(folder),
            "original": str(original),
            "smallest": str(smallest),
            "input": self._save_input(folder),
            "replay": self._replay(smallest),
        }

    def _save_input(self, folder: Path) -> str | None:
        """The solver's own input, if that was one model. It needs nothing of this project."""
        run, dialect = self.run, self.backend.dialect
        if (form := FORMATS.get(dialect)) is None or run.encoding in IN_ROUNDS:
            return None
        try:
            model = encoder(run.encoding, dialect)(self.decision.problem)
        except Exception:  # the crash was the encoding's, and the solver was given nothing
            return None
        notes = (
            f"solver: {self.backend.credited_name} ({self.backend.version()}), seed {run.seed}",
            f"fault: {self.summary.removeprefix(run.solver)}",
        )
        head = "".join(f"{_COMMENT[form]} {' '.join(note.split())}\n" for note in notes)
        path = folder / f"input{form.suffix}"
        tuned = not isinstance(self.backend, Executable)
        write_text(path, head + model_text(model, form, tuned=tuned))
        return str(path)

    def _replay(self, path: Path) -> str:
        name, *flags = self.smallest.description().command
        options = ["--solver", self.symptom.solver, "--encoding", self.symptom.encoding]
        options += ["--seed", str(self.run.seed)]
        return shlex.join(["tgingtli", name, str(path), *flags, *options])


def _save(problem: Problem, stem: Path) -> Path:
    described = problem.description()
    write_text(path := stem.with_suffix(Path(described.file_name).suffix), described.text)
    return path
