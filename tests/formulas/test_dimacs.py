import bz2
import gzip
import lzma
import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tgingtli.boards.board import Color
from tgingtli.errors import InputError
from tgingtli.formulas.dimacs import DimacsWarning, format_dimacs, parse_dimacs, read_dimacs
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.generate import generate

CLEAN = "p cnf 3 3\n1 -2 0\n2 3 0\n-1 0\n"
FORMULA = Formula(3, ((1, -2), (2, 3), (-1,)))

SAME = {
    "SATLIB's trailer": (CLEAN + "%\n0\n\n").encode(),
    "a clause over lines": b"p cnf 3 3\n1\n-2 0\n2 3\n0\n-1 0\n",
    "clauses on a line": b"p cnf 3 3\n1 -2 0 2 3 0 -1 0\n",
    "blanks and tabs": b"\n  p  cnf\t3  3 \n\t1\t-2  0 \n\n 2 +3 0\n-1 0",
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "CR": CLEAN.replace("\n", "\r").encode(),
    "comments": b"c\np cnf 3 3 c 9\n1\ncomment 5 0\n-2 0 c 7 0\n2 3 0\n-1 0\nc p cnf 1 1",
    "a UTF-8 comment": ("c Gödel 日本\n" + CLEAN).encode(),
    "a Latin-1 comment": ("c Gödel\x85 2\n" + CLEAN).encode("latin-1"),
    "a byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "no last 0": CLEAN[:-3].encode(),
    "DOS's end of file": CLEAN.encode() + b"\x1a",
    "gzip": gzip.compress(CLEAN.encode()),
    "bzip2": bz2.compress(CLEAN.encode()),
    "xz": lzma.compress(CLEAN.encode()),
}

REFUSED = {
    b"": "no header",
    b"1 2 0\n": "line 1: not DIMACS",
    b"<html>\n": "line 1: not DIMACS",
    b"\x89PNG\r\n\x1a\n\0\0": "not DIMACS",
    b"p wcnf 2 1 9\n9 1 2 0\n": "not DIMACS",
    b"p cnf -1 1\n": "not DIMACS",
    b"p cnf 2 1\n1 x 0\n": "line 2, column 3: 'x' is not a literal",
    b"p cnf 2 1\n1_0 0\n": "not a literal",
    b"p cnf 2 1\n1 -0\n": "not a literal",
    b"p cnf 2 1\n1-2 0\n": "not a literal",
    "p cnf 2 1\n\u0661 0\n".encode(): "not a literal",
    b"p cnf 2 1\n1 0\np cnf 2 1\n2 0\n": "line 3, column 1: 'p' starts a second header",
    b"p cnf 2 1\n4294967297 0\n": "past the limit of 50,000,000",
    b"p cnf 2 1\n-50000001 0\n": "past the limit",
    b"p cnf 2 1\n" + b"9" * 5000 + b" 0\n": "past the limit",
    b"p cnf 2 3\n1 0\n1 2\n-1 -2 0\n": "line 3: ambiguous: .* 3 clauses .* only 2",
    b"p cnf 2 2\n1 2 \n -1 -2  0\n": "line 2: ambiguous",
    b"p cnf 2 1\n1 2 0\n0\n": "line 3: ambiguous: .* stray 0",
    b"p cnf 2 2\n1 0 0\n2 0\n": "line 2: ambiguous: .* stray 0",
    b"p cnf 1 1\n1 0\n%\n-1 0\n": "line 4: ambiguous: .* after its closing %",
    b"p cnf 1 2\n1 0\n-1 0\rc hidden\n": "line 3: ambiguous: a carriage return",
    b"p cnf 1 2\n1 0\n-1 0\nc \x1b[1A\x1b[2K\n": "line 4: .* control character",
    "p cnf 1 1\n1 0\nc\u2028-1 0\n".encode(): "line 3: ambiguous: an unusual line break",
    gzip.compress(CLEAN.encode())[:-9]: "truncated archive",
    bz2.compress(CLEAN.encode())[:20] + bytes(40): "archive",
    lzma.compress(CLEAN.encode())[:30] + bytes(40): "archive",
    b"c 3dsat red 1 one\np cnf 1 0\n": "line 1: 'one' is not a variable",
    b"c 3dsat red 1\nc 3dsat blue 1\np cnf 1 0\n": "line 2: variable 1 is red already",
}


