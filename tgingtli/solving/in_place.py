"""Decides a formula in its file, for a user who wants a checked answer and no certificate.

The solver reads the file in a worker, while the checkers' reader reads it here. No clause passes
between the two: a model comes back to be checked, and a proof is checked where it lies.
"""

import os
import re
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from time import perf_counter

from tgingtli.backends import Backend, corroborator, find_backends
from tgingtli.backends.engines import ENGINES
from tgingtli.checkers import cnf
from tgingtli.checkers.certificates import UNREADABLE, VERIFIED, Report, attempt
from tgingtli.files import Json
from tgingtli.formal import checker
from tgingtli.formulas.dimacs import Reading, dimacs_text
from tgingtli.formulas.formula import MAX_UNUSED, Formula
from tgingtli.problems.certificate import new_certificate
from tgingtli.problems.model import Dialect, Model, Request, Verdict
from tgingtli.problems.sat import DimacsFile, SatProblem
from tgingtli.progress import doing
from tgingtli.running.child import checkpoint
from tgingtli.running.meter import own_usage
from tgingtli.running.task import Call, Done, Failure
from tgingtli.running.worker import Worker
from tgingtli.solving.plan import Plan
from tgingtli.solving.result import Result, Status

_HEAD = re.compile(rb"(?:c.*\n)*+(p cnf ([0-9]{1,8}) ([0-9]{1,9})\n)")


def search(data: bytes, read: Callable[[], Reading], plan: Plan) -> tuple[Reading, Result | None]:
    """Runs the plan's solver on a file's `data` while `read` reads it. There is no result if the
    plan or the formula needs the usual way."""
    backend, *others = find_backends(plan.solvers) or [corroborator(Dialect.CNF)]
    as_it_is = not plan.seed and plan.encoding in (None, "clauses")
    if others or not (as_it_is and backend.streams and (plan.formal or backend.name in ENGINES)):
        return read(), None
    worker = Worker()

    def begin(text: bytes) -> DimacsFile | None:
        worker.stop()
        worker.start()
        if file := _copy_for_solver(text, Path(worker.scratch)):
            given = Path(worker.scratch, "given.cnf")
            given.write_bytes(checker.utf8(data))
            worker.begin(Call({}, _Search(backend, file, given, plan.formal).run, plan.limits))
        return file

    try:
        file, reading = begin(data), read()
        formula = reading.formula
        if not file or reading.warnings or file.variables != formula.variables:
            file = begin(dimacs_text(formula.variables, formula.clauses).encode())
        outcome = worker.outcome() if file and not reading.doubt else None
    finally:
        worker.stop()
    if outcome is None or (isinstance(outcome, Failure) and outcome.transient):
        return reading, None
    (job,) = plan.jobs(SatProblem(formula))
    result = job.result(outcome)
    if isinstance(outcome, Done) and "model" in outcome.value:
        result = _with_model(result, formula, outcome.value["model"], job.credit())
    return reading, result


def _copy_for_solver(data: bytes, folder: Path) -> DimacsFile | None:
    """Without its comments. None unless it seems, at a glance, to have a clause on every line and
    no great gaps between its variables."""
    if not (head := _HEAD.match(data)):
        return None
    variables, clauses, body = int(head[2]), int(head[3]), data[head.end() :]
    if body.translate(None, b"-0123456789 \n") or variables > clauses + MAX_UNUSED:
        return None
    if not (body.count(b"\n") == body.count(b" 0\n") == clauses and body.endswith(b"\n")):
        return None
    file = DimacsFile(folder / "model.cnf", variables, clauses, folder / "proof.lrat")
    with file.path.open("wb") as stream:
        stream.writelines([head[1], body])
    return file


@dataclass(frozen=True)
class _Search:
    """The solver gets `file`, and the checker gets `given`, which is the user's own."""

    backend: Backend
    file: DimacsFile
    given: Path
    formal: bool

    def run(self) -> Json:
        """The verified checker is quick enough to follow the search, through a pipe."""
        log = self.file.proof
        if self.formal:
            given = self.given.read_bytes()  # now, since a user's command could write over it
            os.mkfifo(log)
            following = ThreadPoolExecutor(1).submit(self._follow, given)
        with log.open("wb"), doing(f"{self.backend.name} is searching"):  # which keeps a pipe open
            result, model = self._search()
        if result.status is not Status.UNCERTIFIED:
            return result.pack()
        checkpoint(result.cut_short().pack())
        started, report = perf_counter(), None
        with doing(f"checking the answer of {self.backend.name}"):
            if result.verdict is Verdict.UNSAT and self.formal:
                report = following.result()
            elif result.verdict is Verdict.UNSAT:
                report = attempt("", partial(cnf.check_files, str(self.given), str(log)))
            elif self.formal:
                report = attempt("", partial(checker.satisfy, given, model))
        if report and report.status == UNREADABLE:
            result = replace(result, verdict=Verdict.ERROR, status=Status.ERROR)
            result = replace(result, detail=report.message, transient=True)
        elif report:
            result = result.judged(report, checker.name(self.formal), perf_counter() - started)
        return result.pack() | ({"model": model} if result.verdict is Verdict.SAT else {})

    def _search(self) -> tuple[Result, list[int]]:
        file, solve = self.file, self.backend.load()
        model = Model(file, file.variables, file.clauses, lambda _: {}, {}, provable=True)
        cpu, started = own_usage()[0], perf_counter()
        reply = solve(Request(model, option=self.backend.option))
        result = replace(
            Result.unchecked(self.backend.name, "clauses", 0, reply.verdict),
            solve_seconds=perf_counter() - started,
            cpu_seconds=own_usage()[0] - cpu,
            variables=file.variables,
            constraints=file.clauses,
            detail=reply.detail,
            proof_logged=reply.verdict is Verdict.UNSAT,
            provable=True,
        )
        named = range(1, file.variables + 1) if reply.verdict is Verdict.SAT else ()
        return result, [v if reply.values.get(v) else -v for v in named]

    def _follow(self, given: bytes) -> Report | None:
        """None if no proof came, and none would not do."""
        with self.file.proof.open("rb") as pipe, os.fdopen(os.dup(pipe.fileno()), "rb") as stream:
            came = stream.peek(1)
            report = attempt("", partial(checker.refute, given, stream))
            while pipe.read(2**16):  # or the solver would die of a broken pipe
                pass
        return report if came or report.status == VERIFIED else None


def _with_model(result: Result, formula: Formula, model: list[int], credit: Json) -> Result:
    """Checks the model, unless the verified checker has. The certificate shares the clauses."""
    sizes = {"variables": formula.variables, "clauses": formula.clauses}
    certificate = new_certificate("cnf", "sat", **sizes, model=model, solver=credit)
    if not result.checker:
        started = perf_counter()
        with doing("checking the model"):
            report = attempt("", partial(cnf.satisfy, formula.variables, formula.clauses, model))
        result = result.judged(report, checker.name(False), perf_counter() - started)
    return replace(result, certificate=certificate)
