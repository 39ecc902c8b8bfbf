"""The paper's open questions on layouts. The answers are this project's claims, not the paper's."""

from dataclasses import replace

from tgingtli.boards.board import board_with_sinks
from tgingtli.boards.packets import Goal
from tgingtli.characterization.summary import family_svg, reason
from tgingtli.checkers import three_counts
from tgingtli.checkers.characterization import Criterion
from tgingtli.claims.all_sizes import characterized, decides
from tgingtli.claims.entry import (
    LEAN_PROOF,
    Context,
    Entry,
    Figure,
    Finding,
    Kind,
    Strength,
    expect,
)
from tgingtli.pictures.svg import board_svg
from tgingtli.problems.layout import LayoutProblem
from tgingtli.solving.plan import Plan

COLORS = range(1, 5)
RINGS = {
    "ring": board_with_sinks(14, 15, [(5, 6), (5, 7), (6, 5), (6, 7), (7, 5), (7, 6)]),
    "wide-ring": board_with_sinks(13, 17, [(5, 6), (5, 7), (6, 5), (6, 8), (7, 6), (7, 7)]),
}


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
    problems = [LayoutProblem(board) for board in RINGS.values()]
    decisions = context.decide(problems, "six colors", Plan(limits=context.plan.limits))
    certificates = {}
    for (name, board), decision in zip(RINGS.items(), decisions, strict=True):
        passes = three_counts.passes(board.height, board.width, list(board.sinks.values()))
        expect(passes and decision.verdict == "unsat", f"the {name} is no exception")
        if decision.certificate:
            certificates[f"six-colors-{name}.json"] = decision.certificate
    finding = Finding(
        Kind.CONFIRMATION,
        "Three counts do not suffice for six colors",
        "These boards pass the counts of margins, area and room, and have no perfect layout.",
        figures=tuple(Figure(board.size, board_svg(board)) for board in RINGS.values()),
    )
    evidence = (
        f"{len(RINGS)} boards pass the three counts, and each has a checked obstruction. The audit "
        "does not check that the four configurations are the only exceptions.",
    )
    scope = "only that the counts need exceptions"
    return Entry(Strength.TESTED, scope, evidence, (), (finding,), certificates)


def examine_damage_free(context: Context) -> Entry:
    found = [characterized(context, colors, Goal.DAMAGE_FREE) for colors in COLORS]
    entry = decides(found, Criterion.MARGINS, "three_counts")
    return replace(entry, rests_on=(*entry.rests_on, LEAN_PROOF))
