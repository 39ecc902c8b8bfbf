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
        for copies, form in ((20, "text LRAT"), (50, "binary LRAT")):
            formula = any_copy(parity(30), copies)
            yield from formal.lrat_rows(formal.case(folder, "parity", formula, form))
        yield formal.drat_row(formal.case(folder, "parity", formula, "DRAT"))
