"""`python -m benchmarks [MODULE]...` prints a Markdown table."""

import pkgutil
import sys
from importlib import import_module
from pathlib import Path

from tabulate import tabulate

found = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])]
rows = []
for name in sys.argv[1:] or [name for name in found if name not in ("__main__", "ratio")]:
    for ratio in import_module(f"benchmarks.{name}").measure():
        value = ratio.measured / ratio.reference
        sides = [f"{side:,.4g} {ratio.unit}" for side in (ratio.measured, ratio.reference)]
        verdict = "met" if value <= ratio.limit else "MISSED"
        rows.append([ratio.what, *sides, f"{value:.3g}", f"{ratio.limit:.3g}", verdict])
        print(*rows[-1], sep=" | ", file=sys.stderr, flush=True)
headers = ["what, against what", "measured", "reference", "ratio", "at most", "target"]
print(tabulate(rows, headers, tablefmt="github", disable_numparse=True))
