"""Races the back ends for a fixed time, and writes docs/results.md and its plots from the runs."""

import argparse
import json
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from random import Random

from tgingtli.comparison.instances import Instance, find_instances
from tgingtli.comparison.outcome import Comparison
from tgingtli.comparison.race import Race
from tgingtli.comparison.report import tables
from tgingtli.comparison.report.folder import PATTERNS, write_folder
from tgingtli.comparison.report.plots import KINDS
from tgingtli.comparison.runs import run_race
from tgingtli.comparison.scores import Scores
from tgingtli.comparison.suites import SUITES
from tgingtli.files import Json, write_text
from tgingtli.outputs import OutputFolder
from tgingtli.running.cores import cores
from tgingtli.running.session import open_runner
from tgingtli.running.task import Limits
from tgingtli.running.versions import code_digest

ROOT = Path(__file__).parents[1]
OUT = "build/results"
RACE = Race(("all", "kissat", "minisat"), seeds=range(3), limits=Limits(10))
MINUTES = 16
"""No instance is begun after this, which leaves time within twenty to finish the last."""
LEAST, MOST = 8, 24
"""Instances of a suite. The paired test can do little with fewer."""
FIRST = {"sizes": 10, "colors": 18, "3dsat": 18, "parity": 10}
"""Only so many of a suite's smallest instances: the others would spend its time on time-outs."""
OURS = "matroid"
PLOT = "cactus"


def draw(pools: Mapping[str, Sequence[Instance]], seconds: float, log: Path) -> Iterator[Instance]:
    """Instances in a fixed random order, the first few from the suites in turn, and then from the
    one that has had least time. `log` keeps their costs, so a resumed race draws the same ones."""
    costs = json.loads(log.read_text()) if log.exists() else {}
    left = {s: Random(s).sample(pool, min(len(pool), MOST)) for s, pool in pools.items()}
    spent, drawn = dict.fromkeys(pools, 0.0), dict.fromkeys(pools, 0)
    while any(left.values()) and sum(spent.values()) < seconds:
        suite = min(filter(left.get, left), key=lambda s: (min(drawn[s], LEAST), spent[s]))
        drawn[suite] += 1
        instance, started = left[suite].pop(), time.monotonic()
        print(f"{sum(spent.values()):4.0f} s: {instance.name}", file=sys.stderr)
        yield instance
        spent[suite] += costs.setdefault(instance.name, time.monotonic() - started)
        write_text(log, json.dumps(costs))


def _leaders(scores: Scores) -> str:
    """Who is best, who is not separated from it, and how far behind the next one is."""
    best, *rivals = scores.leaders or ["none"]
    names = f"{best}, not separated from {', '.join(rivals)}" if rivals else f"**{best}**"
    behind = [
        f"{row['entrant']} at {tables.number(row['par2'] / scores.rows[0]['par2'])}x "
        f"(p = {row['p_value']:.2g})"
        for row in scores.rows[:-1]
        if not row["level"]
    ]
    return "; then ".join([names, *behind[:1]])


def _winners(comparison: Comparison) -> str:
    rows = [f"| suite | instances | best PAR-2 | without `{OURS}` |", "|:--|--:|:--|:--|"]
    for scores in comparison.suites:
        general = [run for run in scores.runs if run.entrant != OURS]
        rivals = _leaders(Scores(scores.suite, general, scores.timeout))
        others = rivals if len(general) < len(scores.runs) else "the same"
        link = f"[{scores.suite}](#{scores.suite})"
        rows.append(f"| {link} | {len(scores.instances)} | {_leaders(scores)} | {others} |")
    return "\n".join(rows)


def _grid(suites: Sequence[Scores], key: str, stated: Callable[[Scores, Json], str]) -> str:
    """A score of each solver in each suite, with its interval."""
    names = list(dict.fromkeys(name for scores in suites for name in sorted(scores.entrants)))
    rows = [f"| suite | {' | '.join(names)} |", "|:--" + "|--:" * len(names) + "|"]
    for scores in suites:
        cells = dict.fromkeys(names, "")
        for row in (row for row in scores.rows[:-1] if key in row):
            mean, low, high = (tables.number(row[key + end]) for end in ("", "_low", "_high"))
            few = "\\*" if tables.few(row, key) else ""
            cells[row["entrant"]] = f"{mean}<br><sub>{low}-{high}{few}{stated(scores, row)}</sub>"
        rows.append(f"|{scores.suite}|{'|'.join(cells.values())}|")
    return "\n".join(rows)


