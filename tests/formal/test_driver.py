"""What surrounds Lean, with a script in its place."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from board_cases import ROOT

from tgingtli.formal import lean, proof

LAKE = """#!/bin/sh
echo "$@" >>"$HOME/calls"
sleep 0.3
mkdir -p .lake/build/bin
printf '#!/bin/sh\\n%s\\n' "$PROGRAM" >.lake/build/bin/verify
chmod +x .lake/build/bin/verify
exit ${BUILD_STATUS:-0}
"""


@pytest.fixture
def start(tmp_path):
    """Starts `verify --formal` in an installed copy, with a home of its own."""
    package = tmp_path / "tgingtli"
    shutil.copytree(ROOT / "tgingtli", package)
    shutil.copytree(ROOT / "proofs", package / "proofs", ignore=shutil.ignore_patterns(".lake"))
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/lake").write_text(LAKE)
    (tmp_path / "bin/lake").chmod(0o755)

    def start(**settings):
        path = f"{tmp_path / 'bin'}:{os.defpath}"
        usual = {"HOME": str(tmp_path), "PATH": path, "PROGRAM": "echo verified: so"}
        certificate = ROOT / "certificates/perfect-1.json"
        return subprocess.Popen(
            [sys.executable, "-m", "tgingtli", "verify", "--formal", certificate],
            cwd=tmp_path,
            env=usual | settings,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )

    return start


def outcome(process):
    output = process.communicate()[0]
    return process.returncode, output


def test_one_build_serves_all_until_a_source_changes(start, tmp_path):
    for status, output in map(outcome, [start(), start(), start()]):
        assert status == 0 and "perfect-1.json: so\n" in output
    assert outcome(start(PATH=""))[0] == 0
    assert (tmp_path / "calls").read_text() == "build verify\n"
    with (tmp_path / "tgingtli/proofs/Tgingtli/Statement.lean").open("a") as source:
        source.write("\n")
    status, output = outcome(start(PATH=""))
    assert status == 2 and "no `lake` on the path. Install elan" in output


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"BUILD_STATUS": "1"}, "`lake build verify` failed"),
        ({"PROGRAM": "echo verified: so; exit 1"}, "stopped with status 1"),
        ({"PROGRAM": "exit 0"}, "stopped with status 0"),
    ],
)
def test_a_crash_is_no_verdict(start, settings, cause):
    status, output = outcome(start(**settings))
    assert status == 2 and cause in output and "Traceback" not in output


def test_axioms_are_read_from_wrapped_lines():
    output = "'a' depends on axioms: [propext,\n Quot.sound]\n'b'' does not depend on any axioms"
    assert proof.read_axioms(output, ("a", "b'")) == {"a": ("propext", "Quot.sound"), "b'": ()}


@pytest.mark.parametrize(
    ("output", "cause"),
    [
        ("'a' depends on axioms: [propext, sorryAx]", "rests on sorryAx"),
        ("'a' depends on axioms: [a._native.native_decide.ax_1]", "rests on a._native"),
        ("'ab' does not depend on any axioms", "a is missing"),
    ],
)
def test_any_other_axiom_fails(output, cause):
    with pytest.raises(lean.ProofFailed, match=cause):
        proof.read_axioms(output, ("a",))


def test_the_index_has_one_line_for_each_file():
    listed = re.findall(r"(?m)^- `(.*?)`: ", (ROOT / "proofs/README.md").read_text())
    names = [path.relative_to(ROOT / "proofs").as_posix() for path in lean.sources()]
    assert sorted(listed) == sorted(name.removeprefix("Tgingtli/") for name in names)
