"""The theorems' statements as text, for showing. The judge does not rely on this reading."""

import re
from dataclasses import dataclass
from pathlib import Path

from tgingtli.formal.toolchain import ROOT

_STATED = re.compile(r"/--((?:(?!-/).)*)-/\n(def Statement\.(\w+)\b.*?)\n\n", re.DOTALL)


@dataclass(frozen=True)
class Statement:
    name: str
    """The theorem's full name: "Tgingtli.theorem_4_6"."""
    path: str
    """From the top of the project."""
    line: int
    docstring: str
    text: str


def files() -> list[Path]:
    """All that a referee must read."""
    folder = ROOT / "proofs/Tgingtli"
    return [folder / "Statement.lean", *sorted(folder.glob("Statement/**/*.lean"))]


def statements() -> dict[str, Statement]:
    """By the theorem's name. This needs no Lean."""
    found = {}
    for path in files():
        source, where = path.read_text("utf-8"), path.relative_to(ROOT).as_posix()
        for stated in _STATED.finditer(source):
            name, line = f"Tgingtli.{stated[3]}", source.count("\n", 0, stated.start(2)) + 1
            found[name] = Statement(name, where, line, " ".join(stated[1].split()), stated[2])
    return found
