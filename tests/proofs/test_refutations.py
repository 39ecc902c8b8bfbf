"""The compiled checker's reading of DIMACS files and of LRAT streams, held against Python's."""

import re
import subprocess
from pathlib import Path
from random import Random

import pytest

from tgingtli.checkers import certificates, cnf, dimacs, lrat
from tgingtli.formal import lean

SQUARE = b"p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"
TEXT = b"c by hand\r\n5 1 0 1 2 0\r\n\r\n5 d 1 2 0\r\n6 0 5 3 4 0\r\n"
BINARY = b"a\x0a\x02\0\x02\x04\0d\x02\x04\0a\x0c\0\x0a\x06\x08\0"
STATUSES = ("verified", "rejected", "unreadable")


def as_lrat(clauses, proof):
    return cnf.refute(clauses, lrat.file_steps(proof))


@pytest.fixture
def verify(tmp_path):
    """The status and the message. The evidence comes through a pipe."""

    def run(formula, evidence, *flags):
        (tmp_path / "f.cnf").write_bytes(formula)
        words = [lean.program("verify"), "--dimacs", tmp_path / "f.cnf", *flags, "/dev/stdin"]
        ran = subprocess.run(words, input=evidence, capture_output=True, timeout=60)
        status, message = ran.stdout.decode().removesuffix("\n").split(": ", 1)
        assert (status, ran.stderr) == (STATUSES[ran.returncode], b"") and "\n" not in message
        return status, message

    return run


@pytest.fixture
def both(verify, tmp_path):
    """The same, once Python has agreed."""

    def run(formula, proof):
        status, message = verify(formula, proof)
        (tmp_path / "proof").write_bytes(proof)
        paths = str(tmp_path / "f.cnf"), str(tmp_path / "proof")
        plain = certificates.attempt("", lambda: cnf.check_files(*paths, as_lrat))
        assert status == plain.status, (formula[:500], proof[:500], message, plain)
        assert status != "verified" or message == plain.message
        return status, message

    return run


def mutants(data, pieces, count):
    random = Random(0)
    for _ in range(count):
        mutant = bytearray(data)
        for _ in range(random.randint(1, 3)):
            place = random.randint(0, len(mutant))
            mutant[place : place + random.choice((0, 0, 1))] = random.choice(pieces)
        yield bytes(mutant)


@pytest.mark.parametrize(
    "formula",
    [
        SQUARE + b"%\n0\n\n",
        SQUARE.replace(b"\n", b"\r\n"),
        SQUARE.replace(b"\n", b"\r"),
        SQUARE.replace(b" 0\n", b"\n\t0 "),
        SQUARE.replace(b"\n", b" c 1 0\n comment 2 0\n"),
        SQUARE.replace(b"p cnf 2 4", b" P\tCNF  1 9 "),
        SQUARE.replace(b"\n1", b"\n+001"),
        "\ufeffc Gödel 日本\n".encode() + SQUARE,
        b"c G\xf6del\x85 2\n" + SQUARE,
        SQUARE[:-3],
        SQUARE + b"\x1a",
    ],
)
def test_a_formula_as_people_save_it(both, formula):
    assert "of 4 clauses in this file is unsatisfiable" in both(formula, TEXT)[1]


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        (b"", "no header"),
        (b"p wcnf 2 1 9\n", "line 1: not DIMACS"),
        (SQUARE + b"1 x 0\n", "line 6: 'x' is not a literal"),
        (SQUARE + b"1 -0\n", "not a literal"),
        (SQUARE + SQUARE, "line 6: 'p' is not a literal"),
        (SQUARE + b"50000001 0\n", "past the limit"),
        (SQUARE + b"%d 0\n" % (2**64 + 1), "past the limit"),
        (SQUARE + b"0\n", "stray 0"),
        (SQUARE.replace(b"1 2 0", b"1 2"), "does not end in 0"),
        (SQUARE + b"%\n1 0\n", "line 7: .* after its closing %"),
        (SQUARE + b"1 0\rc hidden\n", "line 6: .* carriage return"),
        (SQUARE + b"c \x1b[1A\n", "line 6: .* control character"),
        (SQUARE + "c \x9b1A\n".encode(), "control character"),
        (SQUARE + "c\u2028-1 0\n".encode(), "unusual line break"),
    ],
)
def test_a_doubtful_formula_is_refused(both, formula, cause):
    status, message = both(formula, TEXT)
    assert status == "unreadable" and re.search(cause, message)


