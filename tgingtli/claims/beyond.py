"""Answers to the paper's open questions. They are this project's claims, not the paper's."""

from dataclasses import replace

from tgingtli.boards.packets import Goal
from tgingtli.characterization.summary import family_svg, reason
from tgingtli.checkers.characterization import Criterion
from tgingtli.claims.all_sizes import characterized, decides
from tgingtli.claims.entry import Context, Entry, Figure, Finding
from tgingtli.pictures.svg import board_svg

COLORS = range(1, 5)
_SCOPE = f"all sizes, with {COLORS[0]} to {COLORS[-1]} colors"


def examine_more_colors(context: Context) -> Entry:
    found = [characterized(context, colors) for colors in COLORS]
    if not (entry := decides(found, Criterion.COUNTS, "three_counts")).strength:
        return entry
    cramped = [family for family in found[-1].families if reason(family) == "room"]
    finding = Finding(
        "The forbidden configurations of four colors",
        "A board with several sinks has a perfect layout exactly when it has wide margins, enough "
        "area, and room around every set of sinks. With one sink it always has. "
        f"With four colors, these {len(cramped)} families lack room "
        "alone. Any number of empty lines may be put in along the dashes.",
        tuple(Figure(f"Family {k}", family_svg(family)) for k, family in enumerate(cramped, 1)),
    )
    scope = f"all sizes, with 2 to {COLORS[-1]} colors; 1 color needs no count"
    return replace(entry, scope=scope, findings=(finding,))


def examine_damage_free(context: Context) -> Entry:
    found = [characterized(context, colors, Goal.DAMAGE_FREE) for colors in COLORS]
    if not (entry := decides(found, Criterion.MARGINS, "three_counts")).strength:
        return entry
    finding = Finding(
        "Only the margins matter",
        "With c colors, a board has a damage-free layout exactly when c - 1 cells lie between each "
        "sink and each boundary. These are the minimal boards of three colors.",
        tuple(Figure(layout.size, board_svg(layout)) for layout in found[2].layouts),
    )
    return replace(entry, scope=_SCOPE, findings=(finding,))
