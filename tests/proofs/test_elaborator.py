"""The compiled elaborator. Both checkers must accept whatever LRAT it writes."""

import io
import subprocess
from itertools import chain
from random import Random

import pytest
from formula_cases import pigeons, satisfiable
from solver_logs import factoring_proof

from tgingtli.checkers import lrat
from tgingtli.formal import lean
from tgingtli.formulas.formula import Formula

SQUARE = [(1, 2), (1, -2), (-1, 2), (-1, -2)]
LITERALS = [1, -1, 2, -2, 3, -3, 4, -4]


def lines(clauses):
    return "".join(" ".join(map(str, [*clause, "0\n"])) for clause in clauses).encode()


@pytest.fixture
def elaborate(tmp_path):
    """The finished process. The proof comes through a pipe."""

    def run(clauses, proof, *flags, formula=None):
        header = b"p cnf 99 %d\n" % len(clauses)
        (path := tmp_path / "f.cnf").write_bytes(formula or header + lines(clauses))
        words = [lean.program("elaborate"), *flags, path, "/dev/stdin"]
        ran = subprocess.run(words, input=proof, capture_output=True, timeout=60)
        if ran.returncode:
            assert ran.returncode in (1, 2) and ran.stderr.count(b"\n") == 1 and not ran.stdout
        else:
            lrat.check_steps(clauses, lrat.file_steps(io.BytesIO(ran.stdout)))
            words = [lean.program("verify"), "--dimacs", path, "/dev/stdin"]
            subprocess.run(words, input=ran.stdout, capture_output=True, check=True)
        return ran

    return run


@pytest.mark.parametrize("flags", [(), ("--text",)])
@pytest.mark.parametrize(
    ("clauses", "proof"),
    [
        (SQUARE, b"1 0\nd 1 2 0\n0\n"),
        (SQUARE, b"d\x12\0a\x02\0d\x04\x02\0a\0"),
        (SQUARE, b"\xef\xbb\xbfc by hand\r\n1\r\n0 d 2\n1 0 0"),
        (SQUARE, b"%RUPD32 2 4" + b" " * 245 + b"\n1 0\n0\n"),
        (SQUARE, b"1 1 0\n"),
        (SQUARE, b"%d 0\n%d 1 0\n" % (2**40, -(2**40))),
        ([*SQUARE, (1, 2)], b"d 1 2 0\n1 0\n"),
        ([(1,), (-1, 2), (-2, 3, 4), (-2, 3, -4), (-3, 4), (-3, -4)], b"d -1 2 0\nd 1 0\n3 0\n"),
        ([(1,), (-1, 2), (-2, -1)], b""),
        ([(1, -1), ()], b""),
    ],
)
def test_a_proof_as_solvers_write_it(elaborate, clauses, proof, flags):
    ran = elaborate(clauses, proof, *flags)
    assert ran.returncode == 0 and ran.stdout.endswith(b"0\n" if flags else b"\0")


def test_a_formula_as_people_save_it(elaborate):
    formula = b"c 1 0\r\nP CNF 2 4\r\n+1 2 0 c 2 0\r\n1\r\n-2 0 -1 2 0\r\n-1 -2\r\n%\r\n0\r\n\x1a"
    assert elaborate(SQUARE, b"1 0\n", formula=formula).returncode == 0
    assert b"line 2 of the formula" in elaborate([], b"", formula=b"p cnf 1 1\n1 x 0\n").stderr


@pytest.mark.parametrize(
    ("proof", "status", "cause"),
    [
        (b"", 1, "never derives the empty clause"),
        (b"0\n", 1, "step 1 of the DRAT proof does not follow"),
        (b"d 1 2 0\n1 0\n", 1, "step 2 of the DRAT proof does not follow"),
        (b"1 0\n2\n\n", 1, "line 2 of the proof is truncated"),
        (b"c\r\n1 x 0\n", 1, "line 2 of the proof is truncated or not DRAT"),
        (b"a\x02\0a\x82", 1, "step 2 of the proof is truncated"),
        (b"a\x02\0x\0", 1, "step 2 of the proof is truncated or not DRAT"),
        (b"%d 0\n" % 2**48, 2, "line 1 of the proof has a number past the limit"),
        (b"a" + b"\xff" * 20, 2, "step 1 of the proof has a number past the limit"),
    ],
)
def test_a_bad_proof_is_refused_with_its_place(elaborate, proof, status, cause):
    ran = elaborate(SQUARE, proof)
    assert ran.returncode == status and cause in ran.stderr.decode()


def test_noise_refutes_nothing(elaborate):
    random = Random(0)
    for alphabet in (b"ad\0\0\0\2\3\4\5\x80", b"d  \n\n0012-c%") * 100:
        assert elaborate(SQUARE[:3], bytes(random.choices(alphabet, k=12))).returncode


def propagates_to_conflict(clauses, false):
    false = set(false)
    while not any(-literal in false for literal in false):
        rests = [set(clause) - false for clause in clauses]
        forced = {-literal for rest in rests if len(rest) == 1 for literal in rest}
        if set() in rests or forced <= false:
            return set() in rests
        false |= forced
    return True


def is_rat(clauses, lemma):
    negated = -lemma[0]
    resolvents = ({*lemma, *({*clause} - {negated})} for clause in clauses if negated in clause)
    return all(propagates_to_conflict(clauses, resolvent) for resolvent in resolvents)


def test_random_proofs_with_rat_steps_and_deletions(elaborate):
    random, rat = Random(0), 0
    for _ in range(150):
        formula = [random.choices(LITERALS, k=random.choice((3, 4))) for _ in range(40)]
        live, steps = list(formula), []
        while not (refuted := propagates_to_conflict(live, ())) and len(steps) < 40:
            lemma = random.choices([*LITERALS, 5, -5, 6, -6], k=random.choice((1, 2, 2, 3, 3)))
            if is_rat(live, lemma):
                live.append(lemma)
                steps.append(lemma)
            if random.random() < 0.1 and len(set(gone := random.choice(live))) > 2:
                live.remove(gone)
                steps.append(["d", *reversed(gone)])
        ran = elaborate(formula, lines(steps))
        assert ran.returncode == 0 or not refuted
        if satisfiable(Formula(4, formula)):
            assert elaborate(formula, lines([*steps, *zip(LITERALS)])).returncode == 1
        hints = (step[2] for step in lrat.file_steps(io.BytesIO(ran.stdout)))
        rat += min(chain.from_iterable(hints), default=0) < 0
    assert rat > 5


@pytest.mark.parametrize("binary", [0, 1])
def test_a_solvers_proof_that_is_long_enough_for_threads(elaborate, binary):
    clauses = pigeons(7).clauses
    proof = factoring_proof(clauses, binary=binary)
    steps = list(lrat.file_steps(io.BytesIO(elaborate(clauses, proof).stdout)))
    assert sum(number is not None for number, _, _ in steps) > 4000
    assert any(hint < 0 for _, _, hints in steps for hint in hints)
    assert elaborate([*clauses[:-1], (1, -1)], proof).returncode == 1
