"""`verify --formal` against `verify`, once the verified checker is built."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.ratio import Ratio, in_turns, run_python
from tgingtli.formal import lean
from tgingtli.formal.lean import NoLean
from tgingtli.progress import notice

FIVE_COLORS = Path("build/five-colors/perfect-5.json")
"""Where `make five-colors` puts it."""

_tgingtli = partial(run_python, "-m", "tgingtli")


def _both(what: str, *paths: Path) -> Ratio:
    size = paths[-1].stat().st_size / 1e6
    plain = partial(_tgingtli, "verify", *paths)
    times = in_turns(partial(_tgingtli, "verify", "--formal", *paths), plain, 2)
    return Ratio(f"`verify --formal` on {what} ({size:.0f} MB), against `verify`", *times, limit=1)


def measure() -> Iterator[Ratio]:
    try:
        lean.program("verify")
    except NoLean as error:
        notice(f"the verified checker is not measured: {error}")
        return
    if not FIVE_COLORS.exists():
        _tgingtli("characterize", "--colors", 5, "--timeout", 600, "--out", FIVE_COLORS.parent)
    yield _both("five colors", FIVE_COLORS)
    with tempfile.TemporaryDirectory() as folder:
        given, clean, proof = (Path(folder, name) for name in ("given.cnf", "f.cnf", "f.lrat"))
        sizes = ("--variables", 270, "--clauses", 1215, "--seed", 1)
        _tgingtli("generate", "random", *sizes, "--out", given)
        _tgingtli("sat", given, "--timeout", 600, "--cnf", clean, "--lrat", proof)
        yield _both("an LRAT proof", clean, proof)
