import io
import json
import sys
from collections import Counter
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


def pytest_collection_modifyitems(config, items):
    if config.getoption("formal"):
        items[:] = [item for item in items if needs_lean(item) or agreement.forges(item)]
    else:
        items[:] = [item for item in items if not needs_lean(item)]


def needs_lean(item):
    return item.path.parent.name == "proofs"


@pytest.fixture(autouse=True)
def both_checkers(request, monkeypatch):
    if not request.config.getoption("formal"):
        yield
        return
    agreement.watch(monkeypatch)
    yield
    # A property, as it must come back from the process that ran the test.
    request.node.user_properties.append(("agreed", dict(agreement.AGREED)))
    agreement.AGREED.clear()


def pytest_terminal_summary(config, terminalreporter):
    if config.getoption("formal"):
        reports = terminalreporter.getreports("")
        counts = (dict(report.user_properties).get("agreed") for report in reports)
        terminalreporter.write_line(agreement.summary(sum(map(Counter, counts), Counter())))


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
