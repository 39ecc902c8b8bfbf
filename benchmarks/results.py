"""Races the back ends, and rewrites the figures and plots of docs/results.md."""

import argparse
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from tgingtli.backends import SOLVERS
from tgingtli.comparison.compare import compare
from tgingtli.comparison.outcome import Comparison
from tgingtli.comparison.report.tables import markdown_table, number, suite_tables
from tgingtli.comparison.scores import Scores
from tgingtli.comparison.suites import SUITES
from tgingtli.files import write_text

ROOT = Path(__file__).parents[1]
OUT = "build/results"
SAMPLE, TIMEOUT = 108, 2
LEVEL = 1.2
"""With one seed, scores closer than this are not told apart."""
SCATTERED = ("colors", "3dsat")
"""The suites whose scatter plots are shown too."""


def _leaders(scores: Scores, among: tuple[str, ...]) -> str:
    """Who is best, with all that are level with it, and how far behind the next one is."""
    ranked = [row for row in scores.rows if row["entrant"] in among]
    best = ranked[0]["par2"]
    level = [row["entrant"] for row in ranked if row["par2"] < LEVEL * best]
    names = ", ".join(f"**{name}**" for name in level) + " (level)" * (len(level) > 1)
    behind = [f"{row['entrant']} at {number(row['par2'] / best)}x" for row in ranked[len(level) :]]
    return "; then ".join([names, *behind[:1]])


def _figures(comparison: Comparison) -> Iterator[str]:
    rows = [
        f"| [{s.suite}](#{s.suite}) | {_leaders(s, tuple(s.entrants))} | {_leaders(s, SOLVERS)} |"
        for s in comparison.suites
    ]
    yield "\n".join(["| suite | winner | of the four general solvers |", "|:--|:--|:--|", *rows])
    yield (
        f"A factor is a ratio of PAR-2 scores. Solvers within {LEVEL - 1:.0%} of the best are "
        "called level."
    )
    settings = comparison.settings
    solvers = ", ".join(solver["version"] for solver in settings["solvers"])
    yield "## The run"
    yield f"    {settings['command']}"
    yield (
        f"{'; '.join(settings['hardware'])}, with {settings['workers']} workers.\n"
        f"Python {settings['versions']['python']}, {solvers}."
    )
    yield from filter(None, [comparison.headline, comparison.caveat])
    for scores in comparison.suites:
        description = SUITES[scores.suite][0]
        yield f"## {scores.suite}"
        yield f"{description[0].upper()}{description[1:]}."
        yield markdown_table(next(suite_tables(scores)))
        for name in _plots(scores):
            yield f"![{name.replace('-', ' plot: ', 1)}](pictures/{name}.svg)"


def _plots(scores: Scores) -> list[str]:
    kinds = ("cactus", "scatter") if scores.suite in SCATTERED else ("cactus",)
    return [f"{kind}-{scores.suite}" for kind in kinds]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", type=int, default=SAMPLE, help="instances of each suite")
    sample = parser.parse_args().sample
    options = f"--sample {sample} --timeout {TIMEOUT} --fresh --out {OUT}"
    command = f"tgingtli compare {' '.join(SUITES)} {options}"
    comparison = compare(
        list(SUITES), ROOT / OUT, sample=sample, timeout=TIMEOUT, fresh=True, command=command
    )
    if comparison.disputed or comparison.counts["error"]:
        sys.exit(f"{comparison.headline}\nNothing was rewritten: see {OUT}/report.html.")
    for scores in comparison.suites:
        for name in _plots(scores):
            plot = (ROOT / OUT / f"{name}.svg").read_text("utf-8")
            write_text(ROOT / "docs/pictures" / f"{name}.svg", plot)
    page = ROOT / "docs/results.md"
    before, _, after = re.split(
        r"(?s)(<!-- figures.*<!-- end of figures -->)", page.read_text("utf-8")
    )
    figures = ["<!-- figures, written by make results -->", *_figures(comparison)]
    write_text(page, before + "\n\n".join([*figures, "<!-- end of figures -->"]) + after)
    print(comparison.headline, comparison.caveat or "", f"Rewrote {page}.", sep="\n")


if __name__ == "__main__":
    main()
