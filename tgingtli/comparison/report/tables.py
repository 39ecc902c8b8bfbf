"""A suite's scores as tables, and those as text, Markdown and LaTeX."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from textwrap import indent

from tgingtli.comparison.outcome import Comparison
from tgingtli.comparison.scores import VIRTUAL_BEST, Scores
from tgingtli.solving.result import Status

_STANDING = {"runs": "runs", **{str(status): str(status) for status in Status}}
_STANDING |= {"own_evidence": "own evidence", "fastest": "fastest", "par2": "PAR-2 s"}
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
    "proofs_logged": "proofs",
}

NOTES = (
    "A time is wall time for encoding and solving; checking is apart. Only a certified run is "
    "solved: by its own evidence, or by another run's evidence for the same verdict. An "
    "uncertified answer has no evidence either way, and an unknown run met a limit.",
    "PAR-2 is the mean time, with twice the limit for each run not solved. The virtual best "
    "takes the fastest certified run for each instance and seed; 'fastest' counts whose it was.",
    "The cost of an answer is taken over the runs that gave one, so a solver that finishes only "
    "the easy instances looks cheap there.",
    "CaDiCaL logs a proof on every formula, and on a board's direct encoding, whatever the "
    "answer. Logging and trimming are part of its solving time; 'proofs' counts the refutations.",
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


def _table(title: str, columns: dict[str, str], rows: list[dict[str, float]]) -> Table:
    cells = [[str(row["entrant"]), *(number(row.get(key)) for key in columns)] for row in rows]
    return Table(title, ["solver", *columns.values()], cells)


def suite_tables(scores: Scores) -> Iterator[Table]:
    """The standings come first."""
    sizes = [(len(scores.instances), "instance"), (len(scores.seeds), "seed")]
    size = ", ".join(f"{count:,} {word}{'s' * (count > 1)}" for count, word in sizes)
    *entrants, best = scores.rows
    columns = dict(_STANDING)
    if any(row["uncertified"] for row in entrants):
        columns["par2_with_uncertified"] = "with uncertified"
    standings = [*entrants, {**best, "certified": best["solved"]}]
    yield _table(f"{scores.suite}: {size}, limit {scores.timeout:g} s", columns, standings)
    if len(scores.seeds) > 1:
        yield _table(f"{scores.suite}: the spread over seeds", _SPREAD, scores.rows)
    title = f"{scores.suite}: the cost of an answer (mean times, greatest memory, median sizes)"
    yield _table(title, _COSTS, entrants)


def overview(comparison: Comparison) -> Table:
    """Every entrant's PAR-2 in every suite, and who wins each."""
    suites = comparison.suites
    par2 = [{row["entrant"]: row["par2"] for row in scores.rows} for scores in suites]
    entrants = dict.fromkeys(entrant for scores in suites for entrant in scores.entrants)
    rows = [[name, *(number(of.get(name)) for of in par2)] for name in (*entrants, VIRTUAL_BEST)]
    rows.append(["winner", *(scores.winner or "-" for scores in suites)])
    title = "PAR-2 in seconds, by suite (lower is better)"
    return Table(title, ["solver", *(scores.suite for scores in suites)], rows)


def _tabulate(table: Table, style: str) -> str:
    from tabulate import tabulate

    align = ["left", *["right"] * (len(table.rows[0]) - 1)]
    return tabulate(table.rows, table.headers, style, disable_numparse=True, colalign=align)


def _all_tables(comparison: Comparison) -> list[Table]:
    tables = [table for scores in comparison.suites for table in suite_tables(scores)]
    return [*tables, overview(comparison)] if len(comparison.suites) > 1 else tables


def _text_table(table: Table) -> str:
    """The headings go in as a row, which tabulate does not pad: that keeps to 100 columns."""
    heading, *rows = _tabulate(Table("", [], [table.headers, *table.rows]), "plain").splitlines()
    return "\n".join([table.title, heading, "-" * len(heading), *rows])


def as_text(comparison: Comparison) -> str:
    parts = map(_text_table, _all_tables(comparison))
    return "\n\n".join(filter(None, [*parts, comparison.caveat, comparison.headline])) + "\n"


def markdown_table(table: Table) -> str:
    def escape(text: str) -> str:
        return re.sub(r"[\\`*_\[\]<>|&~$]", r"\\\g<0>", text)

    rows = [list(map(escape, row)) for row in table.rows]
    return f"**{table.title}**\n\n{_tabulate(Table('', table.headers, rows), 'pipe')}"


def as_markdown(comparison: Comparison) -> str:
    parts = [comparison.headline, comparison.caveat, *map(markdown_table, _all_tables(comparison))]
    return "\n\n".join(filter(None, [*parts, *NOTES])) + "\n"


def as_latex(comparison: Comparison) -> str:
    parts = [indent(f"Needs the package booktabs.\n{comparison.headline}", "% ")]
    for table in _all_tables(comparison):
        # After \\ or a rule, LaTeX would take a leading [ or * for an argument.
        body = re.sub(r"^ (?=[\[*])", " {}", _tabulate(table, "latex_booktabs"), flags=re.M)
        parts.append(
            "\\begin{table}\n\\centering\\scriptsize\\setlength{\\tabcolsep}{3pt}\n"
            f"\\caption{{{table.title}}}\n{body}\n\\end{{table}}"
        )
    return "\n\n".join(parts) + "\n"
