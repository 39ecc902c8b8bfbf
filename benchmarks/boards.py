"""The solvers, the matroid decision and the checkers against the paper's own method."""

import json
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

import psutil

from benchmarks.ratio import Ratio, mean_seconds, seconds
from tgingtli.backends import SOLVERS, find_backend
from tgingtli.boards.board import Board, board_with_sinks
from tgingtli.boards.catalog import minimal_boards, unsolvable_boards
from tgingtli.boards.decide import decide
from tgingtli.characterization.frontier import Family
from tgingtli.problems.layout import LayoutProblem
from tgingtli.running.runner import LocalRunner
from tgingtli.running.task import Limits
from tgingtli.solving.job import Job
from tgingtli.solving.plan import Plan, decide_all
from tgingtli.solving.result import Result

ROOT = Path(__file__).parent.parent


def _run(board: Board, solver: str, encoding: str = "lanes") -> Result:
    result = Job(LayoutProblem(board), find_backend(solver), encoding).execute()
    if result.status not in ("certified", "uncertified"):
        raise RuntimeError(f"{solver}: {result.status}: {result.detail}")
    return result


def _alone(boards: Sequence[Board]) -> tuple[float, float]:
    """The seconds of the baseline, and of `matroid`."""
    baseline = matroid = 0.0
    for board in boards:  # in turns, so that a change in the machine's speed meets both
        baseline += _run(board, "z3", "paper").seconds
        matroid += mean_seconds(partial(decide, board), 30)
    return baseline, matroid


def _four_solvers(boards: Sequence[Board]) -> None:
    with LocalRunner(2) as runner:
        decisions = decide_all(list(map(LayoutProblem, boards)), Plan(SOLVERS), runner)
    if any(result.status != "certified" for d in decisions for result in d.results):
        raise RuntimeError("a run was not certified")


def _largest_process() -> float:
    """The most resident megabytes seen in any process of the audit of Lemma 4.7."""
    command = [sys.executable, "-m", "tgingtli", "audit", "--claim", "4.7"]
    audit, most = psutil.Popen(command, stdout=subprocess.DEVNULL), 0
    while audit.poll() is None:
        with suppress(psutil.Error):
            most = max(most, *(p.memory_info().rss for p in [audit, *audit.children(True)]))
        time.sleep(0.02)
    if audit.returncode:
        raise RuntimeError("the audit failed")
    return most / 2**20


def _recheck(*names: str) -> float:
    command = [sys.executable, "-m", "checkers", *(f"certificates/{name}" for name in names)]
    check = partial(subprocess.run, command, cwd=ROOT, check=True, capture_output=True)
    return mean_seconds(check, 5)


def _growth(what: str, sinks: list[tuple[int, int]]) -> Iterator[Ratio]:
    times, peaks = [], []
    for side, passes in ((1000, 2), (100, 200)):
        work = partial(_run, board_with_sinks(side, side, sinks), "matroid")
        times.append(mean_seconds(work, passes))
        tracemalloc.start()
        work()
        peaks.append(tracemalloc.get_traced_memory()[1] / 2**20)
        tracemalloc.stop()
    subject = f"{what} 1000x1000 board, solved and checked, against 100x100"
    yield Ratio(f"time for {subject}", times[0], times[1], 100)
    yield Ratio(f"memory for {subject}", peaks[0], peaks[1], 100, "MB")


def _families() -> Iterator[Ratio]:
    """As in `make cross-check`: a family is refuted on its least board."""
    families = json.loads((ROOT / "certificates/perfect-4.json").read_text("utf-8"))["families"]
    problems = [LayoutProblem(Family.from_json(one).board) for one in families]
    with LocalRunner(2) as runner:
        for solver in SOLVERS:
            plan = Plan((solver,), limits=Limits(10))
            jobs = [job for problem in problems for job in plan.jobs(problem)]
            results = [job.result(outcome) for job, outcome in runner.run(jobs)]
            refuted = sum(result.verdict == "unsat" for result in results)
            what = f"four-color families, against those that {solver} refutes in 10 s"
            yield Ratio(what, len(jobs), refuted, 1, "boards")


def measure() -> Iterator[Ratio]:
    boards = minimal_boards()
    rounds = [(*_alone(boards), seconds(partial(_four_solvers, boards))) for _ in range(3)]
    baseline, matroid, four = map(min, zip(*rounds, strict=True))
    against = partial(Ratio, reference=baseline)
    what = "four solvers on the 85 minimal boards, checked, on two cores, against the baseline"
    yield against(what, four, limit=0.25)
    yield Ratio(
        "the largest process of that audit, against 1 GB", _largest_process(), 1024, 1, "MB"
    )
    yield against("`matroid` on the 85 boards, against the baseline", matroid, limit=1 / 200)
    yield against(
        "re-checking Theorem 4.6 and its 533 single boards, against the baseline",
        _recheck("perfect-3.json", "minimal", "unsolvable"),
        limit=0.1,
    )
    for solver in SOLVERS:
        slowest = max(_run(board, solver).seconds for board in unsolvable_boards())
        yield Ratio(f"{solver}'s slowest of the 108 refutations, against a second", slowest, 1, 1)
    yield from _families()
    yield from _growth("a solvable", [(3, 3), (5, 8), (8, 5)])
    yield from _growth("an unsolvable", [(2, 2), (2, 3), (3, 2)])
