"""The two galleries of the audit's page: the minimal boards, and the obstructions."""

from collections import Counter
from dataclasses import dataclass, field

from tgingtli.boards.board import Board, Side, Source
from tgingtli.boards.catalog import board_type, conditions
from tgingtli.boards.obstruction import explain, marked_cells, obstruction_from_json
from tgingtli.boards.packets import Goal, trace
from tgingtli.boards.text import parse_board
from tgingtli.checkers import theorem
from tgingtli.claims.entry import Entry
from tgingtli.claims.minimal import APPENDIX
from tgingtli.files import Json
from tgingtli.pictures.svg import board_svg, trip_points

_REASONS = {
    "a": "Lemma 4.3 (a): a sink two cells from three boundaries, next to another sink",
    "b": "Lemma 4.3 (b): a sink two cells from two incident boundaries, next to both other sinks",
    "c": "Lemma 4.3 (c): a sink two cells from two opposite boundaries, next to both other sinks",
    "d": "Lemma 4.3 (d): a sink two cells from three boundaries, one blank from an adjacent pair",
    "size": "Lemma 4.5: too small for its type",
    "other": "Not explained by Lemmas 4.3 and 4.5",
}


@dataclass(frozen=True)
class Exhibit:
    """A board with its checked answer."""

    name: str
    svg: str
    links: dict[str, str]
    """The paths of its certificates, by solver."""
    why_not: str = ""
    """For a board with no layout, the count that shows it."""
    edges: list[Json] = field(default_factory=list)
    """For a layout, the packets of each boundary edge, clockwise from the top left."""


@dataclass(frozen=True)
class Group:
    """The boards of one figure of the appendix, which shows `in_appendix` of them."""

    name: str
    in_appendix: int
    exhibits: list[Exhibit] = field(default_factory=list)
    layouts: Counter[str] = field(default_factory=Counter)
    """For each solver that ran, how many of its layouts the checkers accepted."""


def minimal_groups(entry: Entry) -> list[Group]:
    """From the entry of Lemma 4.7. One that came to no result has no boards."""
    links: dict[tuple[str, ...], dict[str, str]] = {}
    for path, certificate in entry.certificates.items():
        fields = certificate.fields
        links.setdefault(tuple(fields["board"]), {}).setdefault(fields["solver"]["name"], path)
    groups: dict[str, Group] = {}
    for answer in entry.data.get("boards", ()):
        name = answer["group"]
        group = groups.setdefault(name, Group(name, APPENDIX.get(name, 0)))
        title = f"{name}, no. {len(group.exhibits) + 1}"
        group.exhibits.append(_exhibit(title, answer, links.get(tuple(answer["board"]), {})))
        for run in answer["results"]:
            group.layouts[run["solver"]] += (run["verdict"], run["status"]) == ("sat", "certified")
    return list(groups.values())


def obstruction_groups(entry: Entry) -> list[tuple[str, list[Exhibit]]]:
    """From the entry of Theorem 4.6: its unsolvable boards by reason, the simplest first."""
    answers = {p: c.fields for p, c in entry.certificates.items() if "obstruction" in c.fields}
    marked = {p: marked_cells(obstruction_from_json(answers[p]["obstruction"])) for p in answers}
    groups: dict[str, list[Exhibit]] = {reason: [] for reason in _REASONS}
    for path in sorted(answers, key=lambda path: len(marked[path])):
        board = parse_board(answers[path]["board"])
        cases = theorem.forbidden(board.height, board.width, list(board.sinks.values()))
        reason = min(cases, default="other") if conditions(board)[2] else "size"
        title = f"{board_type(board)} {board.size}"
        groups[reason].append(_exhibit(title, answers[path], {"certificate": path}))
    return [(_REASONS[reason], exhibits) for reason, exhibits in groups.items() if exhibits]


def _exhibit(name: str, answer: Json, links: dict[str, str]) -> Exhibit:
    if answer.get("layout"):
        layout = parse_board(answer["layout"])
        svg = board_svg(layout, title=f"A perfect layout of {name}")
        return Exhibit(name, svg, links, edges=_edges(layout))
    board, title = parse_board(answer["board"]), f"{name} has no perfect layout"
    if not answer.get("obstruction"):
        return Exhibit(name, board_svg(board, title=title), links, "See its refutation.")
    obstruction = obstruction_from_json(answer["obstruction"])
    svg = board_svg(board, title=title, marked=marked_cells(obstruction))
    return Exhibit(name, svg, links, " ".join(explain(board, Goal.PERFECT, obstruction)))


def _edges(layout: Board) -> list[Json]:
    """The checkers' rules trace every path here, so that the page's script only draws."""
    rows, columns = range(layout.height), range(layout.width)
    sides = {Side.TOP: columns, Side.RIGHT: rows, Side.BOTTOM: columns[::-1], Side.LEFT: rows[::-1]}
    edges = []
    for side, indices in sides.items():
        for index in indices:
            trips = [trace(layout, Source(color, side, index)) for color in layout.sinks]
            packets = {
                trip.source.color: [trip.end, len(trip.path), trip_points(layout, trip)]
                for trip in trips
            }
            edges.append({"name": trips[0].source.edge, "packets": packets})
    return edges
