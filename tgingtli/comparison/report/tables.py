"""A suite's scores as tables, and those as text, Markdown and LaTeX."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from textwrap import fill, indent

from tgingtli.comparison.instances import printable
from tgingtli.comparison.outcome import Comparison
from tgingtli.comparison.scores import VIRTUAL_BEST, Scores
from tgingtli.comparison.statistics import ENOUGH
from tgingtli.files import Json
from tgingtli.solving.result import Status

_STANDING = {"par2": "PAR-2 s", "standing": "standing", "par2_interval": "95% interval"}
_STANDING |= {"certified": "certified"}
_IF_ANY = (
    *((str(status),) * 3 for status in Status if status is not Status.CERTIFIED),
    ("uncertified", "par2_with_uncertified", "with uncertified"),
    ("stale", "stale", "stale"),
    ("proofs_logged", "proofs_logged", "with a proof"),
)
"""A count, and the column of the standings that is shown if it is not 0 for everyone."""
_FEW = ("par2_few", "evidence_par2_few")
_EVIDENCE = {
    "refuted": "refuted",
    "proved": "proved itself",
    "evidence_par2": "PAR-2 s",
    "evidence_par2_interval": "95% interval",
    "evidence_check_seconds": "check s",
    "borrowed_from": "the rest from",
}
_SPREAD = {
    "solved_min": "least solved",
    "solved_max": "most solved",
    "par2_min": "least PAR-2 s",
    "par2_max": "most PAR-2 s",
    "par2_deviation": "deviation s",
}
_COSTS = {
    "seconds": "wall s",
    "cpu_seconds": "CPU s",
    "encode_seconds": "encode s",
    "solve_seconds": "solve s",
    "check_seconds": "check s",
    "peak_mb": "peak MB",
    "variables": "variables",
    "constraints": "constraints",
    "fastest": "fastest",
}

NOTES = (
    "A scored run is the same work for every solver: encoding and search, in wall time. Only a "
    "certified run is solved. An uncertified answer has no evidence either way, and an unknown "
    "run met a limit.",
    "PAR-2 is the mean time, with twice the limit for each run not solved. Its interval is a "
    f"bootstrap over the instances. A * marks one from fewer than {ENOUGH} instances, which may "
    "all have missed a rare time-out. A solver is behind if a paired permutation test over the "
    "instances shows it more than 5% slower than the best (p < 0.05, which takes at least six "
    "instances). Otherwise it is not separated from the best, however much slower it seems, and "
    "the race has no winner. "
    "The virtual best takes the fastest certified run for each instance and seed; 'fastest' "
    "counts whose it was.",
    "Evidence for unsat is made in a run of its own, with five times the limit, and has its own "
    "PAR-2, over all the refuted instances. Where a solver gives none, another's certifies it.",
    "The cost of an answer is taken over the runs that gave one, so a solver that finishes only "
    "the easy instances looks cheap there.",
)


@dataclass(frozen=True)
class Table:
    """The first column names the row."""

    title: str
    headers: list[str]
    rows: list[list[str]]


def number(value: float | None) -> str:
    """Three significant digits, and never an exponent."""
    if value is None:
        return "-"
    if isinstance(value, int) or value >= 100 or not value:
        return f"{value:,.0f}"
    return f"{value:.{1 + sum(value < bound for bound in (10, 1, 0.1, 0.01))}f}"


def few(row: Json, key: str) -> str:
    """The mark of an interval that comes from too few instances."""
    return "*" if row.get(f"{key.removesuffix('_interval')}_few") else ""


def _cell(row: Json, key: str) -> str:
    if key.endswith("_interval"):
        ends = [row.get(key.replace("interval", end)) for end in ("low", "high")]
        return "-" if None in ends else "-".join(map(number, ends)) + few(row, key)
    value = row.get(key)
    return printable(value) or "-" if isinstance(value, str) else number(value)


def _table(title: str, columns: dict[str, str], rows: list[Json]) -> Table:
    cells = [[_cell(row, key) for key in ("entrant", *columns)] for row in rows]
    return Table(title, ["solver", *columns.values()], cells)


def standings(scores: Scores) -> Table:
    sizes = [(len(scores.instances), "instance"), (len(scores.seeds), "seed")]
    size = ", ".join(f"{count:,} {word}{'s' * (count > 1)}" for count, word in sizes)
    *entrants, best = scores.rows
    columns = dict(_STANDING)
    for count, key, header in _IF_ANY:
        if any(row[count] for row in entrants):
            columns[key] = header
    rows = [{**row, "standing": "not separated" if row["level"] else "behind"} for row in entrants]
    if scores.winner:
        rows[0]["standing"] = "best"
    rows.append({**best, "certified": best["solved"]})
    return _table(f"{scores.label}: {size}, limit {scores.timeout:g} s", columns, rows)


def evidence(scores: Scores) -> Table:
    title = f"{scores.label}: evidence for unsat, on {len(scores.refuted):,} of the instances"
    rows = sorted(scores.rows[:-1], key=lambda row: row.get("evidence_par2", math.inf))
    return _table(title, _EVIDENCE, rows)


def suite_tables(scores: Scores) -> Iterator[Table]:
    yield standings(scores)
    if scores.refuted:
        yield evidence(scores)
    if len(scores.seeds) > 1:
        yield _table(f"{scores.label}: the spread over seeds", _SPREAD, scores.rows)
    title = f"{scores.label}: the cost of an answer (mean times, greatest memory, median sizes)"
    yield _table(title, _COSTS, scores.rows[:-1])


def overview(comparison: Comparison) -> Table:
    """Every entrant's PAR-2 in every suite, and who wins each."""
    suites = comparison.suites
    par2 = [{row["entrant"]: number(row["par2"]) for row in scores.rows} for scores in suites]
    entrants = dict.fromkeys(entrant for scores in suites for entrant in scores.entrants)
    rows = [[name, *(of.get(name, "-") for of in par2)] for name in (*entrants, VIRTUAL_BEST)]
    rows.append(
        ["winner", *("not separated" if s.leaders[1:] else s.winner or "-" for s in suites)]
    )
    title = "PAR-2 in seconds, by suite (lower is better)"
    return Table(title, ["solver", *(scores.label for scores in suites)], rows)


