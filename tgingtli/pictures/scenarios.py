"""A scenario at rest: its board after every placement, with each stream's path."""

from collections.abc import Iterable, Sequence

from tgingtli.boards.board import Board, Source
from tgingtli.boards.packets import MAX_LISTED_CELLS, Trip, trace
from tgingtli.game.scenario import Scenario
from tgingtli.pictures.svg import CELL, board_svg

LISTED = 12


def final_board(scenario: Scenario) -> Board:
    return scenario.board.with_arrows({cell: arrow for _, cell, arrow in scenario.placements})


def some_trips(board: Board, sources: Iterable[Source]) -> list[Trip]:
    """The sources' paths, until there are too many to draw."""
    trips, cells = [], 0
    for source in dict.fromkeys(sources):
        trips.append(trace(board, source))
        cells += len(trips[-1].path) + len(board.arrows) // 50  # each trace copies the arrows
        if cells > 5 * MAX_LISTED_CELLS:
            break
    return trips


def abridged(lines: Sequence[str], total: int) -> list[str]:
    shown = list(lines[:LISTED])
    return shown + [f"and {total - len(shown)} more"] * (total > len(shown))


def describe(scenario: Scenario) -> list[str]:
    """What the board does not show."""
    board, streams, moves = final_board(scenario), [], []
    for stream in scenario.streams[:LISTED]:
        early = f", after {len(stream.early)} early packets" if stream.early else ""
        end = trace(board, stream.source).end
        streams.append(f"{stream}: period {stream.period} from tick {stream.warmup}{early}: {end}")
    for time, cell, (color, way) in sorted(scenario.placements)[:LISTED]:
        moves.append(f"tick {time}: a {color.word} arrow in {cell}, pointing {way.name.lower()}")
    return [
        f"The bar starts at {scenario.start}; the goal is {scenario.goal}.",
        *abridged(streams, len(scenario.streams)),
        *abridged(moves, len(scenario.placements)),
    ]


def placed_frame(row: int, column: int) -> str:
    """Sets a timed placement apart from the arrows that stand from the start."""
    return (
        f'<rect x="{column * CELL + 1}" y="{row * CELL + 1}" width="30" height="30" fill="none" '
        'stroke="#111" stroke-width="1.5" stroke-dasharray="3 2"/>'
    )


def scenario_svg(scenario: Scenario) -> str:
    board, sources = final_board(scenario), [stream.source for stream in scenario.streams]
    return board_svg(
        board,
        title=f"A scenario on a {board.size} board",
        trips=some_trips(board, sources),
        sources=sources,
        overlay="".join(placed_frame(*cell) for _, cell, _ in scenario.placements),
        caption="\n".join(describe(scenario)),
    )
