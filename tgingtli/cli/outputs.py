"""Guards the files that `--out`, `--cnf` and `--lrat` name, before a command starts."""

import argparse
from collections.abc import Mapping
from pathlib import Path

from tgingtli.errors import InputError
from tgingtli.files import write_text
from tgingtli.outputs import identity
from tgingtli.problems.certificate import Certificate

_PICTURES = (".svg", ".svgz", ".png", ".jpg", ".jpeg", ".gif", ".webp", ".pdf")


def guard(
    inputs: list[str | None], outputs: Mapping[str, str | None], *, draws: bool = False
) -> None:
    """No output, by its flag, may be an input or another output, or be named as a picture that
    it is not. Only a command that `draws` takes `--out FILE.svg`."""
    if inputs.count("-") > 1:
        raise InputError("only one file can come from standard input")
    taken = {identity(name): "the input" for name in inputs if name}
    for flag, name in outputs.items():
        if not name or name == "-":
            continue
        if (file := identity(name)) and (owner := taken.setdefault(file, flag)) != flag:
            raise InputError(f"{flag} would overwrite {name}, which is {owner}")
        if Path(name).is_dir():
            raise InputError(f"{flag} needs a file, and {name} is a folder")
        if Path(name).suffix.lower() not in _PICTURES:
            continue
        if not draws or flag != "--out":
            raise InputError(f"{flag} writes text, not a picture, so {name} would not open")
        if not _is_svg(name):
            raise InputError(
                f"--out writes SVG, so {name} would not open; name it {Path(name).stem}.svg"
            )


def guard_files(arguments: argparse.Namespace, *inputs: str | None, draws: bool = False) -> None:
    """For a command that prints its answer, so that no other output can be "-"."""
    outputs = {f"--{flag}": getattr(arguments, flag, None) for flag in ("out", "cnf", "lrat")}
    for flag, name in outputs.items():
        if name == "-":
            raise InputError(f"{flag} needs a file; for standard output, use --json")
    guard(list(inputs), outputs, draws=draws)


def save_or_draw(certificate: Certificate, name: str) -> None:
    if _is_svg(name):
        from tgingtli.api import render

        write_text(name, render(certificate))
    else:
        certificate.save(name)


def _is_svg(name: str) -> bool:
    return name.lower().endswith(".svg")
