"""The grid: a folder for each encoding, and in it a file for each dialect, with its `encode`."""

from collections.abc import Callable
from importlib import import_module

from tgingtli.problems.model import Dialect, Model, Problem


def module_name(encoding: str, dialect: Dialect) -> str:
    return f"tgingtli.encodings.{encoding}.{dialect}"


def encoder(encoding: str, dialect: Dialect) -> Callable[[Problem], Model]:
    encode: Callable[[Problem], Model] = import_module(module_name(encoding, dialect)).encode
    return encode
