"""Certificates of kind `count`: how many layouts meet the goal, in two readings.

`count` takes two layouts for one if every packet has the same path in both. `fillings`
counts each way to fill the free cells, with arrows that turn no packet too.
"""

from collections import Counter
from collections.abc import Iterator
from math import prod

from .board import describe, read_problem, read_solutions, wanted
from .clauses import DirectEncoding
from .lrat import check_proof
from .puzzle import Puzzle, Stop
from .reading import Json, Opener, Unreadable, certificate, choice, require, within
from .rules import LOOP, STEPS, Cell, Grid

MAX_FREE = 700
"""This keeps `fillings` under a thousand digits."""

BUDGET = 60_000_000
"""Of an enumeration. A step costs 20, and one more for each stop made before it."""

Leeway = dict[Cell, frozenset[str]]
"""What the cells visited so far may still hold: "." or a color and a direction."""


def enumerate_paths(puzzle: Puzzle) -> Iterator[int]:
    """Send the packets in turn, and try each way on at each free cell. For every set of
    paths that meets the goal, yield the number of fillings that give it."""
    colors, sources, spent = puzzle.grid.sinks.values(), puzzle.sources, 0
    anything = frozenset([".", *(color + way for color in colors for way in STEPS)])
    leads_on = {  # what a cell may hold, if a packet is to come by `heading` and leave by `way`
        (color, heading, way): frozenset([color + way])
        if way != heading
        else anything - {color + other for other in STEPS if other != heading}
        for color in colors
        for heading in STEPS
        for way in STEPS
    }
    starts = [*map(puzzle.first, sources), ""]
    stack: list[tuple[int, Stop, dict[tuple[str, Stop], int], Leeway]] = [(0, starts[0], {}, {})]
    while stack:
        packet, stop, first_by, options = stack.pop()
        spent += 20 + len(first_by)
        if spent > BUDGET:
            raise Unreadable("there are too many paths to go through")
        if packet == len(sources):
            yield prod(map(len, options.values())) * len(anything) ** (puzzle.free - len(options))
            continue
        color = sources[packet][0]
        if isinstance(stop, str) or (color, stop) in first_by:
            end = LOOP if first_by.get((color, stop)) == packet else stop
            if not isinstance(end, str) or end in puzzle.ends:  # it joins a good path
                stack.append((packet + 1, starts[packet + 1], first_by, options))
            continue
        (cell, heading), first_by = stop, {**first_by, (color, stop): packet}
        for way in STEPS:
            if left := options.get(cell, anything) & leads_on[color, heading, way]:
                onward = puzzle.after(cell, color, way)
                stack.append((packet, onward, first_by, {**options, cell: left}))


def fillings_like(puzzle: Puzzle, layout: Grid) -> int:
    """How many fillings give the paths of this layout."""
    turning, absent = puzzle.paths(layout)
    contents = 1 + 4 * len(puzzle.grid.sinks)
    barred = Counter(cell for cell, _, _ in absent)
    left = {cell: contents - barred[cell] for cell in barred} | {cell: 1 for cell, _, _ in turning}
    return int(prod(left.values()) * contents ** (puzzle.free - len(left)))


def check(value: Json, opener: Opener) -> str:
    """The checker goes through all paths itself, unless the layouts are listed with a proof."""
    listed = ("layouts", "proof") if "proof" in value else ()
    fields = certificate(value, ("board", "goal", "count", "fillings", *listed), ("sources",))
    choice(fields["verdict"], "verdict", ("sat",))
    puzzle = Puzzle(*read_problem(fields))
    within(puzzle.free <= MAX_FREE, f"a count is for at most {MAX_FREE} free cells")
    if listed:
        layouts = read_solutions(puzzle, fields["layouts"])
        check_proof(DirectEncoding(puzzle, layouts, None).clauses, fields["proof"], opener)
        sizes = [fillings_like(puzzle, layout) for layout in layouts]
    else:
        sizes = list(enumerate_paths(puzzle))
    require(sizes, "the board has no layout")
    for key, truth in (("count", len(sizes)), ("fillings", sum(sizes))):
        require(type(fields[key]) is int and fields[key] == truth, f"{key} must be {truth}")
    return (
        f"{describe(puzzle.grid)} has exactly {len(sizes)} {wanted(fields, len(sizes) > 1)}, "
        f"told apart by the packets' paths ({sum(sizes)} if arrows that turn no packet count too)"
    )
