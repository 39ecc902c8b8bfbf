"""Certificates of kind `unique`: do all layouts that meet the goal give the same paths?"""

from .board import describe, read_problem, read_solutions, wanted
from .clauses import DirectEncoding
from .lrat import check_proof
from .puzzle import Puzzle
from .reading import Json, Opener, certificate, choice, require


def check(value: Json, opener: Opener) -> str:
    """Yes: one layout, and a proof that there is no other. No: two layouts."""
    unique = value.get("unique")
    require(type(unique) is bool, "unique must be true or false")
    evidence = ("layouts", "proof") if unique else ("layouts",)
    fields = certificate(value, ("board", "goal", "unique", *evidence), ("sources",))
    choice(fields["verdict"], "verdict", ("sat",))
    puzzle = Puzzle(*read_problem(fields))
    layouts, board = read_solutions(puzzle, fields["layouts"]), describe(puzzle.grid)
    require(len(layouts) == (1 if unique else 2), "give one layout if it is unique, or else two")
    if not unique:
        return f"{board} has at least two {wanted(fields, True)}, with different paths"
    check_proof(DirectEncoding(puzzle, layouts, None).clauses, fields["proof"], opener)
    return f"{board} has exactly one {wanted(fields)}, apart from arrows that turn no packet"
