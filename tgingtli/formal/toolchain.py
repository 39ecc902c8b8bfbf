"""Finds the right Lean, in the one way that every command uses."""

import os
import shutil
import subprocess
from pathlib import Path

from tgingtli.errors import InputError
from tgingtli.progress import notice

_PACKAGE = Path(__file__).parent.parent
ROOT = _PACKAGE if (_PACKAGE / "proofs").is_dir() else _PACKAGE.parent
"""Holds `proofs/` and `certificates/`: the installed package, or the top of a clone."""


class NoLean(InputError):
    """Lean is missing, of another version, or broken: a fault of the machine, and no verdict."""


def version() -> str:
    """The only version of Lean that is run."""
    return (ROOT / "proofs/lean-toolchain").read_text().strip().rpartition(":v")[2]


def home() -> Path:
    """The user's folder for Lean, and for what it builds."""
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "tgingtli").absolute()


def _fault(lake: Path) -> str | None:
    try:  # in `proofs/`, where elan reads which version is wanted
        ran = subprocess.run([lake, "--version"], cwd=ROOT / "proofs", capture_output=True)
    except OSError as error:
        return f"{lake} does not run ({error.strerror})"
    said = (ran.stdout + ran.stderr).decode(errors="replace").strip()
    if ran.returncode or f"(Lean version {version()})" not in said:
        return f"`{lake} --version` says {said[:200]!r}"
    return None


def _install(micromamba: str, folder: Path) -> None:
    notice(f"installing Lean {version()} into {folder}, once (3.7 GB)")
    where = ["--prefix", str(folder), "--override-channels", "--channel", "conda-forge"]
    command = [micromamba, "create", "--yes", "--quiet", *where, f"lean4={version()}"]
    ran = subprocess.run(command, capture_output=True, text=True)
    if ran.returncode:
        (folder / "bin/lake").unlink(missing_ok=True)  # or half of Lean would pass for the whole
        raise NoLean(f"micromamba could not install Lean: {ran.stderr.strip()}")


def find_lake(install: bool = False) -> Path:
    """The `lake` on the path, if its version is right; or else the one from `make proof`."""
    own = home() / f"lean-{version()}/bin/lake"
    faults = []
    for found in filter(None, (shutil.which("lake"), shutil.which(own))):
        if (fault := _fault(Path(found).absolute())) is None:
            return Path(found).absolute()
        faults.append(fault)
    if install and not own.exists() and (micromamba := shutil.which("micromamba")):
        _install(micromamba, own.parents[1])
        return find_lake()
    raise NoLean(
        f"this needs Lean {version()}, but {', and '.join(faults) or 'no `lake` is on the path'}. "
        "Install elan (https://lean-lang.org/install). Or, if you have micromamba, `make proof` "
        f"or `python -m tgingtli.formal` installs Lean into {own.parents[1]}"
    )
