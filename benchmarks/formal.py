"""The verified checker on proofs of about 10 MB, and on one that is repeated.

The peers cake_lpr, lrat-trim and drat-trim are references if they are on the path. Without them the
reference is the search, and the limit is the share of a search that the peers' limit came to on a
random formula.
"""

import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from benchmarks.families import any_copy, parity, pigeons, write_proof
from benchmarks.formulas import against_pysat, save_plain
from benchmarks.ratio import Ratio, in_turns, run_python, seconds, usage
from tgingtli.checkers.lrat import Step, file_steps
from tgingtli.formal import checker
from tgingtli.formal.toolchain import NoLean
from tgingtli.formulas.dimacs import read_dimacs
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.generate import generate
from tgingtli.problems.proofs import lrat_lines
from tgingtli.progress import notice

FIVE_COLORS = Path("build/five-colors/perfect-5.json")
"""Where `make five-colors` puts it."""

_VERIFY = ("-m", "tgingtli", "verify")


@dataclass(frozen=True)
class Case:
    """A formula's file, its proof's file, and the seconds of the search that wrote that."""

    what: str
    formula: Path
    proof: Path
    search: float

    @property
    def megabytes(self) -> float:
        return self.proof.stat().st_size / 1e6

    @property
    def rounds(self) -> int:
        return 11 if self.megabytes < 50 else 1

    def verify(self) -> None:
        run_python(*_VERIFY, "--formal", self.formula, self.proof)

    def row(self, against: str, own: float, reference: float, limit: float) -> Ratio:
        what = f"`verify --formal` on {self.what} ({self.megabytes:,.0f} MB), against {against}"
        return Ratio(what, own, reference, limit)


def _run_peer(*words: str | Path) -> None:
    ran = subprocess.run(words, capture_output=True, text=True)
    if "s VERIFIED" not in ran.stdout:
        raise RuntimeError(
            f"{words[0]} did not verify the proof: {(ran.stdout + ran.stderr)[-300:]}"
        )


def case(folder: str, family: str, formula: Formula, form: str) -> Case:
    """`form` is "binary LRAT", "text LRAT" or "DRAT". The case replaces the last of its kind."""
    lrat = form != "DRAT"
    proof = Path(folder, "proof.lrat" if lrat else "proof.drat")
    search = write_proof(formula, proof, lrat=lrat, binary=form != "text LRAT")
    return Case(f"{form} for {family}", save_plain(formula, Path(folder, "f.cnf")), proof, search)


def lrat_rows(one: Case) -> Iterator[Ratio]:
    """Start-up is the time for a tiny proof. It takes its turns with us and the peers."""
    names = list(filter(shutil.which, ("cake_lpr", "lrat-trim")))
    runs = [partial(_run_peer, name, one.formula, one.proof) for name in names]
    with tempfile.TemporaryDirectory() as folder:
        tiny = case(folder, "", pigeons(3), "binary LRAT")
        *theirs, own, start_up = in_turns(*runs, one.verify, tiny.verify, rounds=one.rounds)
    peers = dict(zip(names, theirs, strict=True))
    if "cake_lpr" in peers:
        yield one.row("cake_lpr", own, peers["cake_lpr"], 1 / 3)
    if "lrat-trim" in peers:
        yield one.row("lrat-trim, beyond start-up", own - start_up, peers["lrat-trim"], 2)
    else:
        yield one.row("the search, beyond start-up", own - start_up, one.search, 1 / 12)


def drat_row(one: Case) -> Ratio:
    if not (shutil.which("drat-trim") and shutil.which("cake_lpr")):
        return one.row("the search", seconds(one.verify), one.search, 1.5)

    def peers() -> None:
        hinted = one.proof.with_name("trimmed.lrat")
        _run_peer("drat-trim", one.formula, one.proof, "-L", hinted)
        _run_peer("cake_lpr", one.formula, hinted)

    return one.row("drat-trim and then cake_lpr", seconds(one.verify), seconds(peers), 1.5)


def growth(one: Case, times: int) -> Iterator[Ratio]:
    """A proof that does its work so many times, and one that does it ten times as often. Each
    round deletes its lemmas and keeps the formula, so the live clauses are as many."""
    inputs = len(read_dimacs(one.formula).clauses)
    work: list[Step] = []
    live: set[int] = set()
    with one.proof.open("rb") as stream:
        for step in file_steps(stream):
            number, literals, ids = step
            if number is None:
                step = None, [], [gone for gone in ids if gone > inputs]
                live.difference_update(ids)
            elif literals:
                live.add(number)
            else:
                break
            work.append(step)
    parts: list[list[Step]] = [work, [(None, [], sorted(live))], [step]]
    body, clear, end = ("\n".join([*lrat_lines(steps, inputs), ""]) for steps in parts)
    sides = []
    for count in (times, 10 * times):
        with one.proof.open("w") as proof:
            proof.writelines([*[body, clear] * (count - 1), body, end])
        turns = [usage(*_VERIFY, "--formal", one.formula, one.proof) for _ in range(2)]
        sides.append((*map(min, zip(*turns, strict=True)), one.megabytes))
    (short, less, small), (long, more, large) = sides
    what = f"`verify --formal` on {large:,.0f} MB of LRAT, against {small:,.0f} MB"
    yield Ratio(f"{what}: time", long, short, limit=12)
    yield Ratio(f"{what}: memory", more, less, limit=1.1, unit="MB")


def has_lean() -> bool:
    try:
        checker.prepare()
    except NoLean as error:
        notice(f"the verified checker is not measured: {error}")
        return False
    return True


def _five_colors() -> Ratio:
    if not FIVE_COLORS.exists():
        search = ("characterize", "--colors", 5, "--timeout", 600, "--out", FIVE_COLORS.parent)
        run_python("-m", "tgingtli", *search)
    plain = partial(run_python, *_VERIFY, FIVE_COLORS)
    formal, python = seconds(partial(plain, "--formal")), seconds(plain)
    return Ratio("`verify --formal` on five colors, against `verify`", formal, python, limit=1)


def measure() -> Iterator[Ratio]:
    if not has_lean():
        return
    random = generate("random", 270, 1215, seed=1)
    families = {
        "random 3DSAT": random,
        "pigeons": any_copy(pigeons(8), 4),
        "parity": any_copy(parity(30), 10),
    }
    with tempfile.TemporaryDirectory() as folder:
        for family, formula in families.items():
            yield from lrat_rows(case(folder, family, formula, "binary LRAT"))
            yield drat_row(case(folder, family, formula, "DRAT"))
        yield from lrat_rows(case(folder, "pigeons", families["pigeons"], "text LRAT"))
        yield from growth(case(folder, "pigeons", families["pigeons"], "binary LRAT"), 4)
        hard = save_plain(random, Path(folder, "hard.cnf"))
        yield against_pysat("a hard refutation", hard, "--formal", rounds=2, limit=1.3)[0]
    yield _five_colors()
