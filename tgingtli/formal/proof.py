"""Builds the Lean proof, replays it, and reads off what each theorem assumes."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from tgingtli.checkers.certificates import VERIFIED
from tgingtli.formal import checker, lean
from tgingtli.formal.lean import ProofFailed
from tgingtli.progress import notice

STANDARD_AXIOMS = frozenset({"propext", "Classical.choice", "Quot.sound"})

_ASKED = re.compile(r"^#print axioms (\S+)", re.MULTILINE)
_ANSWERED = re.compile(r"'(\S+)' (?:depends on axioms: \[([^]]*)\]|does not depend on any axioms)")


@dataclass(frozen=True)
class Proof:
    """What Lean has confirmed in this run."""

    theorems: Mapping[str, tuple[str, ...]]
    """Each theorem's axioms, by its full name."""
    accepted: Mapping[str, str]
    """What the verified checker says of each published characterization, by its file name."""


def theorems() -> tuple[str, ...]:
    """The names that `proofs/Tgingtli.lean` lists. This needs no Lean."""
    return tuple(_ASKED.findall((lean.ROOT / "proofs/Tgingtli.lean").read_text("utf-8")))


def read_axioms(output: str, names: tuple[str, ...]) -> dict[str, tuple[str, ...]]:
    """Lean's answers to `#print axioms`, provided that each theorem has a standard one."""
    found = {
        name: tuple(axioms.replace(",", " ").split()) for name, axioms in _ANSWERED.findall(output)
    }
    for name in names:
        if name not in found:
            raise ProofFailed(f"the theorem {name} is missing")
        if extra := sorted(set(found[name]) - STANDARD_AXIOMS):
            raise ProofFailed(f"the theorem {name} rests on {', '.join(extra)}")
    return {name: found[name] for name in names}


def _modules() -> list[str]:
    """Not the root, under whose name `leanchecker` would take in a deleted module's leavings."""
    paths = [path.relative_to(lean.ROOT / "proofs") for path in lean.sources()]
    return [".".join(path.with_suffix("").parts) for path in paths if len(path.parts) > 1]


def prove(install_into: Path = Path("build/lean")) -> Proof:
    """Takes minutes from nothing. Raises `NoLean` or `ProofFailed`."""
    with lean.workspace(lean.find_lake(install_into)) as space:
        # The checker goes first: it names a certificate's fault at once, where the kernel is slow.
        notice("building the verified checker")
        checker.install(space)
        accepted = {}
        for path in lean.characterizations():
            report = checker.check_file(str(path))
            if report.status != VERIFIED:
                raise ProofFailed(f"{path}: {report.status}: {report.message}")
            accepted[path.name] = report.message
        notice("building the proof")
        space.run("build", "--wfail")  # a `sorry` is a warning
        notice("replaying it with leanchecker")
        space.run("env", "leanchecker", *_modules())
        return Proof(read_axioms(space.run("env", "lean", "Tgingtli.lean"), theorems()), accepted)
