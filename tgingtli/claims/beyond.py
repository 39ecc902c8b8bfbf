"""Answers to the paper's open questions. They are this project's claims, not the paper's."""

from tgingtli.boards.packets import Goal
from tgingtli.characterization.search import Characterization
from tgingtli.characterization.summary import family_svg, reason
from tgingtli.claims.all_sizes import TRUSTED, characterized, files
from tgingtli.claims.entry import Context, Entry, Figure, Finding, Standing, expect
from tgingtli.pictures.svg import board_svg


def _proved(found: list[Characterization], scope: str, *findings: Finding) -> Entry:
    evidence = tuple(f"The checkers have verified that {one.statement}." for one in found)
    trusted = (*TRUSTED, "the statement in checkers/three_counts.py")
    return Entry(Standing.PROVED, scope, evidence, trusted, findings, files(found))


def examine_more_colors(context: Context) -> Entry:
    found = [characterized(context, colors) for colors in range(1, 5)]
    expect(all("counts of" in one.statement for one in found[1:]), "the counts do not decide")
    cramped = [family for family in found[-1].families if reason(family) == "room"]
    finding = Finding(
        "The forbidden configurations of four colors",
        "A board has a perfect layout exactly when it has wide margins, enough area, and room "
        f"around every set of sinks. With four colors, these {len(cramped)} families lack room "
        "alone. Any number of empty lines may be put in along the dashes.",
        tuple(Figure(f"Family {k}", family_svg(family)) for k, family in enumerate(cramped, 1)),
    )
    return _proved(found, "all sizes, with 1 to 4 colors", finding)


def examine_damage_free(context: Context) -> Entry:
    found = [characterized(context, colors, Goal.DAMAGE_FREE) for colors in range(1, 5)]
    expect(all("from the boundary" in one.statement for one in found[1:]), "margins do not decide")
    finding = Finding(
        "Only the margins matter",
        "With c colors, a board has a damage-free layout exactly when c - 1 cells lie between each "
        "sink and each boundary. These are the minimal boards of three colors.",
        tuple(Figure(layout.size, board_svg(layout)) for layout in found[2].layouts),
    )
    return _proved(found, "all sizes, with 1 to 4 colors", finding)
