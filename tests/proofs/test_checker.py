"""The verified checker, held against the Python checkers on what the other tests do not forge."""

import gzip
import io
import json
from contextlib import suppress
from random import Random

import pytest
from agreement import both
from board_cases import PERFECT, ROOT
from forging import JUNK, PUBLISHED, judge, places, published, with_value
from formula_cases import pigeons
from hypothesis import given, settings
from hypothesis import strategies as st

from tgingtli.checkers import lrat
from tgingtli.checkers.certificates import KINDS
from tgingtli.checkers.reading import Rejected
from tgingtli.formulas.dimacs import format_dimacs

BOARD = {"format": 1, "kind": "board", "verdict": "sat", "goal": "perfect"}
YES = {**BOARD, "board": PERFECT.bare().rows(), "layout": PERFECT.rows()}
FORMULA = {"format": 1, "kind": "cnf", "verdict": "unsat"}
LITERALS = [1, -1, 2, -2, 3, -3]


def status(fields):
    return both(json.dumps(fields).encode()).status


@pytest.mark.parametrize("folder", [PUBLISHED, *sorted(ROOT.glob("tests/certificates_*"))])
def test_every_stored_certificate_is_verified(cli, folder):
    ran = cli("verify", "--formal", folder)
    assert ran.status == 0, ran.err


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_is_read(cli, kind):
    ran = cli("verify", "--formal", "-", stdin=json.dumps({"format": 1, "kind": kind}).encode())
    assert ran.status == 1 and "kind" not in ran.err


def test_random_layouts_with_placed_arrows_and_sources():
    random, verified = Random(0), 0
    for _ in range(400):
        height, width = random.randint(1, 4), random.randint(2, 4)
        sinks = random.sample("RGC", random.randint(1, 2))
        arrows = [color.lower() + way for color in sinks for way in "^v<>"]
        cells = [*sinks, *random.choices([".", *arrows], k=height * width - len(sinks))]
        random.shuffle(cells)
        fixed = [cell if cell in sinks or random.random() < 0.2 else "." for cell in cells]
        source = {"color": sinks[0], "side": random.choice(["top", "bottom", "left", "right"])}
        fields = {**BOARD, "goal": random.choice(["perfect", "damage-free"])}
        fields["sources"] = [{**source, "index": k} for k in range(random.randint(1, 2))]
        for key, flat in (("board", fixed), ("layout", cells)):
            fields[key] = [" ".join(flat[k : k + width]) for k in range(0, len(flat), width)]
        verified += status(fields) == "verified"
    assert 30 < verified < 370


@pytest.mark.parametrize("goal", ["perfect", "damage-free"])
def test_random_needs(goal):
    """The arrow in the corner dooms one packet, so the verdict turns on the other need alone."""
    random, verified = Random(0), 0
    doomed = {"source": {"color": "R", "side": "top", "index": 0}, "arrows": []}
    for _ in range(150):
        rest = ["R", "G", *random.choices([*"....", "r^", "rv", "r<", "r>", "g>"], k=13)]
        cells = ["r^", *random.sample(rest, len(rest))]
        free = [divmod(k, 4) for k, cell in enumerate(cells) if cell == "."]
        side = random.choice(["top", "bottom", "left", "right"])
        need = {
            "source": {"color": "R", "side": side, "index": random.randint(1, 3)},
            "arrows": [[*cell, way] for cell in free for way in "^v<>" if random.random() < 0.5],
        }
        fields = {**BOARD, "verdict": "unsat", "goal": goal, "proof": {"lrat": []}}
        board = [" ".join(cells[k : k + 4]) for k in range(0, 16, 4)]
        verified += status({**fields, "board": board, "needs": [need, doomed]}) == "verified"
    assert 20 < verified < 130


def some_hints(random, live, false):
    """Unit propagation in a random order, which may stop short. It adds to `false`."""
    hints = []
    while (units := [k for k in live if len(live[k] - false) < 2]) and random.random() < 0.8:
        hints.append(random.choice(units))
        if live[hints[-1]] <= false:
            break
        false |= {-literal for literal in live[hints[-1]] - false}
    return hints


def random_proof(random, formula):
    """Steps that the Python checker accepts, with RAT, tautologies, fresh variables, deletions."""
    clauses, lines = lrat.LiveClauses(formula), []
    for number in random.sample(range(20, 2000), 150):
        size = random.choice((0, 1, 1, 2, 2, 2, 3, 3))
        lemma = random.choices([*LITERALS, 9, -9, 2**40, -(2**40)], k=size)
        hints = some_hints(random, clauses.live, false := set(lemma))
        for k, clause in random.sample([*clauses.live.items()], len(clauses.live)):
            if lemma and -lemma[0] in clause:
                hints += [-k, *some_hints(random, clauses.live, false | clause - {-lemma[0]})]
        with suppress(Rejected):
            clauses.add(number, lemma, hints)
            lines.append(" ".join(map(str, [number, *lemma, 0, *hints, 0])))
            if not lemma:
                break
            if random.random() < 0.3:
                clauses.delete([gone := random.choice([*clauses.live])])
                lines.append(f"{number} d {gone} 0")
    return lines