@pytest.fixture
def read(tmp_path):
    def read_bytes(data, warn=pytest.fail):
        (tmp_path / "f.cnf").write_bytes(data)
        return read_dimacs(tmp_path / "f.cnf", warn)

    return read_bytes


@pytest.mark.parametrize("quirk", SAME)
def test_a_real_file_reads_as_a_clean_one(read, quirk):
    assert read(SAME[quirk]) == FORMULA


@pytest.mark.parametrize(("data", "cause"), REFUSED.items(), ids=range(len(REFUSED)))
def test_a_refusal_names_the_file_and_the_cause(read, data, cause):
    with pytest.raises(InputError, match=f"f.cnf: .*{cause}"):
        read(data)


def test_a_missing_file_or_a_folder_is_bad_input(tmp_path):
    for path, cause in ((tmp_path / "none", "No such file"), (tmp_path, "directory")):
        with pytest.raises(InputError, match=cause):
            read_dimacs(path)


def test_the_size_limit_holds_after_unpacking(read, monkeypatch):
    monkeypatch.setattr("tgingtli.files.read_bytes.__defaults__", (2**20,))
    with pytest.raises(InputError, match="limit of 1 MiB"):
        read(gzip.compress(b" " * 2**21))


@pytest.mark.parametrize(
    ("header", "message"),
    [
        ("3 7", "declares 7 clauses, the file has 3"),
        ("3 2", "declares 2 clauses, the file has 3"),
        ("2 3", "declares 2 variables, the file uses 3"),
        ("1000000000 3", "declares 1000000000 variables, the file uses 3"),
        ("3 1000000000", "declares 1000000000 clauses, the file has 3"),
    ],
)
def test_a_wrong_header_warns_with_both_counts_and_allocates_nothing(header, message):
    tracemalloc.start()
    with pytest.warns(DimacsWarning, match=message):
        assert parse_dimacs(CLEAN.replace("3 3", header, 1)) == FORMULA
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2**20


def test_a_counted_empty_clause_is_one(read):
    assert read(b"p cnf 1 2\n1 0\n0\n").clauses == ((1,), ())


@pytest.mark.parametrize(
    ("clause", "cause"),
    [
        ("1 -4 3", "1 is red, 4 is red, 3 is blue"),
        ("1 2 5", "5 has no color"),
        ("1 2", "its length is 2"),
        ("1 2 3 3", "its length is 4"),
    ],
)
def test_a_clause_that_is_not_trichromatic_is_named_by_line(clause, cause):
    colors = "c 3dsat red 1 4\nc 3dsat green 2\nc 3dsat blue 3\n"
    text = colors + "p cnf 5 301\n" + "3 -1 2 0\n" * 300 + f"{clause} 0\n"
    with pytest.raises(InputError, match=f"line 305: the clause is not trichromatic.*{cause}"):
        parse_dimacs(text)


def test_colors_survive_a_file_and_other_comments_give_none():
    for formula in (
        generate("random", 100, 50),
        Formula(0, (), {}),
        Formula(1, (), {1: Color.RED}),
    ):
        assert parse_dimacs(format_dimacs(formula)) == formula
    assert parse_dimacs("c 3dsat instance\nc color red 1\n" + CLEAN).colors is None


@given(st.lists(st.lists(st.integers(-12, 12).filter(bool), max_size=4), max_size=8), st.data())
def test_only_the_order_of_the_numbers_matters(clauses, data):
    formula = Formula(12, clauses)
    header, body = format_dimacs(formula).split("\n", 1)
    gaps = st.sampled_from([" ", " ", "\n", "\n", "\t ", " c 1 0\n"])
    text = f"{header}\n" + "".join(word + data.draw(gaps) for word in body.split())
    assert parse_dimacs(text) == parse_dimacs(format_dimacs(formula)) == formula