def _missed(done: int, of: int) -> str:
    return f"<br>{done}/{of}" * (done < of)


def page(comparison: Comparison) -> Iterator[str]:
    settings, suites = comparison.settings, comparison.suites
    yield "# Which solver wins where"
    yield (
        "`make results` writes this page from its runs, by the [method of `compare`](compare.md).\n"
        f"`{OURS}` is this project's own algorithm for boards. "
        "A factor is a ratio of PAR-2 scores.\n"
        "A name in bold is a winner: the paired test separates it from every other solver."
    )
    yield _winners(comparison)
    yield from filter(None, [comparison.headline, comparison.caveat])
    yield "## Search"
    yield (
        "PAR-2 in seconds, over its 95% interval and, unless that is all, the runs solved. "
        "A \\* marks an interval from too few instances to rule out a rare time-out."
    )
    yield _grid(suites, "par2", lambda scores, row: _missed(row["solved"], len(scores.trials)))
    yield '## Evidence for "no"'
    yield (
        "The same for each solver's own evidence, on the refuted instances. "
        "Where a cell is empty, another solver's certifies the answer."
    )
    refuting = [scores for scores in suites if scores.refuted]
    yield _grid(refuting, "evidence_par2", lambda s, row: _missed(row["proved"], len(s.refuted)))
    yield "## The race"
    solvers = ", ".join(
        f"`{one['name']}` ({' '.join(filter(None, [one['version'], one['option']]))})"
        for one in settings["solvers"]
    )
    pinned = ", each run on a core of its own" * settings["pinned"]
    yield "\n".join(
        [
            f"- {'; '.join(settings['hardware'])}, with {settings['workers']} workers{pinned}.",
            f"- Python {settings['versions']['python']}; {solvers}.",
            f"- Seeds {', '.join(map(str, settings['seeds']))}; {settings['timeout']:g} s a run.",
            f"- Up to {MOST} instances of each suite are drawn at random, until the suites have "
            f"shared out {settings['minutes']:g} minutes. `{OUT}/report.html` lists every run.",
            "- Each solver is timed with our [encoding](encodings.md) for it, and with building "
            "that in Python. Another encoding can change the order.",
        ]
    )
    for scores in suites:
        description, first = SUITES[scores.suite][0], FIRST.get(scores.suite)
        among = f" Drawn from its {first} smallest instances." if first else ""
        yield f"### {scores.suite}"
        yield f"{description[0].upper()}{description[1:]}.{among}"
        yield f"![{scores.suite}: {PLOT} plot](pictures/{PLOT}-{scores.suite}.svg)"


def _race(minutes: float) -> Comparison:
    pools = {suite: find_instances([suite])[: FIRST.get(suite)] for suite in SUITES}
    out = OutputFolder(ROOT / OUT, PATTERNS)
    with open_runner(folder=out.path) as runner:
        drawn = draw(pools, 60 * minutes, out.path / f".costs-{code_digest()}")
        runs, disputed, undecided = run_race(RACE, map(RACE.heat, drawn), runner, out.path)
        runs.sort(key=lambda run: list(SUITES).index(run.suite))
        setup = {"workers": cores(), "command": "make results", "minutes": minutes}
        comparison = Comparison(RACE, runs, disputed, undecided, setup)
        write_folder(comparison, out)
    return comparison


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=MINUTES, help="to begin instances in")
    comparison = _race(parser.parse_args().minutes)
    if comparison.disputed:
        sys.exit(f"{comparison.headline}\nNothing was rewritten: see {OUT}/report.html.")
    pictures = ROOT / "docs/pictures"
    for old in [plot for kind in KINDS for plot in pictures.glob(f"{kind}-*.svg")]:
        old.unlink()
    for name in (f"{PLOT}-{scores.suite}.svg" for scores in comparison.suites):
        write_text(pictures / name, (ROOT / OUT / name).read_text("utf-8"))
    write_text(ROOT / "docs/results.md", "\n\n".join(page(comparison)) + "\n")
    print(comparison.headline, comparison.caveat or "", "Rewrote docs/results.md.", sep="\n")


if __name__ == "__main__":
    main()
