"""A forgery for each guard of the checkers that the other files of this folder do not reach."""

import gzip
import hashlib
import io
import json

import pytest
from board_cases import ROOT
from forging import judge, published, rejection, with_value

from tgingtli.checkers import (
    board,
    certificates,
    characterization,
    cnf,
    count,
    lrat,
    needs,
    reading,
    win,
)

NEEDS, WIN, NO_WIN = (
    json.loads((ROOT / f"tests/certificates_0_2_0/{name}.json").read_text())
    for name in ("needs", "win", "no-win")
)
FOUR, UNIQUE, FEWEST, COUNT = (
    published(f"examples/{name}.json")
    for name in ("four-sources", "unique", "fewest-arrows", "count")
)
TWO, REAL = published("perfect-2.json"), published("real-game.json")
CONTRADICTION = {"format": 1, "kind": "cnf", "verdict": "unsat", "variables": 1}
CONTRADICTION |= {"clauses": [[1], [-1]], "proof": {"lrat": ["3 0 1 2 0"]}}


def without(fields, *keys):
    return {key: value for key, value in fields.items() if key not in keys}


def family(rows, unbounded, marked):
    entry = {"board": rows, "unbounded": unbounded, "obstruction": {"marked": marked}}
    return TWO | {"families": [entry]}


FORGED = {
    "a source is listed twice": FOUR | {"sources": FOUR["sources"] * 2},
    "two layouts are alike": without(UNIQUE, "proof")
    | {"unique": False, "layouts": UNIQUE["layouts"] * 2},
    "paths are not new": FOUR | {"other_than": [FOUR["layout"]]},
    "adds too many arrows": FOUR | {"fewer_than": 10},
    "color has no sink": FOUR | {"board": ["R y>"]},
    "not one of those listed": NEEDS | {"sources": NEEDS["sources"][1:]},
    "a row, a column and a direction": with_value(NEEDS, ("needs", 0, "arrows", 0), [0, 2]),
    "is not a free cell": with_value(NEEDS, ("needs", 0, "arrows", 0), [2, 2, "v"]),
    "does not have 3 sinks": TWO | {"colors": 3},
    "a family's board has arrows": family(["R G r<"], [], []),
    "is empty, or listed twice": family(["R G"], [0], []),
    "has marked cells": family(["R G ."], [4], [[0, 2]]),
    "a board or a family is listed twice": TWO | {"minimal": TWO["minimal"] * 2},
    "is not covered": TWO | {"minimal": TWO["minimal"][1:]},
    "the board has no layout": COUNT | {"board": ["R G"], "count": 0, "fillings": 0},
    "the turns account for only": without(FEWEST, "proof"),
    "give one layout if it is unique": without(UNIQUE, "proof") | {"unique": False},
    "placements of the sinks have no layout": REAL | {"layouts": REAL["layouts"][:1]},
    "is not the game's, or is listed twice": REAL | {"layouts": REAL["layouts"][:1] * 2},
    "an early tick is listed twice": with_value(WIN, ("streams", 1, "early"), [0, 0]),
    "does not win at tick 7": WIN | {"time": 7},
    "win at tick": without(WIN, "layout", "time") | {"verdict": "unsat"},
}


@pytest.mark.parametrize("reason", FORGED)
def test_a_forgery_is_rejected_for_its_reason(reason):
    assert reason in rejection(FORGED[reason])


def wide(width, **more):
    """One source, on a board with three rows."""
    rows = ["R" + " ." * (width - 1), *[" ." * width] * 2]
    source = {"color": "R", "side": "left", "index": 0}
    about = {"format": 1, "kind": "board", "verdict": "unsat", "goal": "perfect", "board": rows}
    return about | {"sources": [source], "proof": {"lrat": []}, **more}


