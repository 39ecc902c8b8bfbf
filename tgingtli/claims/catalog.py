"""The claims that the audit examines, as `claims.toml` states them."""

import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from importlib.resources import files

from tgingtli.claims.entry import Assumption
from tgingtli.errors import InputError


@dataclass(frozen=True)
class Claim:
    id: str
    name: str
    """As the paper calls it: "Lemma 4.7"."""
    says: str
    statement: str
    lean: tuple[str, ...]
    """The full names of the Lean theorems that ought to state it."""
    on_paper: tuple[str | Assumption, ...]
    """What it rests on even when Lean has checked those: assumptions, and the ids of claims."""
    in_paper: bool


def _read() -> dict[str, Claim]:
    listed = tomllib.loads(files(__package__).joinpath("claims.toml").read_text("utf-8"))
    steps = {name: Assumption(name, text) for name, text in listed["steps"].items()}
    return {
        key: Claim(
            key,
            claim["name"],
            claim["says"],
            claim["statement"],
            tuple(f"Tgingtli.{name}" for name in claim.get("lean", ())),
            tuple(steps.get(name, name) for name in claim.get("on_paper", ())),
            claim.get("in_paper", True),
        )
        for key, claim in listed["claims"].items()
    }


CLAIMS = _read()
"""By their ids, in the order of the ledger."""


def select(ids: Iterable[str]) -> list[Claim]:
    """The claims with these ids or names; with none, all."""
    names = {name.lower(): claim for claim in CLAIMS.values() for name in (claim.id, claim.name)}
    chosen = set()
    for text in ids:
        if (claim := names.get(text.strip().lower())) is None:
            raise InputError(f"no claim {text!r}; choose from {', '.join(CLAIMS)}")
        chosen.add(claim)
    return [claim for claim in CLAIMS.values() if claim in chosen or not chosen]
