"""The paper's open questions on layouts. The answers are this project's claims, not the paper's."""

from dataclasses import replace

from tgingtli.boards.board import board_with_sinks
from tgingtli.boards.packets import Goal
from tgingtli.characterization.frontier import Family
from tgingtli.characterization.summary import family_svg, reason
from tgingtli.checkers import three_counts
from tgingtli.checkers.characterization import Criterion
from tgingtli.claims.all_sizes import characterized, decides
from tgingtli.claims.entry import (
    LEAN_PROOF,
    Context,
    Entry,
    Failed,
    Figure,
    Finding,
    Kind,
    Strength,
    expect,
)
from tgingtli.problems.layout import LayoutProblem
from tgingtli.solving.plan import Plan

COLORS = range(1, 5)
FORBIDDEN = {
    "ring": (14, 15, [(5, 6), (5, 7), (6, 5), (6, 7), (7, 5), (7, 6)], (3, 7)),
    "wide-ring": (13, 17, [(5, 6), (5, 7), (6, 5), (6, 8), (7, 6), (7, 7)], (8,)),
    "arch": (13, 16, [(5, 6), (5, 7), (5, 8), (6, 6), (6, 8), (7, 7)], (3, 4, 7)),
    "arch-in-a-strip": (13, 16, [(5, 6), (5, 7), (6, 5), (6, 7), (7, 6), (7, 7)], (7,)),
}
"""For six colors: a board of each configuration that passes the counts, and its unbounded gaps."""


def examine_more_colors(context: Context) -> Entry:
    found = [characterized(context, colors) for colors in COLORS]
    if not (entry := decides(found, Criterion.COUNTS, "three_counts")).strength:
        return entry
    cramped = [family for family in found[-1].families if reason(family) == "room"]
    finding = Finding(
        Kind.CONFIRMATION,
        "The forbidden configurations of four colors",
        "A board with two to four sinks has a perfect layout exactly if it has wide margins, "
        "enough area, and room around every set of sinks. With four, these "
        f"{len(cramped)} families lack room alone. Empty lines may be put in along the dashes.",
        figures=tuple(Figure(f"Family {k}", family_svg(one)) for k, one in enumerate(cramped, 1)),
    )
    return replace(entry, findings=(finding,))


def examine_six_colors(context: Context) -> Entry:
    problems = [LayoutProblem(board_with_sinks(*listed[:3])) for listed in FORBIDDEN.values()]
    decisions = context.decide(problems, "six colors", Plan(limits=context.plan.limits))
    certificates, figures = {}, []
    for name, decision in zip(FORBIDDEN, decisions, strict=True):
        height, width, sinks, unbounded = FORBIDDEN[name]
        if not (certificate := decision.certificate) or "obstruction" not in certificate.fields:
            raise Failed(f"the {name} has no obstruction")
        expect(three_counts.passes(height, width, sinks), f"the {name} fails a count")
        family = Family.from_json({**certificate.fields, "unbounded": unbounded})
        certificates[f"six-colors-{name}.json"] = certificate
        figures.append(Figure(f"The {name.replace('-', ' ')}", family_svg(family)))
    finding = Finding(
        Kind.CONFIRMATION,
        "The forbidden configurations of six colors",
        "These boards pass the counts of margins, area and room, and have no perfect layout.",
        figures=tuple(figures),
    )
    evidence = (
        f"{len(problems)} boards pass the three counts, and each has a checked obstruction. The "
        "audit does not check that their configurations are the only exceptions.",
    )
    scope = "only that the counts need exceptions"
    return Entry(Strength.TESTED, scope, evidence, (), (finding,), certificates)


def examine_damage_free(context: Context) -> Entry:
    found = [characterized(context, colors, Goal.DAMAGE_FREE) for colors in COLORS]
    entry = decides(found, Criterion.MARGINS, "three_counts")
    return replace(entry, rests_on=(*entry.rests_on, LEAN_PROOF))
