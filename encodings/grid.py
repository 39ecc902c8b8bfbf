"""The grid: a folder for each encoding, and in it a file for each dialect, with its `encode`."""

from collections.abc import Callable
from importlib import import_module

from tgingtli.problems.model import Dialect, Model, Problem

IN_ROUNDS = ("needs",)
"""The encodings that are a series of models, each of which depends on the answer to the last."""


def module_name(encoding: str, dialect: Dialect) -> str:
    return f"tgingtli.encodings.{encoding}.{dialect}"


def revisions(encoding: str, dialect: Dialect) -> list[Callable[[Problem], Model]]:
    """Its `encode`, then any `EARLIER` ones, since a released map names its model by a hash."""
    module = import_module(module_name(encoding, dialect))
    return [module.encode, *getattr(module, "EARLIER", ())]


def encoder(encoding: str, dialect: Dialect) -> Callable[[Problem], Model]:
    return revisions(encoding, dialect)[0]
