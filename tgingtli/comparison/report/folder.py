"""A comparison in each format, and the files of its folder."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import product
from pathlib import Path

from tgingtli.comparison.outcome import Comparison
from tgingtli.comparison.report import tables
from tgingtli.comparison.report.page import compare_page
from tgingtli.comparison.report.plots import KINDS, suite_plots
from tgingtli.comparison.suites import SUITES
from tgingtli.files import Json, format_json
from tgingtli.outputs import OutputFolder
from tgingtli.problems import kinds


def _csv(rows: Iterable[Json], columns: Sequence[str]) -> str:
    def cell(value: object) -> object:
        formula = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
        return f"'{value}" if formula else value  # a spreadsheet would evaluate it

    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows([cell(row.get(column)) for column in columns] for row in rows)
    return text.getvalue()


def scores_csv(comparison: Comparison) -> str:
    rows = [{"suite": scores.suite, **row} for scores in comparison.suites for row in scores.rows]
    return _csv(rows, list(dict.fromkeys(key for row in rows for key in row)))


def runs_csv(comparison: Comparison) -> str:
    return _csv((run.to_json() for run in comparison.runs), list(comparison.runs[0].to_json()))


def as_json(comparison: Comparison) -> str:
    """`comparison.to_json()`, with one run a line."""
    text = io.StringIO()
    text.write(format_json(comparison.overview()).removesuffix("\n}") + ',\n "runs": [')
    for count, run in enumerate(comparison.runs):
        text.write(f"{',' if count else ''}\n  {json.dumps(run.to_json())}")
    text.write("\n ]\n}\n")
    return text.getvalue()


FORMATS: dict[str, tuple[str, Callable[[Comparison], str]]] = {
    "text": ("summary.txt", tables.as_text),
    "markdown": ("summary.md", tables.as_markdown),
    "latex": ("summary.tex", tables.as_latex),
    "csv": ("summary.csv", scores_csv),
    "json": ("compare.report.json", as_json),
}
_FILES = (*FORMATS.values(), ("runs.csv", runs_csv))
_SUITES = [*SUITES, *(kind.plural for kind in kinds.KINDS.values())]
_PLOTS = {f"{k}-{s}.svg": (s, k) for s, k in product(_SUITES, KINDS)}
PATTERNS = (
    *(*dict(_FILES), *_PLOTS, "report.html"),
    *("certificates/*/**/*.json", "rejected/*/**/*.rejected", "disputes/*/[!.]*"),
)
"""All that `compare` may replace or remove."""


def remove_drafts(folder: Path) -> None:
    """Those that `write_text` leaves if the process is killed in the middle of it."""
    for place in ("", "certificates/**/", "rejected/**/", "disputes/**/"):
        for draft in folder.glob(f"{place}.{'?' * 32}.part"):
            draft.unlink()


def write_folder(comparison: Comparison, folder: OutputFolder) -> None:
    def write(name: str, text: str) -> None:
        # A byte that was no text, in a solver's name or its last words, cannot be written as it is.
        folder.write(name, re.sub("[\ud800-\udfff]", "\N{REPLACEMENT CHARACTER}", text))

    for name, render in _FILES:
        write(name, render(comparison))
    field = list(dict.fromkeys(run.entrant for run in comparison.runs))
    plots = {scores.suite: suite_plots(scores, field) for scores in comparison.suites}
    for name, (suite, kind) in _PLOTS.items():
        if svg := plots.get(suite, {}).get(kind):
            write(name, svg)
        else:  # an earlier command's would pass for this one's
            (folder.path / name).unlink(missing_ok=True)
    write("report.html", compare_page(comparison, plots))
