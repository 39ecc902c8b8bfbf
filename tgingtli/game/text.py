"""Reads and writes scenario files, which are TOML (`docs/game.md`)."""

import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from tgingtli.boards.board import Arrow, Board, Color, Direction, Side, Source
from tgingtli.boards.sources import COLOR_NAMES
from tgingtli.boards.text import parse_board
from tgingtli.errors import InputError
from tgingtli.files import PathLike, read_text, source_name
from tgingtli.game.fields import Fields
from tgingtli.game.levels import real_level, real_stream
from tgingtli.game.scenario import (
    MAX_NUMBER,
    MAX_PLACEMENTS,
    MAX_STREAMS,
    Placement,
    Scenario,
    Stream,
    Ties,
)

FORMAT = 1
MAX_REAL_STREAMS = 200
"""Each has some 1,500 early emissions."""

_KEYS = ("format", "board", "bar", "sources", "placements", "ties", "pace", "level")
_TIMING = ("period", "warmup", "early")
_SOURCE = ("color", "side", "index", *_TIMING, "appears")
_ARROWS = {color.lower() + way: Arrow(color, way) for color in Color for way in Direction}
_KEY_OR_TABLE = re.compile(
    rf"""^[^\S\n]*(\[+ *(bar|source|placement)|["']?({"|".join(_KEYS)})\b[\w"'.]*\s*=)"""
    r"(?<!board =)|^\s*board =(?!\s*\[)",
    re.MULTILINE | re.IGNORECASE,
)
_BOARD_OPENS = re.compile(r"""^[ \t]*board[ \t]*=[ \t]*('''|\"\"\")\n?""", re.MULTILINE)
_BLANKS = str.maketrans(dict.fromkeys("\xa0\u202f\u3000", " ") | dict.fromkeys("\ufeff\u200b\x1a"))


def is_scenario(text: str) -> bool:
    """Whether the text is meant as one, even if broken: a board has none of its keys."""
    return not text.lstrip().startswith("{") and _KEY_OR_TABLE.search(text) is not None


def read_scenario(path: PathLike) -> Scenario:
    """Read a scenario file; "-" is standard input."""
    return parse_scenario(read_text(path), source_name(path))


def parse_scenario(text: str, source: str = "scenario") -> Scenario:
    """Error messages start with `source`, and name the field."""
    text = re.sub(r"\r\n?", "\n", text).translate(_BLANKS)
    with _naming(source):
        fields = Fields(_document(text), "", _KEYS)
        drawing = fields.text("board")
    opens = _BOARD_OPENS.search(text)
    above = text.count("\n", 0, opens.end()) if opens else 0
    board = parse_board(drawing, f"{source}: board", first_line=above + 1)
    with _naming(source):
        return _scenario(fields, board)


@contextmanager
def _naming(source: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def _document(text: str) -> dict[str, Any]:
    if not is_scenario(text):
        raise InputError("not a scenario, which is TOML with a board, a bar and sources")
    try:
        document = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1].strip() if place else ""
        raise InputError(f"not TOML: {error}" + (f": {line[:60]!r}" if line else "")) from None
    except (ValueError, RecursionError):
        raise InputError("a number is too long, or lists are nested too deeply") from None
    if repr(document.get("format", FORMAT)) != str(FORMAT):
        raise InputError(f"format: must be the number {FORMAT}; this version reads no other")
    for name, value in document.items():
        last = value[-1] if isinstance(value, list) and value else value
        if isinstance(last, dict) and (strays := [key for key in last if key in _KEYS]):
            cause = f"TOML reads it as part of {name[:40]!a}; move it above the first [heading]"
            raise InputError(f"{strays[0]}: {cause}")
    return document


def _scenario(fields: Fields, board: Board) -> Scenario:
    moves = fields.tables("placements", ("time", "cell", "arrow"), MAX_PLACEMENTS)
    placements = tuple(map(_placement, moves))
    bar = fields.table("bar", ("start", "goal"))
    if "level" in fields:
        sources = fields.tables("sources", _SOURCE, MAX_REAL_STREAMS)
        streams = tuple(map(_real_stream, sources))
        preset = real_level(fields.integer("level"), board, streams, placements)
        start, goal = bar.integer("start", preset.start), bar.integer("goal", preset.goal)
        scenario = replace(preset, start=start, goal=goal)
    else:
        sources = fields.tables("sources", _SOURCE, MAX_STREAMS)
        streams = tuple(map(_stream, sources))
        scenario = Scenario(board, streams, bar.integer("start"), bar.integer("goal"), placements)
    if "ties" in fields:
        ties = fields.choice("ties", {str(rule): rule for rule in Ties}, '"net" or "each"')
        scenario = replace(scenario, ties=ties)
    return replace(scenario, pace=fields.integer("pace")) if "pace" in fields else scenario


def _source(fields: Fields) -> Source:
    return Source(
        fields.choice("color", COLOR_NAMES, f'one of {" ".join(Color)}, or a name such as "red"'),
        fields.choice("side", {str(side): side for side in Side}, f"one of {', '.join(Side)}"),
        fields.integer("index"),
    )


def _stream(fields: Fields) -> Stream:
    if "appears" in fields:
        fields.refuse("appears", "goes with level; without one, give period and warmup")
    timing = fields.integer("period"), fields.integer("warmup", 0), fields.integers("early")
    return Stream(_source(fields), *timing)


def _real_stream(fields: Fields) -> Stream:
    for key in filter(fields.__contains__, _TIMING):
        fields.refuse(key, "a level sets it; give appears, or leave out level")
    appears = fields.integer("appears", 0)
    if not 0 <= appears <= MAX_NUMBER // 10:
        fields.refuse("appears", "must be from 0 to 10^29")
    return real_stream(_source(fields), appears)


def _placement(fields: Fields) -> Placement:
    cell = fields.integers("cell")
    if len(cell) != 2:
        fields.refuse("cell", "must be [row, column]")
    arrow = fields.choice("arrow", _ARROWS, 'a color and one of ^ v < >, such as "r>"')
    return Placement(fields.integer("time"), (cell[0], cell[1]), arrow)


def format_scenario(scenario: Scenario, comment: str = "") -> str:
    """The text that `parse_scenario` reads back as the same scenario."""
    printable = "".join(c if c.isprintable() or c == "\n" else " " for c in comment)
    lines = [f"# {line}".rstrip() for line in printable.splitlines()]
    lines += [f"format = {FORMAT}", f'ties = "{scenario.ties}"']
    lines += [f"pace = {scenario.pace}"] * (scenario.pace != 1)
    lines += [f"bar = {{ start = {scenario.start}, goal = {scenario.goal} }}", "", "sources = ["]
    for stream in scenario.streams:
        color, side, index = stream.source
        early = f", early = {list(stream.early)}" if stream.early else ""
        lines.append(
            f'  {{ color = "{color}", side = "{side}", index = {index}, '
            f"warmup = {stream.warmup}, period = {stream.period}{early} }},"
        )
    lines += ["]", ""]
    if scenario.placements:
        lines.append("placements = [")
        for time, cell, (color, way) in scenario.placements:
            arrow = color.lower() + way
            lines.append(f'  {{ time = {time}, cell = {list(cell)}, arrow = "{arrow}" }},')
        lines += ["]", ""]
    return "\n".join([*lines, "board = '''", *scenario.board.rows(), "'''", ""])
