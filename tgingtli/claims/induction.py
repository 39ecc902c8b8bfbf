"""Lemmas 4.5 and 4.9 for unbounded sizes: the paper's route to Theorem 4.6, by SMT solvers."""

from collections.abc import Callable
from dataclasses import replace

from tgingtli.backends import BACKENDS
from tgingtli.boards.board import Board
from tgingtli.boards.catalog import board_type, conditions
from tgingtli.boards.gaps import Gaps, Pattern, boards_of_size, decompose, patterns, symmetries
from tgingtli.checkers import theorem
from tgingtli.claims.all_sizes import characterized, necessary
from tgingtli.claims.arithmetic import Query, SymbolicBoard, any_board
from tgingtli.claims.entry import (
    Assumption,
    Context,
    Entry,
    Figure,
    Finding,
    Repair,
    Strength,
    Undecided,
    expect,
)
from tgingtli.pictures.svg import board_svg
from tgingtli.problems.model import Dialect
from tgingtli.running.task import Failure

Implication = Callable[[SymbolicBoard], tuple[str, str]]
"""A premise and a conclusion about a board."""

_SMT = (Dialect.Z3, Dialect.CVC5)


def prove(context: Context, logic: str, implication: Implication) -> str:
    """For each type: the premise can hold, and cannot hold without the conclusion.

    Returns the names of the solvers that have shown all of that.
    """
    expected = {}
    for backend in (one for one in BACKENDS.values() if one.dialect in _SMT):
        for pattern in patterns(3):
            premise, conclusion = implication(any_board(pattern))
            ask = Query(backend, logic, pattern.dimension, (), context.plan.limits)
            expected[replace(ask, terms=(premise,))] = "sat"
            expected[replace(ask, terms=(premise, f"(not {conclusion})"))] = "unsat"
    provers = {query.backend.name: True for query in expected}
    for query, outcome in context.runner.run(expected):
        name = query.backend.name
        if isinstance(outcome, Failure) or outcome["verdict"] not in ("sat", "unsat"):
            provers[name] = False
            why = outcome.detail if isinstance(outcome, Failure) else outcome["verdict"]
            context.troubles.setdefault(name, why)
        else:
            expect(outcome["verdict"] == expected[query], f"{name} answers {outcome['verdict']}")
    if not any(provers.values()):
        raise Undecided("no SMT solver gave every answer")
    return " and ".join(name for name in provers if provers[name])


def examine_4_5(context: Context) -> Entry:
    entry = necessary(context, [3], lambda *board: theorem.conditions(*board)[2])
    if not entry.strength:
        return entry
    provers = prove(
        context,
        "QF_NIA",
        lambda board: (f"(and {board.margins_hold()} {board.inequality()})", board.large_enough()),
    )
    second = f"A second route, by {provers}: it follows from Lemmas 4.2 and 4.4, for all m and n."
    return replace(entry, evidence=(*entry.evidence, second))


def _orientations(boards: list[Board], pattern: Pattern) -> list[Gaps]:
    cells = set(pattern.core.sinks.values())
    turned = (decompose(image) for board in boards for image in symmetries(board))
    return sorted({gaps for other, gaps in turned if set(other.core.sinks.values()) == cells})


def stuck_rows() -> list[Board]:
    """The 7x9 boards with three sink rows that meet the conditions and whose type has a
    minimal size of 6x9: they have a row too many, and none that can go."""
    return [
        board
        for board in boards_of_size(7, 9, 3, margin=2)
        if all(conditions(board))
        and (6, 9) in theorem.SIZES[board_type(board)]
        and len({row for row, _ in board.sinks.values()}) == board.height - 4
    ]


def examine_4_9(context: Context) -> Entry:
    provers = prove(
        context,
        "QF_LIA",
        lambda board: (f"(and {board.conditions()} (not {board.minimal()}))", board.can_shrink()),
    )
    minimal = characterized(context, 3).minimal

    def same_as_certificate(board: SymbolicBoard) -> tuple[str, str]:
        grown = board.grown_from(_orientations(minimal, board.pattern))
        return "true", f"(= {board.conditions()} {grown})"

    comparers = prove(context, "QF_LIA", same_as_certificate)
    evidence = (
        f"In integer arithmetic, by {provers}: a non-minimal board of any size that meets the "
        "conditions has a row or column whose removal keeps them.",
        f"By {comparers}: the conditions, read word for word, hold on exactly the boards that "
        "grow from the minimal ones in the certificate of Theorem 4.6.",
    )
    stuck = stuck_rows()
    expect(stuck, "no board was found that has no row to remove")
    finding = Finding(
        "A board with a row too many may have no row to remove",
        "The proof takes a board that is not minimal in its rows, and removes a row that holds no "
        f"sink and is not among the first or last two. On {len(stuck)} boards of size 7x9, whose "
        "type has the minimal size 6x9, the sinks take all three inner rows. The lemma stands: "
        "choose the axis by where a line can be removed, which here is a column.",
        (Figure(f"Type {board_type(stuck[0])}, 7x9", board_svg(stuck[0])),),
        {"boards": [board.rows() for board in stuck]},
    )
    return Entry(
        Strength.ARGUED,
        "all sizes",
        evidence,
        ("the conditions as claims/arithmetic.py writes them",),
        (finding,),
        rests_on=(Assumption("SMT solvers", "their unsat answers come with no proof"),),
        repair=Repair("choose the axis by where a line can be removed, not by symmetry"),
    )
