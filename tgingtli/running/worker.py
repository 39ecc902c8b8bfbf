"""The caller's end of a supervisor.

`multiprocessing` would run the caller's script again in each process, refuse children to a daemon
such as a Dask worker, and leave its temporary folder behind when it is killed.
"""

import json
import os
import pickle
import shutil
import subprocess
import sys
import tempfile
from contextlib import suppress
from multiprocessing.connection import Pipe

from tgingtli.errors import InputError
from tgingtli.running import start
from tgingtli.running.task import Done, Failure, Task

_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


class Worker:
    """Does one task at a time: `start`, `begin`, and when `connection` is ready, `outcome`.
    While it is started, `scratch` is a folder that goes with it, however it ends."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def start(self) -> None:
        """Unless it is running: a worker may be killed from outside while it is idle."""
        if self._process and self._process.poll() is None:
            return
        self.stop()
        python = [sys.executable, *subprocess._args_from_interpreter_flags()]  # type: ignore[attr-defined]
        self.scratch = ""
        try:
            self.connection, theirs = Pipe()
            with theirs:
                self.scratch = tempfile.mkdtemp(prefix="tgingtli-")
                self._process = subprocess.Popen(
                    [*python, start.__file__, self.scratch, *map(str, sys.path)],
                    stdin=theirs.fileno(),
                    env=os.environ | _ONE_THREAD,
                    process_group=0,  # Ctrl-C is the caller's: a solver would take it for a limit
                )
        except OSError as error:
            shutil.rmtree(self.scratch, ignore_errors=True)
            raise InputError(f"cannot start a worker: {error}") from None

    def begin(self, task: Task) -> None:
        pickled = pickle.dumps(task)
        with suppress(OSError):  # `outcome` will report the loss
            self.connection.send((task.limits, task.imports, task.preload))
            self.connection.send_bytes(pickled)

    def outcome(self) -> Done | Failure:
        try:
            outcome = self.connection.recv()
        except (EOFError, OSError):
            self.stop()
            return Failure(False, "the worker process was lost", transient=True)
        if isinstance(outcome, Failure):
            return outcome
        return Done(json.loads(outcome.text), firsthand=True)

    def interrupt(self) -> None:
        if self._process:
            self._process.terminate()
            self.connection.close()

    def stop(self) -> None:
        """End the task too, and wait until nothing is left of either."""
        self.interrupt()
        if self._process:
            self._process.wait()
            self._process = None
            shutil.rmtree(self.scratch, ignore_errors=True)
