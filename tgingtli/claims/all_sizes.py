"""Lemmas 4.2 to 4.5 and Theorem 4.6, for boards of every size.

Each lemma names a property that a board keeps as it grows. So it holds of all solvable
boards as soon as it holds of the minimal ones, which a characterization lists.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from tgingtli.boards.catalog import unsolvable_boards
from tgingtli.boards.packets import Goal
from tgingtli.characterization.search import Characterization, search
from tgingtli.characterization.summary import family_svg, reason, tally
from tgingtli.checkers import theorem, three_counts
from tgingtli.checkers.characterization import Condition, Criterion, establish
from tgingtli.claims.entry import (
    Assumption,
    Context,
    Entry,
    Figure,
    Finding,
    Kind,
    Standing,
    Strength,
    Undecided,
    expect,
)
from tgingtli.pictures.svg import board_svg
from tgingtli.problems.certificate import Certificate
from tgingtli.problems.layout import LayoutProblem

RULES = "the game's rules in checkers/rules.py"
_PAGE = "proved in docs/obstructions.md"
CHARACTERIZED = (
    "4.8",
    Assumption("Lemma A", f"a layout is a way to join each color's lanes; {_PAGE}"),
    Assumption("Lemma B", f"an obstruction rules out every layout; {_PAGE}"),
    Assumption("Lemma D", f"an obstruction survives stretching; {_PAGE}"),
    Assumption("monotonicity", f"the condition survives growth, and settles on long gaps; {_PAGE}"),
)
"""What takes a characterization from its finite lists to a statement about every size."""


def characterized(context: Context, colors: int, goal: Goal = Goal.PERFECT) -> Characterization:
    """A certified characterization, searched for once in an audit."""
    known = context.characterizations
    if (colors, goal) not in known:
        known[colors, goal] = search(colors, goal, context.runner, context.plan.limits)
    found = known[colors, goal]
    if found.unfinished:
        raise Undecided(found.statement)
    expect(found.certified, found.statement)
    return found


def files(found: Iterable[Characterization]) -> dict[str, Certificate]:
    return {one.file_name: one.certificate for one in found if one.certificate}


def _scope(found: Sequence[Characterization]) -> str:
    least, most = found[0].colors, found[-1].colors
    return f"all sizes, with {least}{f' to {most}' if least < most else ''} colors"


def necessary(context: Context, colors: Iterable[int], condition: Condition) -> Entry:
    """Whether every board with a perfect layout has a property that survives growth."""
    found = [characterized(context, count) for count in colors]
    layouts = [layout for one in found for layout in one.layouts]
    for layout in layouts:
        if not condition(layout.height, layout.width, list(layout.sinks.values())):
            text = "This layout is perfect, though the claim rules its board out."
            figure = Figure(layout.size, board_svg(layout))
            witness = {"layout": layout.rows()}
            finding = Finding(Kind.GAP, "A counterexample", text, "", (figure,), witness)
            return Entry(Standing.REFUTED, f"by a {layout.size} board", findings=(finding,))
    return Entry(
        Strength.ARGUED,
        _scope(found),
        (f"It holds on all {len(layouts)} minimal solvable boards, and survives growth.",),
        (RULES,),
        certificates=files(found),
        rests_on=CHARACTERIZED,
    )


def decides(found: Sequence[Characterization], criterion: Criterion, source: str) -> Entry:
    """Whether the checkers find that the criterion holds on exactly the solvable boards."""
    for one in found:
        facts = establish(files([one])[one.file_name].fields)
        if (facts.colors > 1 or facts.families) and criterion not in facts.criteria:
            evidence = (f"The checkers have verified that {facts}.",)
            scope = "the solvable boards are others"
            return Entry(Standing.REFUTED, scope, evidence, certificates=files([one]))
    return Entry(
        Strength.ARGUED,
        _scope(found),
        tuple(f"The checkers have verified that {one.statement}." for one in found),
        (RULES, f"the statement in checkers/{source}.py"),
        certificates=files(found),
        rests_on=CHARACTERIZED,
    )


def examine_4_2(context: Context) -> Entry:
    return necessary(context, range(1, 5), three_counts.wide_margins)


def examine_4_3(context: Context) -> Entry:
    entry = necessary(context, [3], lambda *board: not theorem.forbidden(*board))
    figures = []
    for family in characterized(context, 3).families:
        if reason(family) == "room":
            board = family.far_member()
            cases = theorem.forbidden(board.height, board.width, list(board.sinks.values()))
            figures.append(Figure(f"Case ({', '.join(sorted(cases))})", family_svg(family)))
    finding = Finding(
        Kind.CONFIRMATION,
        "An independent search finds the same configurations",
        f"Among three-color boards of every size, it finds {len(figures)} unsolvable families "
        "that neither a margin nor the area explains. The hatched cells are too few for the arrows "
        "that must stand on them, however many empty lines are put in along the dashes.",
        figures=tuple(sorted(figures, key=lambda figure: figure.caption)),
    )
    return replace(entry, findings=(*entry.findings, finding))


def examine_4_4(context: Context) -> Entry:
    return necessary(context, range(1, 5), lambda *board: three_counts.spare_area(*board) >= 0)


def examine_4_5(context: Context) -> Entry:
    return necessary(context, [3], lambda *board: theorem.conditions(*board)[2])


def examine_4_6(context: Context) -> Entry:
    if not (entry := necessary(context, [3], theorem.holds)).strength:
        return entry
    if not (entry := decides([characterized(context, 3)], Criterion.THEOREM, "theorem")).strength:
        return entry
    boards = unsolvable_boards()
    decisions = context.decide([LayoutProblem(board) for board in boards], "unsolvable boards")
    expect(all(d.verdict == "unsat" for d in decisions), "a board has a layout after all")
    refuted = ", ".join(f"{solver} {n['unsat']}" for solver, n in tally(decisions).items())
    certificates = dict(entry.certificates)
    for number, (board, decision) in enumerate(zip(boards, decisions, strict=True), 1):
        if decision.certificate:
            certificates[f"unsolvable/{number:03}-{board.size}.json"] = decision.certificate
    obstructed = sum("obstruction" in one.fields for one in certificates.values())
    cross_check = (
        f"Of the {len(boards)} unsolvable boards with legal margins up to 12x13, the solvers "
        f"refute: {refuted}. The checked evidence is an obstruction for {obstructed}, and an LRAT "
        f"proof for {len(boards) - obstructed}."
    )
    return replace(entry, evidence=(*entry.evidence, cross_check), certificates=certificates)
