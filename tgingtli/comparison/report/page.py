"""The page that `compare` writes."""

from collections.abc import Mapping

from tgingtli.comparison.instances import slug
from tgingtli.comparison.outcome import Comparison
from tgingtli.comparison.report import tables
from tgingtli.comparison.suites import SUITES
from tgingtli.pictures.page import render_page


def compare_page(comparison: Comparison, plots: Mapping[str, Mapping[str, str]]) -> str:
    """`plots` holds SVG text, by suite and kind."""
    return render_page(
        "tgingtli.comparison.report",
        "compare.html",
        comparison=comparison,
        plots=plots,
        descriptions={name: description for name, (description, _) in SUITES.items()},
        suite_tables=tables.suite_tables,
        overview=tables.overview(comparison),
        outcome=tables.outcome,
        standings=tables.standings,
        number=tables.number,
        notes=tables.NOTES,
        slug=slug,
    )
