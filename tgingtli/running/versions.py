"""Which code is running: a stored or remote result from other code is another result."""

import hashlib
import json
import platform
from functools import cache
from pathlib import Path

from tgingtli.backends import BACKENDS, SOLVERS, package_version
from tgingtli.files import Json

PRESENTATION = {"cli", "pictures", "report"}
"""Sub-packages that have no part in any outcome."""


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


@cache
def code_digest() -> str:
    """A hash of this package's source, since its version number outlasts many edits."""
    from tgingtli import checkers

    root = Path(__file__).parents[1]
    folders = {path.name: path for path in root.iterdir() if path.is_dir()}
    for name in ("checkers", "encodings"):  # in a checkout, these two lie beside the package
        folders[name] = Path(checkers.__file__).parent.with_name(name)
    paths = {path.name: path for path in root.glob("*.py")} | {
        f"{name}/{path.relative_to(folder)}": path
        for name, folder in folders.items()
        for path in folder.rglob("*.py")
    }
    sources = {
        name: hashlib.sha256(path.read_bytes()).hexdigest()
        for name, path in paths.items()
        if PRESENTATION.isdisjoint(name.split("/"))
    }
    return digest(sources)[:12]


def versions() -> Json:
    packages = [BACKENDS[name].package for name in SOLVERS]
    return {
        "tgingtli": f"{package_version('tgingtli')} (code {code_digest()})",
        "python": platform.python_version(),
        **{package: package_version(package) for package in packages},
    }
