"""Cactus and scatter plots of a suite's scores, as SVG."""

import io
import math
import re
import warnings
from collections.abc import Sequence
from itertools import cycle, pairwise
from typing import Any

from tgingtli.comparison.scores import VIRTUAL_BEST, Scores

# Okabe and Ito's colors. Each line also has a marker of its own.
_COLORS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#b8860b", "#56b4e9", "#555555")
_MARKERS = "osD^vPX<>"
_STYLE: Any = {
    "svg.fonttype": "none",
    "svg.hashsalt": "tgingtli",
    "text.parse_math": False,
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e6e9ee",
}
_SHORTEST = 1e-4
MAX_PANELS = 8
KINDS = ("scores", "cactus", "scatter")


def suite_plots(scores: Scores, field: Sequence[str] = ()) -> dict[str, str]:
    """By kind. A scatter plot needs two entrants. `field` are those of all the suites, so that
    each has the same look in every plot."""
    import matplotlib.style

    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # the reader's own fonts draw the text
        figures = {"scores": _intervals(scores), "cactus": _cactus(scores, field)}
        if len(scores.entrants) > 1:
            figures["scatter"] = _scatter(scores)
        return {kind: _svg(f, f"{scores.suite}: {kind} plot") for kind, f in figures.items()}


def _figure(width: float, height: float) -> Any:
    from matplotlib.figure import Figure

    return Figure(figsize=(width, height))


def _svg(figure: Any, title: str) -> str:
    text = io.StringIO()
    figure.savefig(
        text, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type"))
    )
    svg = text.getvalue()
    svg = re.sub(r'<g id="[^"]*"', "<g", svg[svg.index("<svg") :])  # several share one page
    return svg.replace("<svg ", f'<svg role="img" aria-label="{title}" ', 1)


def _log(seconds: float) -> float:
    return math.log10(max(seconds, _SHORTEST))


def _decades(scores: Scores, top: float) -> tuple[list[int], list[str]]:
    """Logarithms go on a linear axis, which draws several times faster than a logarithmic one."""
    least = min(scores.times(VIRTUAL_BEST).values(), default=top / 10)
    powers = range(math.floor(_log(least)), math.floor(_log(top)) + 1)
    return list(powers), [f"{10.0**power:g}" for power in powers]


def _short(name: str) -> str:
    return name if len(name) <= 28 else f"{name[:12]}…{name[-15:]}"


def _intervals(scores: Scores) -> Any:
    """Both scores of each entrant, with their confidence intervals."""
    rows = scores.rows[:-1]
    names = 0.25 + 0.075 * max(len(_short(name)) for name in scores.entrants)
    figure = _figure(width := 6.5 + names, height := 1.05 + 0.34 * len(rows))
    margins = {"left": names / width, "bottom": 0.5 / height, "top": 1 - 0.5 / height}
    figure.subplots_adjust(**margins, right=1 - 0.2 / width)
    axes = figure.subplots()
    series = {
        "best, or not separated from it": ("par2", [True], 0.0, "o", _COLORS[0]),
        "behind": ("par2", [False], 0.0, "s", _COLORS[-1]),
        "own evidence for unsat": ("evidence_par2", [True, False], 0.3, "D", _COLORS[1]),
    }
    ends = []
    for label, (key, levels, drop, marker, color) in series.items():
        shown = {k + drop: r for k, r in enumerate(rows) if key in r and r["level"] in levels}
        low, mean, high = (
            [_log(r[key + e]) for r in shown.values()] for e in ("_low", "", "_high")
        )
        ends += [*low, *high]
        if shown:
            axes.hlines(list(shown), low, high, color=color, linewidth=1.4)
            axes.plot(mean, list(shown), marker, color=color, markersize=4.5, label=label)
    powers = range(math.floor(min(ends)), math.floor(max(ends)) + 2)
    axes.set_xticks(powers, [f"{10.0**power:g}" for power in powers])
    axes.set_yticks(range(len(rows)), map(_short, scores.entrants))
    rough = ", from few instances" if rows[0]["par2_few"] else ""
    axes.set(ylim=(len(rows) - 0.4, -0.5), xlabel=f"PAR-2 in seconds, with its 95% interval{rough}")
    axes.set_title(scores.label, loc="left", fontweight="bold", pad=20)
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, frameon=False, borderpad=0)
    return figure


