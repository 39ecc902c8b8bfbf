"""Certificates of kind `fewest-arrows`: no layout that meets the goal adds fewer arrows."""

from .board import counted, describe, read_problem, read_solutions, wanted
from .clauses import MAX_SIZE, DirectEncoding
from .lrat import check_proof
from .puzzle import Puzzle
from .reading import Json, Opener, certificate, choice, integer, require, within


def check(value: Json, opener: Opener) -> str:
    """No proof is needed if the layout adds just one arrow for each of the needed turns."""
    fields = certificate(value, ("board", "goal", "arrows", "layout"), ("sources", "proof"))
    choice(fields["verdict"], "verdict", ("sat",))
    puzzle = Puzzle(*read_problem(fields))
    within(puzzle.free <= MAX_SIZE, f"an optimum is for at most {MAX_SIZE} free cells")
    (layout,) = read_solutions(puzzle, [fields["layout"]])
    added = len(layout.arrows) - len(puzzle.grid.arrows)
    integer(fields["arrows"], "arrows", added, added)
    if "proof" in fields:
        check_proof(DirectEncoding(puzzle, [], added).clauses, fields["proof"], opener)
    else:
        turns = len(puzzle.turns)
        require(added == turns, f"the turns account for only {counted(turns, 'arrow')}")
    return (
        f"{describe(puzzle.grid)} has a {wanted(fields)} that adds {counted(added, 'arrow')}, "
        "and none that adds fewer"
    )