PAST_A_LIMIT = {
    "10000 a side": wide(10_001),
    "flows is past the limit": without(wide(200), "sources"),
    "spare arrows": wide(400, fewer_than=1000, sources=[{"color": "R", "side": "top", "index": 9}]),
    "fewer_than is past": FOUR | {"fewer_than": 4_000_001},
    "variables is past": CONTRADICTION | {"variables": 50_000_001},
    "1000 digits": CONTRADICTION | {"solver": 10**1000},
    "pace is past": WIN | {"pace": 10**30 + 1},
    "2^48": CONTRADICTION | {"proof": {"lrat": [f"3 {2**48} 0 0"]}},
    "limit of 2^48": CONTRADICTION | {"proof": {"lrat": [f"3 {'1' * 5000} 0 0"]}},
}


@pytest.mark.parametrize("limit", PAST_A_LIMIT)
def test_a_certificate_past_a_limit_is_not_rejected(limit):
    report = judge(PAST_A_LIMIT[limit])
    assert (report.status, limit in report.message) == ("unreadable", True), report


@pytest.mark.parametrize(
    ("module", "limit", "fields", "message"),
    [
        (characterization, "MAX_STEPS", TWO, "too many steps"),
        (count, "BUDGET", COUNT, "too many paths"),
        (board, "MAX_STEPS", NEEDS, "checking the needs"),
        (needs, "MAX_CLAUSES", NEEDS, "the formula is past"),
        (win, "BUDGET", NO_WIN, "too much to replay"),
        (reading, "MAX_BYTES", WIN, "larger than the limit"),
    ],
    ids=range(6),
)
def test_work_stops_at_its_limit(monkeypatch, module, limit, fields, message):
    monkeypatch.setattr(module, limit, 5)
    report = judge(fields)
    assert (report.status, message in report.message) == ("unreadable", True), report


def test_a_binary_step_is_not_read_for_ever(monkeypatch):
    monkeypatch.setattr(lrat, "MAX_LINE", 5)
    for data, limit in (b"a" + b"\2" * 5, "too long"), (b"a" + b"\x80" * 10, r"2\^48"):
        with pytest.raises(reading.Unreadable, match=limit):
            list(lrat.binary_steps(io.BytesIO(data)))


def test_a_proof_is_taken_from_the_certificates_own_folder_alone(cli, tmp_path):
    proof, folder = b"3 0 1 2 0\n", tmp_path / "inner"
    (folder / "deep").mkdir(parents=True)
    for place in (tmp_path, folder, folder / "deep"):
        (place / "p.lrat").write_bytes(proof)
    for name in ("p.lrat", "../p.lrat", str(tmp_path / "p.lrat"), "deep/p.lrat", "deep", "q", ""):
        named = {"file": name, "sha256": hashlib.sha256(proof).hexdigest()}
        (folder / "c.json").write_text(json.dumps(CONTRADICTION | {"proof": named}))
        ran = cli("verify", folder / "c.json")
        refused = name != "p.lrat"
        assert (ran.status, "lies beside it" in ran.err) == (refused, refused), name


@pytest.mark.parametrize(
    ("formula", "proof", "cause"),
    [
        (b"p cnf 1 2\n1 0\n-1 0\n", b"0\n", "this is DRAT"),
        (b"c nothing\n", b"", "there is no header"),
        (b"1 0\n", b"", "expected the header"),
        (b"p cnf 1 1\n1 0\nc \b\n", b"", "control character"),
        (b"p cnf 1 2\n1\n-1 0\n", b"", "does not end in 0"),
        (b"p cnf 1 1\nx 0\n", b"", "is not a literal"),
        (b"p cnf 1 1\n1 0\n%\n-1 0\n", b"", "after its closing %"),
        (gzip.compress(b"p cnf 1 1\n1 0\n")[:-9], b"", "damaged or truncated"),
        *((b"%c*M\x18\0\0\0\0" % first, b"", "zstd") for first in (0x50, 0x51, 0x5F)),
    ],
    ids=range(11),
)
def test_a_pair_of_files_that_cannot_be_read(tmp_path, formula, proof, cause):
    (tmp_path / "f").write_bytes(formula)
    (tmp_path / "p").write_bytes(proof)
    report = certificates.attempt("", lambda: cnf.check_files(f"{tmp_path}/f", f"{tmp_path}/p"))
    assert (report.status, cause in report.message) == ("unreadable", True), report
