"""The page that `audit` writes. It holds no times, so the same audit gives the same page."""

from collections import Counter
from pathlib import PurePosixPath

from tgingtli.backends import package_version
from tgingtli.claims.entry import Entry, Standing
from tgingtli.claims.ledger import CLAIMS, Audit
from tgingtli.claims.report.boards import minimal_groups, obstruction_groups
from tgingtli.files import format_json
from tgingtli.pictures.page import render_page
from tgingtli.pictures.palette import PALETTE
from tgingtli.pictures.svg import CELL, board_svg
from tgingtli.problems.layout import LayoutProblem
from tgingtli.solving.decision import Decision

MEANINGS = {
    Standing.PROVED: "for all sizes, given what is listed as trusted",
    Standing.TESTED: "up to the stated size only",
    Standing.REPAIRED: "it holds after the stated repair",
    Standing.REFUTED: "a counterexample was found",
    Standing.NOT_EXAMINED: "the audit says nothing about it",
    Standing.UNDECIDED: "a limit or a crash came first, so nothing is shown either way",
    Standing.FAILED: "a check failed or solvers disagreed, so nothing is shown either way",
}

_MOST_LINKS = 6
_MOST_DISPUTES = 5


def audit_report(audit: Audit) -> str:
    """One HTML file that needs no other. Its links lead to what `Audit.save` writes beside it."""
    entries = {claim.id: entry for claim, entry in audit.entries.items()}
    standings = {entry.standing for entry in entries.values()}
    minimal = minimal_groups(entries["4.7"]) if "4.7" in entries else []
    return render_page(
        "tgingtli.claims.report",
        "audit.html",
        audit=audit,
        theorem_proved=audit.ok and "4.6" in entries and entries["4.6"].standing is Standing.PROVED,
        refuted=Standing.REFUTED in standings,
        meanings={standing: MEANINGS[standing] for standing in Standing if standing in standings},
        omitted=[claim for claim in CLAIMS if claim.in_paper and claim not in audit.entries],
        findings=[(c, entry.findings) for c, entry in audit.entries.items() if entry.findings],
        disputes=[(_picture(one), one.results) for one in audit.disputes[:_MOST_DISPUTES]],
        minimal=minimal,
        layouts={s: sum(g.layouts[s] for g in minimal) for group in minimal for s in group.layouts},
        obstructions=obstruction_groups(entries["4.6"]) if "4.6" in entries else [],
        solvers=_solvers(audit),
        version=package_version("tgingtli"),
        cell=CELL,
        palette=PALETTE,
        links=_links,
        format_json=format_json,
    )


def _picture(decision: Decision) -> str:
    return board_svg(decision.problem.board) if isinstance(decision.problem, LayoutProblem) else ""


def _links(entry: Entry) -> dict[str, int]:
    """A claim's certificates, and how many each link leads to: a crowded folder is one link."""
    folders = {path: f"{PurePosixPath(path).parent}/" for path in entry.certificates}
    sizes = Counter(folders.values())
    return Counter(path if sizes[at] <= _MOST_LINKS else at for path, at in folders.items())


def _solvers(audit: Audit) -> dict[str, str]:
    """The versions of the solvers that the certificates credit."""
    credits = (certificate.fields.get("solver") for certificate in audit.certificates.values())
    return dict(sorted((credit["name"], credit["version"]) for credit in credits if credit))
