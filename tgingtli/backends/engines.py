"""PySAT's CDCL engines, by the names that a user types."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Engine:
    name: str
    """As PySAT knows it."""
    log: Literal["lrat", "drat"] | None = None
    seeded: bool = False
    shift: int = 0
    """By how much its log numbers each variable too high."""


_DRAT = (
    *("cadical103", "gluecard3", "gluecard4", "glucose3", "glucose4", "glucose42"),
    *("lingeling", "maplechrono", "maplecm"),
)
_SHORT = {
    "cadical": "cadical195",
    "gluecard": "gluecard4",
    "glucose": "glucose4",
    "kissat": "kissat404",
    "mergesat": "mergesat3",
    "minisat": "minisat22",
    "minisatgh": "minisat-gh",
}

_ALL = {
    engine.name: engine
    for engine in (
        Engine("cadical195", "lrat", seeded=True),
        *(Engine(name, "drat", seeded=True) for name in ("cadical153", "cadical300")),
        *(Engine(name, "drat") for name in _DRAT),
        Engine("maplesat", "drat", shift=1),
        *map(Engine, ("kissat404", "mergesat3", "minicard", "minisat22", "minisat-gh")),
    )
}
ENGINES = {name: _ALL[_SHORT.get(name, name)] for name in sorted({*_ALL, *_SHORT})}
