"""Tasks and back ends that misbehave, in a module that worker processes can import."""

import ctypes
import os
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

import psutil

from tgingtli.backends import Backend
from tgingtli.boards.board import board_with_sinks
from tgingtli.files import write_text
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Dialect, Reply, Verdict
from tgingtli.running.child import checkpoint, off_the_clock
from tgingtli.running.task import Limits

SOLVABLE = LayoutProblem(board_with_sinks(9, 9, [(2, 2), (4, 6), (6, 4)]))
UNSOLVABLE = LayoutProblem(board_with_sinks(7, 7, [(2, 2), (2, 3), (3, 2)]))
_PATH = (Path(__file__).parent, Path(__file__).parents[2])
ENVIRONMENT = {**os.environ, "PYTHONPATH": os.pathsep.join(map(str, _PATH))}
WAYS_OUT = ("process_group=0", "start_new_session=True")


def _orphan(way):
    start = f"import subprocess as s; print(s.Popen(['sleep', '60'], stdout=-3, {way}).pid)"
    return subprocess.check_output([sys.executable, "-S", "-c", start], text=True)


def act(what, diary=None):
    if diary:
        with Path(diary).open("a") as stream:
            stream.write(f"{os.getpid()}\n")
    if what == "crash":
        os.kill(os.getpid(), signal.SIGKILL)
    if what == "exit":
        os._exit(0)
    if what == "raise":
        raise ValueError("no luck")
    if what == "unavailable":
        raise ImportError("no such library")
    if what == "checkpoint":
        checkpoint({"so far": 1})
    if what in ("spawn", "orphan"):
        sleeper = subprocess.Popen(["sleep", "60"])
        pids = [str(sleeper.pid), *(_orphan(way) for way in WAYS_OUT if what != "spawn")]
        Path(f"{diary}.children").write_text(" ".join(pids))
        Path(tempfile.mkdtemp(), "litter").touch()
    if what == "orphan":
        act(Path(f"{diary}.next").read_text())
    if what == "unwritable":
        write_text("/dev/full/log", "")
    if what == "fat child":
        burn = "import time\nx = b'x' * 150_000_000\nwhile time.process_time() < 0.2: pass"
        subprocess.run([sys.executable, "-S", "-c", burn + "\ntime.sleep(0.6)"], check=True)
    ballast = b"x" * 120_000_000 if what in ("grow", "hoard") else b""
    if what in ("hang", "spawn", "hoard", "checkpoint"):
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        ctypes.PyDLL(None).sleep(60)  # as a solver does, this keeps Python's lock
    if what == "breaks":
        for _ in range(8):
            with off_the_clock():
                time.sleep(0.2)
    if what == "nap":
        time.sleep(0.1)
    if what == "gate":
        wait_until(Path(f"{diary}.open").exists)
    return len(ballast)


@dataclass(frozen=True)
class Chore:
    what: str = "nothing"
    diary: str | None = None
    """A file that gets a line for each time that the chore is begun."""
    limits: Limits = field(default_factory=Limits)
    preload: tuple[str, ...] = ()
    number: int = 0
    imports = ()

    def identity(self):
        return {"what": self.what, "number": self.number}

    def run(self):
        act(self.what, self.diary)
        return {"number": self.number, "pid": os.getpid()}


def faulty(what, diary=""):
    """A back end that does something, and then answers as `matroid` does, or falsely."""
    return Backend(what, Dialect.MATROID, __name__, option=f"{what}|{diary}")


def solve(request):
    from tgingtli.backends import matroid

    what, _, diary = request.option.partition("|")
    if what == "slow prover":
        request.refuted()
        act("hang")
    act(what, diary)
    if what == "denier":
        return Reply(Verdict.UNSAT)
    if what == "forger":
        return Reply(Verdict.SAT, evidence={"layout": request.model.body.board.rows()})
    return matroid.solve(request)


def write_board(path, problem):
    Path(path).parent.mkdir(exist_ok=True)
    Path(path).write_text("\n".join([*problem.board.rows(), ""]))


def lines_of(path):
    return Path(path).read_text().split() if Path(path).exists() else []


def wait_until(condition):
    """Patient enough for a crowded machine, and well short of a chore's sleep."""
    deadline = time.monotonic() + 40
    while not condition():
        assert time.monotonic() < deadline, "it never came about"
        time.sleep(0.02)


def gone(pid):
    try:
        return psutil.Process(int(pid)).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
