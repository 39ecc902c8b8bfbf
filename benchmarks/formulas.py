"""`sat` against bare PySAT, checking against finding, and reading and reducing by size."""

import io
import tempfile
from collections.abc import Iterator
from functools import partial
from itertools import combinations
from pathlib import Path

from pysat.solvers import Solver

from benchmarks.ratio import Ratio, in_turns, run_python, seconds
from tgingtli.checkers.cnf import refute
from tgingtli.formulas.dimacs import format_dimacs, read_dimacs
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.generate import generate
from tgingtli.formulas.reduction import to_3dsat
from tgingtli.problems.sat import SatProblem
from tgingtli.solving.plan import Plan
from tgingtli.solving.verification import as_lrat

_BARE = """
import sys
from pysat.formula import CNF
from pysat.solvers import Solver
solver = Solver(name="cadical195", bootstrap_with=CNF(from_file=sys.argv[1]).clauses)
if not solver.solve():
    sys.exit("the benchmark's formula should be satisfiable")
print(solver.get_model())
"""


def _save_plain(formula: Formula, path: Path) -> Path:
    """Without its colors, as a user's CNF comes."""
    path.write_text(format_dimacs(Formula(formula.variables, formula.clauses)))
    return path


def _satisfiable(what: str, path: Path) -> Ratio:
    ours = partial(run_python, "-m", "tgingtli", "sat", path, "--json")
    times = in_turns(ours, partial(run_python, "-c", _BARE, path), 3)
    return Ratio(f"`sat` on {what}, against bare PySAT (whole processes)", *times, limit=1.5)


def _pigeons(holes: int) -> Formula:
    rows = [tuple(range(p * holes + 1, (p + 1) * holes + 1)) for p in range(holes + 1)]
    apart = [(-x, -y) for hole in zip(*rows, strict=True) for x, y in combinations(hole, 2)]
    return Formula(holes * (holes + 1), (*rows, *apart))


def _refutation(what: str, formula: Formula) -> Ratio:
    (job,) = Plan().jobs(SatProblem(formula))
    result = job.execute()
    if (result.verdict, result.status) != ("unsat", "certified"):
        raise RuntimeError(f"{what}: {result.verdict}, {result.status}")
    with Solver(name="cadical195", bootstrap_with=formula.clauses) as solver:
        finding = seconds(solver.solve)
    return Ratio(
        f"logging, trimming and checking a refutation of {what}, against finding it",
        result.seconds + result.check_seconds - finding,
        finding,
        limit=5,
    )


def _drat(what: str, formula: Formula, engine: str) -> Ratio:
    """From the bytes of the engine's log to the checkers' verdict, as in `verify`."""
    with Solver(name=engine, bootstrap_with=formula.clauses) as solver:
        finding = seconds(solver.solve)
    with Solver(name=engine, bootstrap_with=formula.clauses, with_proof=True) as solver:
        solver.solve()
        log = "\n".join([*solver.get_proof(), ""]).encode()
    return Ratio(
        f"turning {engine}'s DRAT for {what} into LRAT and checking it, against finding it",
        seconds(lambda: refute(formula.clauses, as_lrat(formula.clauses, io.BytesIO(log)))),
        finding,
        limit=10,
    )


def _growth(small: Path, large: Path) -> Iterator[Ratio]:
    """Ten runs on the small formula keep their results, so both sides fill the same memory."""
    what = "1,000,000 clauses, against 100,000 clauses ten times"
    reading = seconds(lambda: [read_dimacs(small) for _ in range(10)])
    yield Ratio(f"reading {what}", seconds(partial(read_dimacs, large)), reading, limit=1.5)
    one, ten = read_dimacs(small), read_dimacs(large)
    reducing = seconds(lambda: [to_3dsat(one) for _ in range(10)])
    yield Ratio(f"reducing {what}", seconds(partial(to_3dsat, ten)), reducing, limit=1.5)


def measure() -> Iterator[Ratio]:
    with tempfile.TemporaryDirectory() as folder:
        hard = _save_plain(generate("random", 300, 1245, seed=9), Path(folder, "hard.cnf"))
        yield _satisfiable("a hard formula of 1,245 clauses", hard)
        small, easy, large = (
            _save_plain(generate("planted", 2 * size // 5, size), Path(folder, f"{size}.cnf"))
            for size in (100_000, 500_000, 1_000_000)
        )
        yield _satisfiable("an easy formula of 500,000 clauses", easy)
        yield from _growth(small, large)
    random = generate("random", 240, 1080, seed=1)
    yield _refutation("random 3DSAT", random)
    yield _refutation("10 pigeons in 9 holes", _pigeons(9))
    yield _drat("random 3DSAT", random, "cadical195")
    yield _drat("random 3DSAT", random, "glucose4")
    yield _drat("9 pigeons in 8 holes", _pigeons(8), "cadical195")
