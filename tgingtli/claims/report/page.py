"""The page that `audit` writes. It holds no times, so the same audit gives the same page."""

from collections import Counter
from pathlib import PurePosixPath

from tgingtli.backends import package_version
from tgingtli.claims.entry import MEANINGS, Entry
from tgingtli.claims.ledger import CLAIMS, Audit
from tgingtli.claims.report.boards import minimal_groups, obstruction_groups
from tgingtli.files import format_json
from tgingtli.pictures.page import render_page
from tgingtli.pictures.palette import PALETTE
from tgingtli.pictures.svg import CELL, board_svg
from tgingtli.problems.layout import LayoutProblem
from tgingtli.solving.decision import Decision

_MOST_LINKS = 6
_MOST_DISPUTES = 5


def audit_report(audit: Audit) -> str:
    """One HTML file that needs no other. Its links lead to what `Audit.save` writes beside it."""
    entries = {claim.id: entry for claim, entry in audit.entries.items()}
    shown = {word for one in audit.examined.values() for word in (one.standing, one.strength)}
    minimal = minimal_groups(entries["4.7"]) if "4.7" in entries else []
    return render_page(
        "tgingtli.claims.report",
        "audit.html",
        audit=audit,
        theorem_proved=audit.ok and "4.6" in entries,
        meanings={word: meaning for word, meaning in MEANINGS.items() if word in shown},
        names={claim.id: claim.name for claim in CLAIMS},
        omitted=[claim for claim in CLAIMS if claim.in_paper and claim not in audit.examined],
        findings=[(c, entry.findings) for c, entry in audit.examined.items() if entry.findings],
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