def outcome(scores: Scores) -> str:
    """Who won a suite, in a sentence or two."""
    best, *others = scores.rows[:-1]
    name, score = printable(best["entrant"]), f"{number(best['par2'])} s"
    rivals = [row for row in others if row["level"]]
    if not scores.winner:
        return "No winner: each solver gave a wrong answer, or solved nothing."
    if not others:
        return f"{name} ran alone, and its PAR-2 is {score}."
    listed = ", ".join(
        f"{printable(row['entrant'])} ({number(row['par2'] / max(best['par2'], 1e-6))}x)"
        for row in rivals or others[:1]
    )
    if rivals:
        return f"No winner. {name} has the best PAR-2, {score}, but is not separated from {listed}."
    return f"{name} wins, with a PAR-2 of {score}. Next is {listed}."


def _tabulate(table: Table, style: str) -> str:
    from tabulate import tabulate

    align = ["left", *["right"] * (len(table.rows[0]) - 1)]
    return tabulate(table.rows, table.headers, style, disable_numparse=True, colalign=align)


def _all_tables(comparison: Comparison) -> list[Table]:
    tables = [table for scores in comparison.suites for table in suite_tables(scores)]
    return [overview(comparison), *tables] if len(comparison.suites) > 1 else tables


def _text_table(table: Table) -> str:
    """The headings go in as a row, which tabulate does not pad: that keeps to 100 columns."""
    heading, *rows = _tabulate(Table("", [], [table.headers, *table.rows]), "plain").splitlines()
    return "\n".join([table.title, heading, "-" * len(heading), *rows])


def as_text(comparison: Comparison) -> str:
    winners = [f"{scores.label}: {outcome(scores)}" for scores in comparison.suites]
    wrap = partial(fill, width=100, subsequent_indent="  ", break_on_hyphens=False)
    tables = list(map(_text_table, _all_tables(comparison)))
    mark = f"* From fewer than {ENOUGH} instances, which may all have missed a rare time-out."
    marked = any(row.get(key) for s in comparison.suites for row in s.rows for key in _FEW)
    parts = ["\n".join(map(wrap, winners)), *tables, mark * marked, comparison.caveat]
    return "\n\n".join(filter(None, [*parts, comparison.headline])) + "\n"


def _escape(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&~$]", r"\\\g<0>", text)


def markdown_table(table: Table) -> str:
    rows = [list(map(_escape, row)) for row in table.rows]
    return f"**{table.title}**\n\n{_tabulate(Table('', table.headers, rows), 'pipe')}"


def as_markdown(comparison: Comparison) -> str:
    winners = "\n".join(f"- **{s.label}**: {_escape(outcome(s))}" for s in comparison.suites)
    tables = map(markdown_table, _all_tables(comparison))
    parts = [winners, comparison.headline, comparison.caveat, *tables]
    return "\n\n".join(filter(None, [*parts, *NOTES])) + "\n"


def as_latex(comparison: Comparison) -> str:
    parts = [indent(f"Needs the package booktabs.\n{comparison.headline}\n{NOTES[1]}", "% ")]
    for table in _all_tables(comparison):
        # After \\ or a rule, LaTeX would take a leading [ or * for an argument.
        body = re.sub(r"^ (?=[\[*])", " {}", _tabulate(table, "latex_booktabs"), flags=re.M)
        parts.append(
            "\\begin{table}\n\\centering\\scriptsize\\setlength{\\tabcolsep}{3pt}\n"
            f"\\caption{{{table.title}}}\n{body}\n\\end{{table}}"
        )
    return "\n\n".join(parts) + "\n"
