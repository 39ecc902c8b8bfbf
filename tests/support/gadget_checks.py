"""Tries everything that a player can do to a gadget, or to a stream on a whole board."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, product

from tgingtli.boards.board import Arrow, Cell, Direction, Side, Source
from tgingtli.boards.packets import trace
from tgingtli.checkers import rules
from tgingtli.formulas.formula import COLORS
from tgingtli.game.routes import reach, shifted
from tgingtli.reductions.floorplan import Floorplan
from tgingtli.reductions.gadgets import Gadget, Passage, Tile
from tgingtli.reductions.wiring import Sheet, Wire, lay_damage

CHOICES = (None, *(Arrow(color, direction) for color in COLORS for direction in Direction))
"""What a free cell can hold."""


def fillings(gadget: Gadget) -> Iterator[dict[Cell, Arrow]]:
    free = list(gadget.tile.free_cells())
    for choice in product(CHOICES, repeat=len(free)):
        yield {cell: arrow for cell, arrow in zip(free, choice, strict=True) if arrow}


def faults(gadget: Gadget) -> Iterator[str]:
    """The ways in which a gadget breaks its promise."""
    yield from _faults_before_play(gadget)
    yield from _faults_during_play(gadget)


def _sources(gadget: Gadget) -> list[Source]:
    return sorted({passage.source for passage in gadget.passages})


def _faults_before_play(gadget: Gadget) -> Iterator[str]:
    needs_arrow = any(True for _ in gadget.tile.free_cells())
    open_together = []
    for placed in fillings(gadget):
        tile = replace(gadget.tile, arrows={**gadget.tile.arrows, **placed})
        trips = [trace(tile, source) for source in _sources(gadget)]
        leaving = {
            Passage(trip.source, trip.path[-1], len(trip.path)): trip
            for trip in trips
            if trip.end != rules.LOOP
        }
        for passage, trip in leaving.items():
            if passage not in gadget.passages:
                yield f"a packet leaves by no passage: {trip}"
            if needs_arrow and all(color != trip.source.color for color, _ in placed.values()):
                yield f"a packet passes with no arrow of its own: {trip}"
        open_together.append(set(leaving))
    # Packets do not see each other, so these are all the combinations of incoming streams.
    for count in range(1, len(gadget.passages) + 1):
        for wanted in combinations(gadget.passages, count):
            possible = any(opened.issuperset(wanted) for opened in open_together)
            if possible != (count <= gadget.capacity):
                yield f"{count} passages {'can' if possible else 'cannot'} be open at once"


def _faults_during_play(gadget: Gadget) -> Iterator[str]:
    for source in _sources(gadget):
        promised = {
            shifted(last, gadget.tile.arrows[last].direction.step): steps
            for entering, last, steps in gadget.passages
            if entering == source
        }
        if (ends := reach(gadget.tile, source).ends) != promised:
            yield f"the {source.color.word} exits and least steps are {ends}, not {promised}"


def board_faults(plan: Floorplan) -> Iterator[str]:
    """The ways in which a player could make a packet end early or in the wrong place."""
    board = plan.board
    for source in plan.streams:
        if (ends := reach(board, source).ends) != {board.sinks[source.color]: plan.length}:
            yield f"the {source.color.word} stream's ends and least steps are {ends}"
    free = set(board.free_cells())
    for source in plan.damage:
        trip = trace(board, source)
        if (trip.end, len(trip.path)) != (rules.OFF_BOARD, plan.length + 1):
            yield f"damage does not come one step after the deliveries: {trip}"
        if not free.isdisjoint(trip.path):
            yield f"the player can divert the damage: {trip}"


def damage(color, steps, width):
    sheet = Sheet()
    last = lay_damage(sheet, color, 0, steps, width).cell[0]
    tile = Tile(last + 1, width, {}, sheet.arrows(last + 1, width))
    return Gadget("damage", tile, (Passage(Source(color, Side.LEFT, 0), (last, 0), steps),), 1)


def crossover(across, down):
    """What a sheet makes of two wires that cross."""
    sheet = Sheet()
    Wire(sheet, across, (1, 0)).to_column(3)
    Wire(sheet, down, (0, 1), Direction.DOWN).to_row(3)
    passages = (
        Passage(Source(across, Side.LEFT, 1), (1, 2), 3),
        Passage(Source(down, Side.TOP, 1), (2, 1), 3),
    )
    return Gadget("crossover", Tile(3, 3, {}, sheet.arrows(3, 3)), passages, capacity=2)
