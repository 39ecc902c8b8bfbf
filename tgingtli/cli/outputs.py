"""Guards the files that `--out`, `--cnf` and `--lrat` name."""

import argparse
from pathlib import Path

from tgingtli.errors import InputError


def require_not_input(out: str | None, *inputs: str | None, called: str = "the input") -> None:
    if out and out != "-" and Path(out).resolve() in [Path(n).resolve() for n in inputs if n]:
        raise InputError(f"--out would overwrite {out}, which is {called}")


def require_separate_files(arguments: argparse.Namespace) -> None:
    taken = {Path(arguments.file).resolve(): "the input"}
    for flag in ("out", "cnf", "lrat"):
        if (name := getattr(arguments, flag)) == "-":
            raise InputError(f"--{flag} needs a file; for standard output, use --json")
        if name and (owner := taken.setdefault(Path(name).resolve(), f"--{flag}")) != f"--{flag}":
            raise InputError(f"--{flag} would overwrite {name}, which is {owner}")
