"""Finds Lean, and runs it on the sources of `proofs/`."""

import fcntl
import hashlib
import os
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from tgingtli.errors import InputError
from tgingtli.progress import notice

_PACKAGE = Path(__file__).parent.parent
ROOT = _PACKAGE if (_PACKAGE / "proofs").is_dir() else _PACKAGE.parent
"""Holds `proofs/` and `certificates/`: the installed package, or the top of a clone."""


class NoLean(InputError):
    """Lean is not at hand. The message says how to get it."""


class ProofFailed(Exception):
    """Lean ran, and did not confirm what it was asked to."""


def version() -> str:
    return (ROOT / "proofs/lean-toolchain").read_text().strip().rpartition(":v")[2]


def sources() -> list[Path]:
    proofs = ROOT / "proofs"
    settings = [proofs / name for name in ("lakefile.toml", "lake-manifest.json", "lean-toolchain")]
    return [*settings, proofs / "Tgingtli.lean", *sorted(proofs.glob("Tgingtli/**/*.lean"))]


def characterizations() -> list[Path]:
    """The published certificates that the proof reads, or that the verified checker confirms."""
    folder = ROOT / "certificates"
    return [*sorted(folder.glob("perfect-?.json")), *sorted(folder.glob("damage-free-?.json"))]


def cache() -> Path:
    """A folder of the user's that belongs to these very sources."""
    digest = hashlib.sha256()
    for path in sources():
        digest.update(repr((path.relative_to(ROOT).as_posix(), path.read_bytes())).encode())
    home = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    return Path(home, "tgingtli", f"lean-{digest.hexdigest()[:16]}").absolute()


def find_lake(install_into: Path | None = None) -> Path:
    """The `lake` on the path. Failing that, and given a folder, conda-forge's in that folder."""
    if found := shutil.which("lake"):
        return Path(found).absolute()
    package = f"lean4={version()}"
    if install_into:
        lake = install_into.absolute() / "bin/lake"
        if not lake.exists() and (micromamba := shutil.which("micromamba")):
            notice(f"installing Lean {version()} into {install_into}, once")
            where = ["--prefix", str(lake.parents[1]), "--channel", "conda-forge"]
            command = [micromamba, "create", "--yes", "--quiet", "--override-channels", *where]
            ran = subprocess.run([*command, package], capture_output=True, text=True)
            if ran.returncode:
                notice(f"micromamba failed: {ran.stderr.strip()}")
                lake.unlink(missing_ok=True)  # or half an installation would pass for a whole one
        if lake.exists():
            return lake
    raise NoLean(
        f"this needs Lean {version()}, and there is no `lake` on the path. Install elan "
        f"(https://lean-lang.org/install), or run `micromamba create -p DIR -c conda-forge "
        f"{package}` and put DIR/bin on the path"
    )


@dataclass(frozen=True)
class Workspace:
    """A folder with the Lake package, which no other command is building."""

    lake: Path
    folder: Path

    def run(self, *words: str) -> str:
        """What `lake` prints, if it succeeds."""
        # Lake looks for the rest of its toolchain, and for a C compiler, on the path.
        path = os.pathsep.join((str(self.lake.parent), *os.get_exec_path()))
        ran = subprocess.run(
            [self.lake, *words],
            cwd=self.folder,
            env=os.environ | {"PATH": path},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        )
        if ran.returncode:
            command = " ".join(words[:2])
            raise ProofFailed(f"`lake {command}` failed in {self.folder}:\n{ran.stdout[-4000:]}")
        return ran.stdout


@contextmanager
def workspace(lake: Path) -> Iterator[Workspace]:
    """A clone's own `proofs/`; for an installed or read-only one, a copy in the cache."""
    top = ROOT if ROOT != _PACKAGE and os.access(ROOT / "proofs", os.W_OK) else cache()
    (top / "proofs/.lake").mkdir(parents=True, exist_ok=True)
    with (top / "proofs/.lake/tgingtli.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        for path in () if top == ROOT else (*sources(), *characterizations()):
            copy = top / path.relative_to(ROOT)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
        yield Workspace(lake, top / "proofs")
