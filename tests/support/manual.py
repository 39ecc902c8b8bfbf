"""Runs the commands of a page of the manual, and holds them to the output that it shows."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from board_cases import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
NOT_RUN = ("make ", "cake_lpr ")
"""CI runs the first by itself, and the second is another project's."""


def commands(page):
    """Each command of the page's `console` blocks, with the lines below it."""
    for block in re.findall(r"(?ms)^```console\n(.*?)^```", page.read_text()):
        for entry in re.split(r"(?m)^\$ ", block)[1:]:
            command, *shown = entry.splitlines()
            if not command.startswith(NOT_RUN):
                yield command, list(filter(None, shown))


def run_page(page, folder, formal):
    """A line of the page may show only the start of a line of output."""
    listed = [(c, shown) for c, shown in commands(page) if formal or "--formal" not in c]
    if re.search(r"exec:cadical|\$ cadical", page.read_text()) and not shutil.which("cadical"):
        assert not os.environ.get("CI"), "cadical is not installed"
        pytest.skip("cadical is not installed")
    for name in ("examples", "certificates", "checkers"):
        (folder / name).symlink_to(ROOT / name)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    for command, shown in listed:
        ran = subprocess.run(
            command,
            shell=True,
            cwd=folder,
            env=os.environ | {"PATH": path},
            capture_output=True,
            text=True,
        )
        fails = re.match("not |1 fault", "".join(shown[:1]))
        assert ran.returncode in ((1,) if fails else (0, 10)), (command, ran.stderr)
        lines = iter(ran.stdout.splitlines())
        for wanted in shown:
            assert any(line.startswith(wanted) for line in lines), (command, wanted, ran.stdout)
