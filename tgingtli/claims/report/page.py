"""The page that `audit` writes. It holds no times, so the same audit gives the same page."""

from collections import Counter
from pathlib import PurePosixPath

from tgingtli.backends import package_version
from tgingtli.claims.catalog import CLAIMS
from tgingtli.claims.entry import Entry
from tgingtli.claims.ledger import Ledger, assurance
from tgingtli.claims.notation import as_html
from tgingtli.claims.report.boards import minimal_groups, obstruction_groups
from tgingtli.files import format_json
from tgingtli.pictures.page import render_page
from tgingtli.pictures.svg import CELL, PALETTE, board_svg
from tgingtli.solving.decision import Decision

_MOST_LINKS = 6
_MOST_DISPUTES = 5


def audit_report(audit: Ledger) -> str:
    """One HTML file that needs no other. Its links lead to what `Audit.save` writes beside it."""
    entries = {claim.id: entry for claim, entry in audit.entries.items()}
    minimal = minimal_groups(entries["4.7"]) if "4.7" in entries else []
    return render_page(
        "tgingtli.claims.report",
        "audit.html",
        audit=audit,
        theorem=CLAIMS["4.6"] if audit.ok and "4.6" in entries else None,
        claims=CLAIMS,
        omitted=[c for c in CLAIMS.values() if c.in_paper and c not in audit.examined],
        anchors={finding: f"finding-{k}" for k, finding in enumerate(audit.findings, 1)},
        assurance=assurance,
        as_html=as_html,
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
    board = decision.problem.description().board
    return board_svg(board) if board else ""


def _links(entry: Entry) -> dict[str, int]:
    """A claim's certificates, and how many each link leads to: a crowded folder is one link."""
    folders = {path: f"{PurePosixPath(path).parent}/" for path in entry.certificates}
    sizes = Counter(folders.values())
    return Counter(path if sizes[at] <= _MOST_LINKS else at for path, at in folders.items())


def _solvers(audit: Ledger) -> dict[str, str]:
    """The versions of the solvers that the certificates credit."""
    credits = (certificate.fields.get("solver") for certificate in audit.certificates.values())
    return dict(sorted((credit["name"], credit["version"]) for credit in credits if credit))