def test_changed_formulas_are_read_alike(both, verify):
    pieces = [*(bytes([byte]) for byte in b"  \n\n\r\t\f0012-+cC%p\x1a\0"), b" c ", b"", b"\r\n"]
    statuses = []
    for formula in mutants(b"c 1\n" + SQUARE + b"%\n0\n", pieces, 300):
        statuses.append(both(formula, TEXT)[0])
        if statuses[-1] == "rejected":  # a model tells more of how the clauses were read
            clauses = dimacs.parse(formula.decode()).clauses
            falsified = [k for k, clause in enumerate(clauses, 1) if not {1, -2} & set(clause)]
            ending = f"clause {falsified[0]}" if falsified else " is satisfiable"
            assert ending in verify(formula, b"1 -2", "--model")[1]
    assert min(map(statuses.count, STATUSES)) > 10


@pytest.mark.parametrize(
    ("proof", "pieces"),
    [
        (TEXT, [*(bytes([byte]) for byte in b"  \n\r\t00156-+cd"), b"", b"9" * 15]),
        (BINARY, [*(bytes([byte]) for byte in b"\0\1\2\7\x0a\x80ad"), b"", b"\xff" * 7]),
    ],
    ids=["text", "binary"],
)
def test_changed_proofs_are_judged_alike(both, proof, pieces):
    assert {both(SQUARE, mutant)[0] for mutant in mutants(proof, pieces, 250)} == set(STATUSES)


@pytest.mark.parametrize(
    ("model", "said"),
    [
        (b"1\n2 0\n", "the formula of 3 clauses in this file is satisfiable"),
        (b"1 -2", "the model does not satisfy clause 3"),
        (b"1 2 -2", "the model names a variable twice"),
        (b"1\ntwo", "the model: line 2: 'two' is not a literal"),
    ],
)
def test_a_model(verify, model, said):
    assert verify(b"p cnf 2 3\n1 2 0\n1 -2 0\n-1 2 0\n", model, "--model")[1] == said


def test_a_block_of_the_input_may_end_anywhere(both):
    for shift in range(len(TEXT) + 2):
        padding = b"c" * (2**16 - shift) + b"\n"
        assert both(SQUARE, padding + TEXT)[0] == "verified"
        assert "line 7 of" in both(SQUARE, padding + TEXT + b"7 d")[1]
        assert both(SQUARE, b"d" + b"\x7e" * (2**16 - shift) + b"\0" + BINARY)[0] == "verified"


def test_a_rat_step_answers_for_clauses_of_any_age(both):
    """The checker drops its index of the clauses after 100,000 additions, and makes a new one."""
    filler = b"9 1 2 0 1 0\n9 d 9 0\n" * 101_000
    for lemmas in (b"7 3 0 0\n" + filler, b"7 4 0 0\n" + filler + b"10 3 0 0\n"):
        assert "nor is it RAT against clause" in both(SQUARE, lemmas + b"8 -3 0 0\n")[1]


def peak_memory(formula, steps):
    """In KiB, when the checker has taken all but the last few steps."""
    words = [lean.program("verify"), "--dimacs", formula, "/dev/stdin"]
    with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        for k in range(1, steps):  # sparse ids, and every step is RAT on a huge variable
            process.stdin.write(b"%d %d 1 0 0\n1 d %d 0\n" % (k << 24, 2**40, k << 24))
        status = Path(f"/proc/{process.pid}/status").read_text()
        assert process.communicate(TEXT)[0].startswith(b"verified")
    return int(re.search(r"VmHWM:\s*(\d+)", status)[1])


@pytest.mark.skipif(not Path("/proc/self/status").exists(), reason="reads Linux's /proc")
def test_memory_follows_the_live_clauses(tmp_path):
    (formula := tmp_path / "f.cnf").write_bytes(SQUARE)
    assert peak_memory(formula, 600_000) < 1.2 * peak_memory(formula, 150_000)


@pytest.mark.parametrize(
    ("proof", "status"),
    [
        ("{a} 1 0 1 2 0\n{b} 0 {a} 3 4 0\n", "verified"),
        ("{a} 1 0 1 2 0\n{a} d 1 0\n{b} -1 0 3 4 0\n{c} 0 {a} {b} 0\n", "verified"),
        ("{a} 1 0 1 2 0\n{a} d 1 0\n{a} 1 2 0 {a} 0\n", "rejected"),
        ("{a} 1 0 1 2 0\n{a} d {a} 0\n{b} 0 {a} 3 4 0\n", "rejected"),
        ("{a} 1 0 1 2 0\n{a} d {b} 0\n{c} 0 {a} 3 4 0\n", "verified"),
        ("{a} 3 0 0\n{b} -3 0 0\n{c} 0 {a} {b} 0\n", "rejected"),
    ],
)
def test_ids_that_share_a_slot_stay_apart(both, proof, status):
    a, b, c = (1 + times * 2**18 for times in (1, 2, 3))
    cube = b"p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"
    assert both(cube, proof.format(a=a, b=b, c=c).encode())[0] == status
