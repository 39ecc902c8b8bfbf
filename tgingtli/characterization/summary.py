"""Sorts a characterization's families by their reason, and draws the interesting ones."""

from collections import Counter
from collections.abc import Sequence

from tgingtli.boards.gaps import decompose
from tgingtli.boards.obstruction import marked_cells
from tgingtli.characterization.frontier import Family
from tgingtli.characterization.search import Characterization
from tgingtli.checkers import three_counts
from tgingtli.pictures.svg import CELL, board_svg
from tgingtli.solving.decision import Decision


def reason(family: Family) -> str:
    """The first of the three counts that the family's largest boards fail."""
    far = family.far_member()
    tests = {
        "margin": three_counts.wide_margins,
        "area": three_counts.enough_area,
        "room": three_counts.enough_room,
    }
    sinks = list(far.sinks.values())
    return next((name for name in tests if not tests[name](far.height, far.width, sinks)), "other")


def family_svg(family: Family) -> str:
    """Marked cells are hatched. A dashed line runs through each gap that may be any length."""
    board = family.board
    pattern, gaps = decompose(board)
    strokes = []
    for k in family.unbounded:
        axis, lines = pattern.lines(gaps)[k]
        at = (lines.start + lines.stop) * CELL // 2
        across, down = f"M0 {at}h{board.width * CELL}", f"M{at} 0v{board.height * CELL}"
        strokes.append(down if axis else across)
    overlay = (
        f'<path d="{"".join(strokes)}" stroke="#555" stroke-width="3" stroke-dasharray="8 6"/>'
    )
    title = "Unsolvable, however many empty lines are put in along the dashes"
    return board_svg(board, title=title, marked=marked_cells(family.obstruction), overlay=overlay)


def describe(found: Characterization) -> str:
    sizes = sorted(Counter(tuple(sorted((b.height, b.width))) for b in found.minimal).items())
    reasons = Counter(map(reason, found.families)).most_common()
    return "\n".join(
        [
            f"patterns of sinks    {found.patterns}",
            "minimal boards       " + ", ".join(f"{m}x{n}: {count}" for (m, n), count in sizes),
            "unsolvable families  " + (", ".join(f"{why}: {n}" for why, n in reasons) or "none"),
            f"search               {found.seconds:.1f} s of processor time",
            f"SHA-256              {found.digest}",
        ]
    )


def tally(decisions: Sequence[Decision]) -> dict[str, Counter[str]]:
    """For each solver, how many runs ended as a certified "sat" or "unsat", or otherwise."""
    table: dict[str, Counter[str]] = {}
    for result in (result for decision in decisions for result in decision.results):
        outcome = result.verdict if result.status == "certified" else result.status
        table.setdefault(result.solver, Counter())[str(outcome)] += 1
    return table
