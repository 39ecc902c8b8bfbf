"""Boards as SVG. Cell (0, 0) has its top left corner at the origin."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from html import escape
from textwrap import wrap

from tgingtli.boards.board import Board, Cell, Color, Direction, Source
from tgingtli.boards.packets import Trip
from tgingtli.checkers import rules
from tgingtli.game.routes import entrance

PALETTE = {
    Color.RED: "#c44e00",
    Color.GREEN: "#008660",
    Color.BLUE: "#0072b2",
    Color.YELLOW: "#a67400",
    Color.MAGENTA: "#b5578b",
    Color.CYAN: "#2f93c9",
}
"""Okabe and Ito's, darkened for white lettering. Each piece also bears its color's letter."""
CELL = 32
AT_A_GLANCE = 30
"""A board with longer sides is seen from afar."""
_LINE, _LETTER, _CAPTION_WIDTH = 18, 7, 352  # pixels, for captions
_PLAIN = 'font-weight="normal" text-anchor="start"'
_TURN = {Direction.RIGHT: 0, Direction.DOWN: 90, Direction.LEFT: 180, Direction.UP: 270}
_DASHES = dict(zip(Color, ("none", "9 4", "2 5", "9 4 2 4", "14 6", "5 5"), strict=True))


def center(cell: Cell) -> tuple[int, int]:
    return cell[1] * CELL + CELL // 2, cell[0] * CELL + CELL // 2


def label(cell: Cell, text: str, fill: str, size: int = 13) -> str:
    x, y = center(cell)
    return (
        f'<text x="{x}" y="{y + size * 0.35:g}" font-size="{size}" fill="{fill}">'
        f"{escape(text)}</text>"
    )


def _shape(cell: Cell, outline: str, direction: Direction, paint: str) -> str:
    x, y = center(cell)
    return (
        f'<path d="{outline}" transform="translate({x} {y}) rotate({_TURN[direction]})" {paint}/>'
    )


def arrow(cell: Cell, color: Color, direction: Direction) -> str:
    outline = "M-12-6H1V-12L14 0 1 12V6H-12Z"
    body = _shape(cell, outline, direction, f'fill="{PALETTE[color]}"')
    return body + label(cell, color, "#fff", 11)


def _sink(cell: Cell, color: Color) -> str:
    x, y = center(cell)
    box = f'x="{x - 14}" y="{y - 14}" width="28" height="28" rx="6"'
    paint = f'fill="{PALETTE[color]}" stroke="#111" stroke-width="2.5"'
    return f"<rect {box} {paint}/>" + label(cell, color, "#fff", 19)


def _sources(board: Board, sources: Iterable[Source]) -> Iterator[str]:
    """One pointer at each edge, with the letters of all the colors that enter there."""
    edges: dict[tuple[Cell, Direction], list[Color]] = {}
    for source in sources:
        edges.setdefault(entrance(board, source)[1:], []).append(source.color)
    for (cell, heading), colors in edges.items():
        ink = PALETTE[colors[0]] if len(colors) == 1 else "#333"
        paint = f'fill="#fff" stroke="{ink}" stroke-width="2"'
        yield _shape(cell, "M-12-12H6L15 0 6 12H-12Z", heading, paint)
        yield label(cell, "".join(colors), ink, min(12, 26 // len(colors)))


def _mark(cell: Cell) -> str:
    x, y = cell[1] * CELL, cell[0] * CELL
    return (
        f'<path d="M{x} {y}h32v32h-32Z" fill="#fdeeb3"/>'
        f'<path d="M{x} {y + 16}l16-16M{x} {y + 32}l32-32M{x + 16} {y + 32}l16-16" '
        'stroke="#7a5c00"/>'
    )


def trip_points(board: Board, trip: Trip) -> list[tuple[float, float]]:
    """The corners of a packet's path, from the boundary to its end."""
    _, before, heading = entrance(board, trip.source)
    corners = [before]
    for cell in trip.path:
        turn = board.arrows.get(cell)
        if turn and turn.color == trip.source.color:
            corners.append(cell)
            heading = turn.direction
    corners.append(trip.path[-1])
    points: list[tuple[float, float]] = [center(cell) for cell in corners]
    if trip.end == rules.OFF_BOARD:
        down, right = heading.step
        points.append((points[-1][0] + right * CELL * 0.9, points[-1][1] + down * CELL * 0.9))
    return points


def _trip(board: Board, trip: Trip) -> str:
    """Each color keeps a little to its own side, so that paths along one line stay apart."""
    color = trip.source.color
    aside = 4 * list(board.sinks).index(color) - 2 * (len(board.sinks) - 1)
    corners = [(x + aside, y + aside) for x, y in trip_points(board, trip)]
    points = " ".join(f"{x:g},{y:g}" for x, y in corners)
    return (
        f'<polyline points="{points}" fill="none" stroke="{PALETTE[color]}" stroke-width="3" '
        f'stroke-dasharray="{_DASHES[color]}" stroke-linejoin="round">'
        f"<title>{escape(str(trip))}</title></polyline>"
    )


