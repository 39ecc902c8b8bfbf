"""Write the boards, scenarios and formulas that the manual's commands use into a folder."""

import argparse
from pathlib import Path

from tgingtli import checkers
from tgingtli.errors import InputError
from tgingtli.files import write_text
from tgingtli.outputs import OutputFolder

EXAMPLES = """  tgingtli examples --out examples
  tgingtli solve examples/solvable.txt"""

_SUFFIXES = (".txt", ".toml", ".cnf", ".qdimacs", ".py")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", default="examples", metavar="DIR", help="(default: examples)")


def run(arguments: argparse.Namespace) -> int:
    home = Path(checkers.__file__).resolve().parent.with_name("examples")  # in a clone too
    texts = {
        path.relative_to(home).as_posix(): path.read_text("utf-8")
        for pattern in ("*", "*/*")
        for path in sorted(home.glob(pattern))
        if path.suffix in _SUFFIXES
    }
    if not texts:
        raise InputError(f"this installation lacks its examples, which belong in {home}")
    missing = [name for name, text in texts.items() if not _holds(Path(arguments.out, name), text)]
    folder = OutputFolder(arguments.out, missing)
    for name in missing:
        write_text(folder.path / name, texts[name])
    print(f"{arguments.out} holds the {len(texts)} example files")
    return 0


def _holds(path: Path, text: str) -> bool:
    return path.is_file() and path.read_bytes() == text.encode()
