"""The verified checker on the largest proofs. This group runs only when it is named."""

import tempfile
from collections.abc import Iterator

from benchmarks import formal
from benchmarks.families import any_copy, parity
from benchmarks.ratio import Ratio


def measure() -> Iterator[Ratio]:
    if not formal.has_lean():
        return
    with tempfile.TemporaryDirectory() as folder:
        yield from formal.growth(folder, 400)
        yield formal.drat_row(formal.case(folder, "parity", any_copy(parity(30), 200), "DRAT"))
