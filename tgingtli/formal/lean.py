"""Runs Lean on the sources of `proofs/`."""

import fcntl
import hashlib
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from tgingtli.formal.toolchain import ROOT, NoLean, find_lake, home, version
from tgingtli.progress import notice

_AT_ONCE = "2"
"""How many modules are built at once. The largest take 2 GB each, so more cores must not help."""


class ProofFailed(Exception):
    """Lean ran, and did not confirm what it was asked to."""


class LakeFailed(Exception):
    """A command failed, by a fault of the sources or of the machine."""

    def __init__(self, command: str, output: str) -> None:
        super().__init__(f"`lake {command}` failed:\n{output[-4000:]}")
        self.output = output


def sources() -> list[Path]:
    """The files of `proofs/`, without what Lake has built."""
    tops = [top for top in (ROOT / "proofs").iterdir() if not top.name.startswith(".")]
    paths = (path for top in tops for path in (top, *top.rglob("*")))
    return sorted(path for path in paths if path.is_file() and path.suffix != ".md")


def characterizations() -> list[Path]:
    """The published certificates that the proof reads."""
    folder = ROOT / "certificates"
    return [*sorted(folder.glob("perfect-?.json")), *sorted(folder.glob("damage-free-?.json"))]


def digest(paths: Iterable[Path]) -> str:
    """Every command that uses Lean waits for this, so it is kept quick."""
    hashed, top = hashlib.sha256(), str(ROOT)
    for path in paths:
        content = path.read_bytes()
        hashed.update(f"{str(path).removeprefix(top)!a} {len(content)} ".encode() + content)
    return hashed.hexdigest()[:32]


def copy(paths: Iterable[Path], top: Path) -> None:
    for path in paths:
        (target := top / path.relative_to(ROOT)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, target)


def _built() -> Path:
    """A folder of the user's that belongs to these very sources."""
    return home() / f"built-{digest(sources())}"


@dataclass(frozen=True)
class Workspace:
    """A folder with a Lake package, which no other command is building."""

    lake: Path
    folder: Path

    def run(self, *words: str, watch: Callable[[str], object] = str) -> str:
        """What `lake` prints, if it succeeds. `watch` is shown each line as it comes."""
        # Lake looks for the rest of its toolchain, and for a C compiler, on the path.
        path = os.pathsep.join((str(self.lake.parent), *os.get_exec_path()))
        lines = []
        with subprocess.Popen(
            [self.lake, *words],
            cwd=self.folder,
            env=os.environ | {"PATH": path, "LEAN_NUM_THREADS": _AT_ONCE},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        ) as process:
            for line in process.stdout or ():
                lines.append(line)
                watch(line)
        if process.returncode:
            raise LakeFailed(" ".join(words[:2]), "".join(lines))
        return "".join(lines)

    def build(self, *targets: str) -> None:
        """Shows every tenth step, and the slow ones. A `sorry` is a warning, and so a failure."""

        def show(line: str) -> None:
            if step := re.search(r"\[\d*0/\d+\] Built .*|\[\d+/\d+\] Built .* \(\d\d+s\)", line):
                notice(step[0])

        self.run("build", *targets, "--wfail", "--no-ansi", watch=show)

    def compile(self, name: str) -> Path:
        """Builds a program. `elaborate` is in C, and every other one is a target of Lake's."""
        built = self.folder / ".lake/build/bin" / name
        if name == "elaborate":
            built.parent.mkdir(parents=True, exist_ok=True)
            files = map(str, sorted(self.folder.glob("elaborator/*.c")))
            self.run("env", "cc", "-std=gnu11", "-O2", "-pthread", "-o", str(built), *files)
        else:
            self.build(name)
        return built


@contextmanager
def workspace(lake: Path) -> Iterator[Workspace]:
    """A clone's own `proofs/`; for an installed or read-only one, a copy in the user's folder."""
    in_place = (ROOT / "pyproject.toml").exists() and os.access(ROOT / "proofs", os.W_OK)
    top = ROOT if in_place else _built()
    (top / "proofs/.lake").mkdir(parents=True, exist_ok=True)
    with (top / "proofs/.lake/tgingtli.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not in_place:
            copy([*sources(), *characterizations()], top)
        yield Workspace(lake, top / "proofs")


@cache
def program(name: str) -> Path:
    """A compiled program of the package, which is built on first use. Raises `NoLean`."""
    path = _built() / name
    if path.exists():
        return path
    with workspace(find_lake()) as space:
        if not path.exists():  # another command may have held the workspace for the same end
            notice(f"building `{name}` with Lean {version()}, once (a few minutes)")
            try:
                built = space.compile(name)
            except LakeFailed as error:
                raise NoLean(f"Lean could not build `{name}` in {space.folder}: {error}") from None
            path.parent.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=path.parent) as draft:
                Path(shutil.copy(built, draft)).replace(path)
    return path
