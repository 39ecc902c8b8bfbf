import io
import json
import re
import sys
from dataclasses import dataclass

import agreement
import pytest
from hypothesis import HealthCheck, settings

from tgingtli.cli import main
from tgingtli.running.runner import LocalRunner

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--formal",
        action="store_true",
        help="run the tests that need Lean, and those with forgeries against both checkers",
    )


def pytest_ignore_collect(collection_path, config):
    if collection_path.is_file() and collection_path.match("test_*.py"):
        needs_lean = collection_path.parent.name == "proofs"
        if not config.getoption("formal"):
            return needs_lean or None
        if not needs_lean and not re.search("(?i)reject|forg[ei]", collection_path.read_text()):
            return True
    return None


@pytest.fixture(autouse=True)
def both_checkers(request, monkeypatch):
    if request.config.getoption("formal"):
        agreement.watch(monkeypatch)


@dataclass
class Ran:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(request, capsys, monkeypatch):
    """Runs a command in this process: `cli("solve", path, "--json").json`."""

    def run(*words, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
        ran = Ran(status, *capsys.readouterr())
        if request.config.getoption("formal") and "verify" in words[:1] and "--formal" not in words:
            agreement.agree_on_runs(ran, run(*words, "--formal", stdin=stdin))
        return ran

    return run


@pytest.fixture(scope="session")
def runner():
    with LocalRunner(2) as pool:
        yield pool
