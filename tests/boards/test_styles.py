"""Boards drawn in random mixes of styles, some of which the reader does not know.

Left out are only the mixes that draw one board exactly as another is usually drawn, such as a
full stop after each row of unspaced dots.
"""

import json
import warnings
from collections import Counter
from random import Random

from tgingtli import Arrow, Board, Color, Direction, InputError, parse_board


def random_board(random):
    height, width = random.randint(2, 8), random.randint(3, 12)
    cells = random.sample([(r, c) for r in range(height) for c in range(width)], height * width)
    sinks = {color: cells.pop() for color in list(Color)[: random.randint(1, 3)]}
    share = random.choice([0, 0, 0, 0.3, 1])
    arrows = [Arrow(color, way) for color in sinks for way in Direction]
    placed = {cell: random.choice(arrows) for cell in cells if random.random() < share}
    return Board(height, width, sinks, placed)


def joined(random, rows):
    separator = random.choice([" ", " ", " ", "", "", "  ", ",", ", ", ";", "\t", "|", " | ", ":"])
    blank = not all(cell.strip() for row in rows for cell in row)
    separator = "," if not all(map(all, rows)) and not separator.strip(" ") else separator
    ends = [("", "")] * 6 + [("| ", " |"), ("|", "|"), ('"', '",'), ("[", "]"), ("", ";")]
    ends += [("", separator)] * (separator in (",", ";", " "))
    ends += [("", ".")] * (bool(separator) and not blank)
    left, right = random.choice(ends if not blank or separator == "," else [("", "")])
    return [left + separator.join(row) + right for row in rows]


def boxed(random, rows):
    width = max(len(cell) for row in rows for cell in row) + random.choice([0, 2, 4]) or 1
    across, down, joint = random.choice(["-|+", "=|+", "─│┼", "━┃╋", "═║╬", "*!*"])
    edge, tall, ruled = (random.random() < chance for chance in (0.7, 0.3, 0.7))
    rule = joint * edge + joint.join([across * width] * len(rows[0])) + joint * edge
    lines = [rule] * edge
    for row in rows:
        for cells in [[""] * len(row), row, [""] * len(row)] if tall and ruled else [row]:
            lines.append(down * edge + down.join(c.center(width) for c in cells) + down * edge)
        lines += [rule] * ruled
    return lines[: len(lines) - ruled] + [rule] * edge


def markdown(random, rows):
    rule = [random.choice(["---", ":-:", "-"])] * len(rows[0])
    rows = [[" "] * len(rule), *rows] if random.random() < 0.5 else rows
    return [f"| {' | '.join(row)} |" for row in (rows[0], rule, *rows[1:])]


def listed(random, rows):
    if random.random() < 0.3 and all(cell.strip() for row in rows for cell in row):
        rows = [" ".join(row) for row in rows]
    text = random.choice([repr(rows), json.dumps(rows, indent=1), repr(rows).replace("],", "],\n")])
    return (random.choice(["", "", "board = "]) + text).splitlines()


def framed(random, rows):
    lines = [" ".join(cell or " " for cell in row) for row in rows]
    width = max(map(len, lines))
    return [f"+{'-' * width}+", *(f"|{line:{width}}|" for line in lines), f"+{'-' * width}+"]


def on_one_line(random, rows):
    between = random.choice([" ", " / ", "; "])
    return [between.join("".join(cell.strip() or "." for cell in row) for row in rows)]


def draw(random):
    """A board, and some text that someone might write for it."""
    board = random_board(random)
    empty = random.choice([".", ".", ".", ".", "", "", " ", "_", "-", "0", "·", "•", "x", "*"])
    words = {color: color.word for color in Color if random.random() < 0.1} | {".": empty}
    rows = [[words.get(cell, cell) for cell in row.split()] for row in board.rows()]
    form = random.choice([joined] * 6 + [boxed, boxed, markdown, listed, framed, on_one_line])
    if form in (joined, boxed, markdown) and empty.strip() and random.random() < 0.2:
        first = random.randint(0, 1)
        rows = [[" ", *(str(first + k) for k in range(board.width))], *rows]
        rows[1:] = [[str(first + k), *row] for k, row in enumerate(rows[1:])]
    lines = form(random, rows)
    before = random.choice([""] * 8 + ["> ", "> > ", "    ", "• ", "- ", "* ", "// "])
    if empty.strip() and before.strip() != empty and (form is not markdown or before != "- "):
        lines = [before + line for line in lines]
    size = [f"{board.height} {board.width}", board.size]
    above = random.choice([None] * 6 + ["Level 4, second try\n", "My board:", "```", *size])
    below = random.choice([None] * 6 + ["\nR = red\nG = green", ". = empty", "Any ideas?"])
    return board, "\n".join(line for line in (above, *lines, below) if line is not None) + "\n"


def outcome(board, text, parse=parse_board):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            found = parse(text)
        except InputError as error:
            assert ": line " in str(error)
            return "refused"
    for warning in caught:
        assert ": line " in str(warning.message) and found.size in str(warning.message)
    return "warned" if caught else "read" if found == board else "misread"


def test_each_drawing_gives_its_board_a_warning_or_a_refusal():
    random, outcomes = Random(0), Counter()
    for _ in range(600):
        board, text = draw(random)
        outcomes[outcome(board, text)] += 1
        assert not outcomes["misread"], text
    assert outcomes["read"] > 300 and outcomes["warned"] and outcomes["refused"]
