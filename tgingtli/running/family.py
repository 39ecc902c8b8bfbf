"""The processes that a process has started, however they try to get away."""

import ctypes
import os
import sys
from collections.abc import Container
from contextlib import suppress

import psutil

_SET_CHILD_SUBREAPER = 36


def adopt_orphans() -> None:
    """On Linux, a descendant whose parent ends then becomes this process's child, not init's."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_SET_CHILD_SUBREAPER, *map(ctypes.c_ulong, (1, 0, 0, 0)))


def descendants(process: psutil.Process) -> list[psutil.Process]:
    try:
        return process.children(recursive=True)
    except psutil.Error:
        return []


def end_children(spared: Container[int] = ()) -> None:
    """Kill and wait for this process's children, and for those that it adopts as they die."""
    while _has_children() and (
        killed := [c for c in psutil.Process().children() if c.pid not in spared and kill(c)]
    ):
        for process in killed:
            with suppress(ChildProcessError):
                os.waitpid(process.pid, 0)


def _has_children() -> bool:
    """This spares most runs the reading of the whole process table."""
    try:
        if sys.platform == "linux":
            os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except ChildProcessError:
        return False
    return True


def kill(process: psutil.Process) -> bool:
    """With its descendants. False if it has gone, or has become another user's."""
    for descendant in descendants(process):
        with suppress(psutil.Error):
            descendant.kill()
    with suppress(psutil.Error):
        process.kill()
        return True
    return False
