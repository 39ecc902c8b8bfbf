"""`sat` against bare PySAT, checking against finding, and reading and reducing by size."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from pysat.solvers import Solver

from benchmarks.ratio import Ratio, in_turns, seconds, usage
from tgingtli.formulas.dimacs import format_dimacs, read_dimacs
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.generate import generate
from tgingtli.formulas.reduction import to_3dsat
from tgingtli.problems.sat import SatProblem
from tgingtli.solving.plan import Plan

_BARE = """
import sys
from pysat.formula import CNF
from pysat.solvers import Solver
solver = Solver(name="cadical195", bootstrap_with=CNF(from_file=sys.argv[1]).clauses)
solver.solve()
print(solver.get_model())
"""


def save_plain(formula: Formula, path: Path) -> Path:
    """Without its colors, as a user's CNF comes."""
    path.write_text(format_dimacs(Formula(formula.variables, formula.clauses)))
    return path


def against_pysat(
    what: str, path: Path, *flags: str, rounds: int, limit: float = 1.5
) -> tuple[Ratio, Ratio]:
    """Time and memory, of whole processes, which take turns."""
    ours = ("-m", "tgingtli", "sat", path, "--json", "--timeout", 600, *flags)
    turns = [(*usage(*ours), *usage("-c", _BARE, path)) for _ in range(rounds)]
    time, memory, bare_time, bare_memory = map(min, zip(*turns, strict=True))
    what = f"`{' '.join(['sat', *flags])}` on {what}, against bare PySAT"
    return (
        Ratio(f"{what}: time", time, bare_time, limit),
        Ratio(f"{what}: memory", memory, bare_memory, limit, "MB"),
    )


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


def _growth(small: Path, large: Path) -> Iterator[Ratio]:
    """Ten runs on the small formula keep their results, so both sides fill the same memory."""
    what = "1,000,000 clauses, against 100,000 clauses ten times"
    at_once, tenfold = in_turns(
        partial(read_dimacs, large), lambda: [read_dimacs(small) for _ in range(10)], rounds=3
    )
    yield Ratio(f"reading {what}", at_once, tenfold, limit=1.5)
    one, ten = read_dimacs(small), read_dimacs(large)
    reducing = seconds(lambda: [to_3dsat(one) for _ in range(10)])
    yield Ratio(f"reducing {what}", seconds(partial(to_3dsat, ten)), reducing, limit=1.5)


def measure() -> Iterator[Ratio]:
    with tempfile.TemporaryDirectory() as folder:
        hard = save_plain(generate("random", 300, 1245, seed=9), Path(folder, "hard.cnf"))
        yield against_pysat("a hard formula of 1,245 clauses", hard, rounds=3)[0]
        small, easy, large, huge = (
            save_plain(generate("planted", 2 * size // 5, size), Path(folder, f"{size}.cnf"))
            for size in (100_000, 500_000, 1_000_000, 5_000_000)
        )
        yield from against_pysat("an easy formula of 500,000 clauses", easy, rounds=3)
        yield from against_pysat("an easy formula of 5,000,000 clauses", huge, rounds=1)
        yield from _growth(small, large)
    yield _refutation("random 3DSAT", generate("random", 240, 1080, seed=1))