def _cactus(scores: Scores, field: Sequence[str]) -> Any:
    legend = 0.6 + 0.075 * max(len(_short(name)) for name in (*scores.entrants, VIRTUAL_BEST))
    figure = _figure(width := 5.9 + legend, max(3.6, 0.8 + 0.2 * len(scores.entrants)))
    figure.subplots_adjust(left=0.7 / width, right=1 - legend / width, bottom=0.13, top=0.92)
    axes = figure.subplots()
    entered = dict.fromkeys([*field, *scores.entrants])
    looks = dict(zip(entered, zip(cycle(_COLORS), cycle(_MARKERS), strict=False), strict=False))
    names = [*scores.entrants, *[VIRTUAL_BEST] * (len(scores.entrants) > 1)]
    lines = []
    for name in names:
        times = sorted(map(_log, scores.times(name).values()))
        color, marker = looks.get(name, ("black", ""))
        lines += axes.plot(
            range(1, len(times) + 1),
            times,
            color=color,
            marker=marker,
            markersize=4,
            markevery=(max(len(times) - 1, 0) % (step := len(times) // 14 + 1), step),
            linestyle="--" if name == VIRTUAL_BEST else "-",
            linewidth=1 if name == VIRTUAL_BEST else 1.4,
        )
    ticks, labels = _decades(scores, scores.timeout)
    axes.set_yticks(ticks, labels)
    axes.axhline(_log(scores.timeout), color="#888888", linestyle=":", linewidth=1)
    corner = (0.015 * len(scores.trials), _log(scores.timeout) + 0.02)
    axes.text(*corner, f"limit, {scores.timeout:g} s", color="#555555", fontsize=8, va="bottom")
    axes.set(xlim=(0, len(scores.trials) * 1.03), ylim=(ticks[0] - 0.1, _log(scores.timeout) + 0.3))
    axes.xaxis.get_major_locator().set_params(integer=True)
    axes.set(xlabel=f"runs solved, of {len(scores.trials):,}", ylabel="seconds for one run")
    axes.set_title(scores.label, loc="left", fontweight="bold")
    axes.legend(lines, map(_short, names), loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    return figure


def _scatter(scores: Scores) -> Any:
    """Each entrant against the next in the ranking. An unsolved run lies on the gray edge."""
    pairs = list(pairwise(scores.entrants))[:MAX_PANELS]
    columns = min(len(pairs), 4)
    rows = math.ceil(len(pairs) / columns)
    width, height = 2.8 * columns + 0.2, 2.8 * rows + 0.35
    figure = _figure(width, height)
    margins = {"left": 0.7 / width, "right": 1 - 0.1 / width, "bottom": 0.5 / height}
    figure.subplots_adjust(**margins, top=1 - 0.45 / height, wspace=0.36, hspace=0.3)
    ticks, labels = _decades(scores, scores.timeout)
    edge = _log(scores.timeout) + 0.35
    span = (ticks[0] - 0.1, edge + 0.2)
    verdicts = {r.instance: r.result.verdict for r in scores.runs if r.result.evidence_from}
    kinds = {"sat": ("o", _COLORS[0]), "unsat": ("x", _COLORS[1])}
    for panel, pair in enumerate(pairs, 1):
        axes = figure.add_subplot(rows, columns, panel)
        axes.plot(span, span, color="#888888", linewidth=0.8)
        for band in (axes.axhspan, axes.axvspan):
            gray = band(edge - 0.2, edge + 0.2, color="#e6e9ee", zorder=0)
        both = [scores.times(entrant) for entrant in pair]
        marks = []
        for verdict, (marker, color) in kinds.items():
            trials = [trial for trial in scores.trials if verdicts.get(trial[0]) == verdict]
            places = [[_log(times[t]) if t in times else edge for t in trials] for times in both]
            spots = dict.fromkeys((round(x, 2), round(y, 2)) for x, y in zip(*places, strict=True))
            xs, ys = [x for x, _ in spots], [y for _, y in spots]
            marks += axes.plot(xs, ys, marker, color=color, fillstyle="none", markersize=4)
        axes.set_xticks(ticks, labels, fontsize=7)
        axes.set_yticks(ticks, labels, fontsize=7)
        axes.set(
            xlim=span, ylim=span, xlabel=f"{_short(pair[0])}, s", ylabel=f"{_short(pair[1])}, s"
        )
    figure.suptitle(scores.label, x=margins["left"], y=1 - 0.05 / height, ha="left", weight="bold")
    figure.legend(
        [*marks, gray],
        [*kinds, "not solved"],
        loc="lower left",
        bbox_to_anchor=(margins["left"], 1 - 0.45 / height),
        ncols=3,
        frameon=False,
        borderaxespad=0,
        borderpad=0.2,
        columnspacing=1,
        handlelength=1,
        handletextpad=0.4,
    )
    return figure