def test_random_proofs_whole_and_with_a_line_lost():
    random, verified = Random(0), 0
    for _ in range(300):
        formula = [random.choices(LITERALS, k=random.choice((2, 2, 3))) for _ in range(19)]
        lines = random_proof(random, formula)
        fields = {**FORMULA, "variables": 3, "clauses": formula, "proof": {"lrat": lines}}
        if status(fields) == "verified":
            verified += 1
            del lines[random.randrange(len(lines))]
            status(fields)
    assert verified > 50


@settings(max_examples=300)
@given(
    st.sampled_from(["four-sources", "3dsat", "pigeons"]).map("examples/{}.json".format)
    | st.sampled_from(["perfect-2.json", "damage-free-2.json", "unsolvable/001-5x7.json"]),
    st.data(),
)
def test_junk_in_any_place(name, data):
    fields = published(name)
    place = data.draw(st.sampled_from(sorted(filter(None, places(fields)), key=repr)))
    status(with_value(fields, place, data.draw(JUNK)))


@pytest.mark.parametrize(
    "text",
    [
        *("0", "-0", "01", "-", "1.0", "1e3", "1.", "1e", "9" * 1000, "9" * 1001, "NaN"),
        *("-Infinity", "-I", "null", "nul", "true", "[]", "[1,]", "[,]", "[1 2]", "{}", "{1: 2}"),
        *('{"a": 1, "\\u0061": 2}', '{"a" 1}', '"\\ud83d\\ude00 \\/ \xe9"', '"\\x"', '"\\u12"'),
        *('"\t"', '"', "", "[" * 100_000, "0} {", "0}\0"),
    ],
    ids=lambda text: ascii(text[:12]),
)
def test_the_corners_of_json(text):
    both((json.dumps(YES)[:-1] + f', "solver": {text}}}').encode())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_a_certificate_as_an_editor_saves_it(encoding):
    spaced = {**YES, "board": [row.replace(" ", "\t\xa0") for row in YES["board"]]}
    text = json.dumps(spaced, indent=1, ensure_ascii=False).replace("\n", "\r\n")
    assert both(text.encode(encoding)).status == "verified"


def test_a_path_through_every_cell_of_a_large_board():
    rows = [["r<" if row % 2 else "r>"] * 500 for row in range(500)]
    for number, row in enumerate(rows):
        row[0 if number % 2 else -1] = "rv"
    rows[-1][0] = "R"
    board = [" ".join(cell if cell == "R" else "." for cell in row) for row in rows]
    assert status({**BOARD, "board": board, "layout": list(map(" ".join, rows))}) == "verified"


def test_a_compressed_proof(cli, tmp_path):
    lines = published("examples/pigeons.json")["proof"]["lrat"]
    (tmp_path / "f.cnf").write_text(format_dimacs(pigeons(3)))
    (tmp_path / "p.lrat.gz").write_bytes(gzip.compress("\n".join(lines).encode()))
    words = ("verify", "--formal", tmp_path / "f.cnf", tmp_path / "p.lrat.gz")
    assert "22 clauses in this file is unsatisfiable" in cli(*words).out


def test_the_python_checkers_have_no_say(cli, monkeypatch):
    monkeypatch.setitem(KINDS, "board", lambda *_: "anything goes")
    forged = json.dumps({**YES, "layout": YES["board"]}).encode()
    ran = cli("verify", "--formal", "-", stdin=forged)
    assert (ran.status, ran.err) == (1, "REJECTED -: the R packet from top 0 fails\n")


@pytest.mark.parametrize("door", ["certificate", "lines", "file", "command"])
def test_a_lax_python_checker_would_be_caught(cli, monkeypatch, door):
    monkeypatch.setattr(lrat.LiveClauses, "add", lambda *_: None)
    forged = {**FORMULA, "variables": 1, "clauses": [[1]], "proof": {"lrat": ["2 0 1 0"]}}
    doors = {
        "certificate": lambda: judge(forged),
        "lines": lambda: lrat.check_proof([[1]], forged["proof"], None),
        "file": lambda: lrat.check_steps([[1]], lrat.file_steps(io.BytesIO(b"2 0 1 0"))),
        "command": lambda: cli("verify", "-", stdin=json.dumps(forged).encode()),
    }
    with pytest.raises(AssertionError, match=r"(?i)rejected"):
        doors[door]()
