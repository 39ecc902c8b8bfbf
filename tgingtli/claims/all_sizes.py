"""Lemmas 4.2 to 4.4 and Theorem 4.6, for boards of every size.

Each lemma names a property that a board keeps as it grows. So it holds of all solvable
boards as soon as it holds of the minimal ones, which a characterization lists.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from weakref import WeakKeyDictionary

from tgingtli.boards.board import Cell
from tgingtli.boards.catalog import unsolvable_boards
from tgingtli.boards.packets import Goal
from tgingtli.characterization.search import Characterization, search
from tgingtli.characterization.summary import family_svg, reason, tally
from tgingtli.checkers import theorem, three_counts
from tgingtli.claims.entry import Context, Entry, Figure, Finding, Standing, Undecided, expect
from tgingtli.problems.certificate import Certificate
from tgingtli.problems.layout import LayoutProblem

TRUSTED = (
    "the game's rules in checkers/rules.py",
    "the counting argument, and the lemmas on growth and stretching (docs/obstructions.md)",
)

_found: WeakKeyDictionary[Context, dict[tuple[int, Goal], Characterization]] = WeakKeyDictionary()


def characterized(context: Context, colors: int, goal: Goal = Goal.PERFECT) -> Characterization:
    """A certified characterization, searched for once in an audit."""
    known = _found.setdefault(context, {})
    if (colors, goal) not in known:
        known[colors, goal] = search(colors, goal, context.runner, context.plan.limits)
    found = known[colors, goal]
    if found.unfinished:
        raise Undecided(found.statement)
    expect(found.certified, found.statement)
    return found


def files(found: Iterable[Characterization]) -> dict[str, Certificate]:
    return {one.file_name: one.certificate for one in found if one.certificate}


def necessary(
    context: Context, colors: Iterable[int], holds: Callable[[int, int, list[Cell]], bool]
) -> Entry:
    """Whether every board with a perfect layout has a property that survives growth."""
    found = [characterized(context, count) for count in colors]
    layouts = [layout for one in found for layout in one.layouts]
    for layout in layouts:
        if not holds(layout.height, layout.width, list(layout.sinks.values())):
            witness = Finding(
                "A counterexample", "A perfect layout.", (), {"layout": layout.rows()}
            )
            return Entry(Standing.REFUTED, f"by a {layout.size} board", findings=(witness,))
    least, most = found[0].colors, found[-1].colors
    return Entry(
        Standing.PROVED,
        "all sizes" + (f", with {least} to {most} colors" if least < most else ""),
        (f"It holds on all {len(layouts)} minimal solvable boards, and survives growth.",),
        TRUSTED,
        certificates=files(found),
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
        "The search finds the same configurations",
        f"Without consulting the lemma, it finds {len(figures)} unsolvable families that neither "
        "a margin nor the area explains. The hatched cells are too few for the arrows that must "
        "stand on them, however many empty lines are put in along the dashes.",
        tuple(sorted(figures, key=lambda figure: figure.caption)),
    )
    return replace(entry, findings=(*entry.findings, finding))


def examine_4_4(context: Context) -> Entry:
    return necessary(context, range(1, 5), lambda *board: three_counts.spare_area(*board) >= 0)


def examine_4_6(context: Context) -> Entry:
    found = characterized(context, 3)
    if "Theorem 4.6" not in found.statement:
        return Entry(Standing.REFUTED, "the solvable boards are others", (found.statement,))
    boards = unsolvable_boards()
    decisions = context.decide([LayoutProblem(board) for board in boards], "unsolvable boards")
    expect(all(d.verdict == "unsat" for d in decisions), "a board has a layout after all")
    refuted = ", ".join(f"{solver} {n['unsat']}" for solver, n in tally(decisions).items())
    certificates = files([found])
    for number, (board, decision) in enumerate(zip(boards, decisions, strict=True), 1):
        if decision.certificate:
            certificates[f"unsolvable/{number:03}-{board.size}.json"] = decision.certificate
    return Entry(
        Standing.PROVED,
        "all sizes",
        (
            f"The checkers have verified that {found.statement}.",
            f"Of the {len(boards)} unsolvable boards with legal margins up to 12x13, the solvers "
            f"refute: {refuted}. Each has a checked obstruction.",
        ),
        (*TRUSTED, "the statement of the three conditions in checkers/theorem.py"),
        certificates=certificates,
    )
