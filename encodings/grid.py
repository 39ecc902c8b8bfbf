"""The grid: a folder for each encoding, and in it a file for each dialect, with its `encode`.

`reduced` has no folder, since it is `clauses` for another formula.
"""

from collections.abc import Callable
from functools import partial
from importlib import import_module

from tgingtli.encodings.reduced import by_3dsat
from tgingtli.problems.model import Dialect, Model, Problem

IN_ROUNDS = ("needs",)
"""The encodings that are a series of models, each of which depends on the answer to the last."""


def module_name(encoding: str, dialect: Dialect) -> str:
    return f"tgingtli.encodings.{'clauses' if encoding == 'reduced' else encoding}.{dialect}"


def revisions(encoding: str, dialect: Dialect) -> list[Callable[[Problem], Model]]:
    """Its `encode`, then any `EARLIER` ones, since a released map names its model by a hash."""
    module = import_module(module_name(encoding, dialect))
    if encoding == "reduced":
        return [partial(by_3dsat, module.encode)]
    return [module.encode, *getattr(module, "EARLIER", ())]


def encoder(encoding: str, dialect: Dialect) -> Callable[[Problem], Model]:
    return revisions(encoding, dialect)[0]
