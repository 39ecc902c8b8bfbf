"""QDIMACS as it is found, and what is refused."""

import gzip

import pytest
from formula_cases import format_qdimacs

from tgingtli.errors import InputError
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.qdimacs import Qbf, parse_qdimacs, read_formula

MATRIX = Formula(4, ((-3, -1, 2), (1, -2), (-4, 2)))
BODY = "-3 -1 2 0\n1 -2 0\n-4 2 0\n"
CLEAN = f"p cnf 4 3\na 1 2 0\ne 3 4 0\n{BODY}"


@pytest.mark.parametrize(
    "prefix",
    [
        "a 1 0\na 2 0\ne 4 0\ne 3 0\n",
        "e 0\na 2 1 0\ne 0\na 0\ne 3 4 0\n",
        "c a 3 0\n\n  a\t1\n2 0 c outer\nE 3 4 0 ",
        "a 1 2 0 e 3 4 0\n",
        "e 9 0\na 1 2 0\ne 3 4 0\n",
    ],
)
def test_blocks_repeat_run_on_and_may_be_idle(prefix):
    assert parse_qdimacs(f"c made by hand\np cnf 4 3\n{prefix}{BODY}") == Qbf((1, 2), MATRIX)


@pytest.mark.parametrize(
    "data",
    [
        gzip.compress(CLEAN.encode()),
        CLEAN.replace("\n", "\r\n").encode("utf-16"),
        CLEAN.replace("\n", "\r").encode("utf-8-sig"),
    ],
    ids=["gzip", "utf-16", "cr"],
)
def test_a_file_is_recognized_by_its_quantifiers(data, tmp_path):
    (tmp_path / "f.cnf").write_bytes(data)
    assert format_qdimacs(read_formula(tmp_path / "f.cnf")) == CLEAN


def test_free_variables_are_existential(tmp_path):
    assert parse_qdimacs(f"p cnf 4 3\ne 3 0\n{BODY}") == Qbf((), MATRIX)
    assert parse_qdimacs(f"p cnf 5 3\na 5 0\n{BODY}").outer == (5,)
    for name, read in (("f.qdimacs", Qbf((), MATRIX)), ("f.cnf", MATRIX)):
        (tmp_path / name).write_text(f"p cnf 4 3\n{BODY}")
        assert read_formula(tmp_path / name) == read


@pytest.mark.parametrize(
    ("prefix", "message"),
    [
        ("e 1 0\na 2 0\ne 3 4 0\n", "the prefix is exists-forall-exists"),
        ("a 1 0\ne 2 0\na 3 4 0\n", "the prefix is forall-exists-forall"),
        ("e 1 2 0\na 3 4 0\n", "the prefix is exists-forall,"),
        ("a 1 2 0\ne 3 0\n", "exists-forall-exists.*variable 4 is free"),
        ("a 1 2 0\ne 2 3 4 0\n", "line 3: variable 2 is quantified twice"),
        ("a 1 2\ne 3 4 0\n", "line 3: 'e' is no variable, and the block of line 2"),
        ("a 1 -2 0\n", "line 2: '-2' is no variable"),
        ("a 1 2 0\n1 0\ne 3 4 0\n", "line 4: quantifiers go between the header and the clauses"),
        ("a 1 2 0\nd 3 1 0\n", "line 3, column 1: 'd' is not a literal"),
    ],
)
def test_what_is_refused(prefix, message):
    with pytest.raises(InputError, match=f"^f: .*{message}"):
        parse_qdimacs(f"p cnf 4 3\n{prefix}{BODY}", "f")