def _damage(board: Board, trip: Trip) -> str:
    """A cross where a packet leaves the board or runs into a foreign sink."""
    if trip.end not in (rules.OFF_BOARD, rules.WRONG_SINK):
        return ""
    *before, (x, y) = trip_points(board, trip)
    last_x, last_y = next(point for point in reversed(before) if point != (x, y))
    back = (8 if trip.end == rules.OFF_BOARD else 19) / (abs(x - last_x) + abs(y - last_y))
    x, y = x + (last_x - x) * back, y + (last_y - y) * back
    cross = f'<path d="M{x - 5:g} {y - 5:g}l10 10m0-10l-10 10" stroke-linecap="round"'
    return f'{cross} stroke="#fff" stroke-width="7"/>{cross} stroke="#111" stroke-width="3"/>'


def _idle(board: Board, trips: Iterable[Trip]) -> set[Cell]:
    met = {(cell, trip.source.color) for trip in trips for cell in trip.path}
    return {cell for cell, (color, _) in board.arrows.items() if (cell, color) not in met}


def _grid(board: Board) -> Iterator[str]:
    width, height = board.width * CELL, board.height * CELL
    lines = [f"M0 {y}h{width}" for y in range(CELL, height, CELL)]
    lines += [f"M{x} 0v{height}" for x in range(CELL, width, CELL)]
    yield f'<path d="{"".join(lines)}" stroke="#ccc"/>'
    yield f'<rect width="{width}" height="{height}" fill="none" stroke="#333" stroke-width="2"/>'
    yield '<g font-weight="normal">'
    yield from (label((row, -1), str(row), "#666", 11) for row in range(board.height))
    yield from (label((-1, column), str(column), "#666", 11) for column in range(board.width))
    yield "</g>"


def board_svg(
    board: Board,
    *,
    title: str = "",
    marked: Collection[Cell] = (),
    trips: Iterable[Trip] = (),
    spotlight: bool = False,
    sources: Iterable[Source] = (),
    overlay: str = "",
    footer: int = 0,
    caption: str = "",
) -> str:
    """A whole picture. `overlay` is SVG to put on top; `footer` adds pixels below for it.

    The `title` is for screen readers, and the `caption` is printed under everything. With
    `spotlight`, the arrows that no trip obeys are pale, and the paths run over them.
    """
    trips = list(trips)
    faded = _idle(board, trips) if spotlight and trips else set()
    entering = sorted({*sources, *(trip.source for trip in trips)})
    width, height = (board.width + 2) * CELL, (board.height + 2) * CELL + footer
    zoom = max(1, min(board.height, board.width) // AT_A_GLANCE)
    letter, leading = _LETTER * zoom, _LINE * zoom
    lines = _wrapped(caption, (width - CELL) // letter)
    width = max([width, *(max(_CAPTION_WIDTH, CELL + letter * len(line)) for line in lines)])
    text = "".join(
        f'<text x="{-CELL // 2}" y="{height - CELL + leading * k}">{escape(line)} </text>'
        for k, line in enumerate(lines, 1)
    )
    height += (len(lines) + 1) * leading if lines else 0
    parts = [
        *_opening(-CELL, width, height, title or f"{board.size} board"),
        *map(_mark, sorted(marked)),
        *_grid(board),
        *(f'<g opacity=".4">{arrow(cell, *board.arrows[cell])}</g>' for cell in sorted(faded)),
        *(_trip(board, trip) for trip in trips),
        *(arrow(cell, *board.arrows[cell]) for cell in sorted(board.arrows.keys() - faded)),
        *(_sink(cell, color) for color, cell in board.sinks.items()),
        *_sources(board, entering),
        *dict.fromkeys(_damage(board, trip) for trip in trips),
        overlay,
        text and f'<g font-size="{13 * zoom}" {_PLAIN}>{text}</g>',
        "</svg>\n",
    ]
    return "\n".join(filter(None, parts))


def _wrapped(caption: str, room: int) -> list[str]:
    """A line that is a little too long for the board is left whole."""
    parts = [_printable(part) for part in caption.split("\n")]
    return [line for part in parts for line in wrap(part, max(room, 80 if len(part) <= 80 else 45))]


def side_by_side(pictures: Sequence[str], title: str, per_row: int = 3) -> str:
    """Several pictures from `board_svg` as one."""
    if len(pictures) == 1:
        return pictures[0]
    sizes = [[int(size) for size in picture.split('"', 6)[3:6:2]] for picture in pictures]
    width, height = (max(sides) for sides in zip(*sizes, strict=True))
    rows, columns = -(-len(pictures) // per_row), min(len(pictures), per_row)
    panels = [
        f'<g transform="translate({k % per_row * width} {k // per_row * height})">\n{picture}</g>'
        for k, picture in enumerate(pictures)
    ]
    return "\n".join([*_opening(0, columns * width, rows * height, title), *panels, "</svg>\n"])


def _opening(corner: int, width: int, height: int, title: str) -> list[str]:
    return [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="{corner} {corner} {width} {height}" role="img" font-family="sans-serif" '
        'font-weight="bold" text-anchor="middle">',
        f"<title>{escape(_printable(title))}</title>",
        f'<rect x="{corner}" y="{corner}" width="{width}" height="{height}" fill="#fff"/>',
    ]


def _printable(text: str) -> str:
    """XML has no way to write a control character."""
    return "".join(char if char.isprintable() else " " for char in text)
