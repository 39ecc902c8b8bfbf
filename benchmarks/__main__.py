"""`python -m benchmarks [GROUP]...` prints a Markdown table of the targets."""

import argparse
import os
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from tabulate import tabulate

from benchmarks.ratio import Ratio, measure_group

GROUPS = ("boards", "placed", "formulas", "game", "gadgets", "runner", "scaling", "formal")
ON_REQUEST = ("gigabyte",)
HEADERS = ("what, against what", "measured", "reference", "ratio", "at most", "target")


def _measure(group: str) -> list[Ratio]:
    """In a new interpreter, so that no other group's memory counts toward this one's."""
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(measure_group, group).result()


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=", ".join(GROUPS + ON_REQUEST))
    groups = parser.parse_args().groups or GROUPS
    if unknown := set(groups) - {*GROUPS, *ON_REQUEST}:
        parser.error(f"no group {min(unknown)!r}: choose from {', '.join(GROUPS + ON_REQUEST)}")
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installation keeps its compiled modules
    rows = []
    for group in groups:
        for ratio in _measure(group):
            value = ratio.measured / ratio.reference
            sides = [f"{side:,.4g} {ratio.unit}" for side in (ratio.measured, ratio.reference)]
            verdict = "met" if value <= ratio.limit else "MISSED"
            rows.append([ratio.what, *sides, f"{value:.3g}", f"{ratio.limit:.3g}", verdict])
            print(*rows[-1], sep=" | ", file=sys.stderr, flush=True)
    print(tabulate(rows, HEADERS, tablefmt="github", disable_numparse=True))


if __name__ == "__main__":
    main()
