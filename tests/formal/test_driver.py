"""What surrounds Lean, with a script in its place."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from board_cases import ROOT

from tgingtli.formal import lean, statements

LAKE = """#!/bin/sh
[ "$1" = --version ] && echo "Lake version 5 (Lean version ${LEAN:-VERSION})" && exit
echo "$1 $2" >>"$HOME/calls"
sleep 0.3
mkdir -p .lake/build/bin
printf '#!/bin/sh\\n%s\\n' "$PROGRAM" >.lake/build/bin/verify
chmod +x .lake/build/bin/verify
echo "$BUILD_SAYS"
exit ${BUILD_STATUS:-0}
""".replace("VERSION", lean.version())


@pytest.fixture
def start(tmp_path):
    """Starts `verify --formal` in an installed copy, with a home of its own."""
    package = tmp_path / "tgingtli"
    shutil.copytree(ROOT / "tgingtli", package)
    shutil.copytree(ROOT / "proofs", package / "proofs", ignore=shutil.ignore_patterns(".lake"))
    (package / "certificates").mkdir()
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/lake").write_text(LAKE)
    (tmp_path / "bin/lake").chmod(0o755)

    def start(*words, **settings):
        path = f"{tmp_path / 'bin'}:{os.defpath}"
        usual = {"HOME": str(tmp_path), "PATH": path, "PROGRAM": "echo verified: so"}
        words = words or ("tgingtli", "verify", "--formal", ROOT / "certificates/perfect-1.json")
        return subprocess.Popen(
            [sys.executable, "-m", *words],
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
    assert status == 2 and "no `lake` is on the path. Install elan" in output


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"LEAN": "4.9.0"}, "--version` says 'Lake version 5 (Lean version 4.9.0)'"),
        ({"BUILD_STATUS": "1"}, "`lake build verify` failed"),
        ({"PROGRAM": "echo verified: so; exit 1"}, "stopped with status 1"),
        ({"PROGRAM": "exit 0"}, "stopped with status 0"),
    ],
)
def test_a_crash_is_no_verdict(start, settings, cause):
    status, output = outcome(start(**settings))
    assert status == 2 and cause in output and "Traceback" not in output


def test_the_lean_that_make_proof_installs_is_found_from_anywhere(start, tmp_path):
    own = tmp_path / f".cache/tgingtli/lean-{lean.version()}/bin"
    own.mkdir(parents=True)
    (tmp_path / "bin/lake").rename(own / "lake")
    (tmp_path / "bin/lake").touch(0o755)  # and a broken one on the path is passed over
    assert outcome(start())[0] == 0


@pytest.mark.parametrize(
    ("says", "status"),
    [
        ("error: Tgingtli/Statement.lean:3:4: unsolved goals", 1),
        ("warning: Tgingtli/Statement.lean:3:4: declaration uses `sorry`", 1),
        ("error: Lean exited with code 137", 2),
        ("could not execute external process 'cc'", 2),
    ],
)
def test_only_an_error_in_a_source_is_a_failed_proof(start, says, status):
    found, output = outcome(start("tgingtli.formal", BUILD_STATUS="1", BUILD_SAYS=says))
    assert found == status and says in output and "Traceback" not in output


def test_the_statements_stand_alone_and_are_documented():
    texts = [path.read_text() for path in statements.files()]
    for text in texts:
        assert "set_option linter.missingDocs true" in text
        imports = re.findall(r"(?m)^import (\S+)", text)
        assert all(name.split(".")[:2] == ["Tgingtli", "Statement"] for name in imports)
        assert not re.search(r"(?m)^\s*(macro|syntax|notation|infix|elab|opaque|partial)", text)
    assert len(statements.statements()) == "".join(texts).count("\ndef Statement.")
    assert "Perfect board layout" in statements.statements()["Tgingtli.theorem_4_6"].text


def linked_into(module):
    """The sources of a module of ours, and of all that it imports."""
    modules = [module]
    for name in modules:
        yield (text := (ROOT / "proofs" / f"{name.replace('.', '/')}.lean").read_text())
        modules += set(re.findall(r"(?m)^import (Tgingtli\S*)", text)) - set(modules)


def test_no_module_of_the_compiled_checker_changes_what_its_text_means():
    """The judge reads what the kernel reads, and so would not see these."""
    swaps = r"implemented_by|\bextern\b|csimp|\bunsafe\b|@\[export|\binitialize\b"
    syntax = r"(?m)^\s*(?:local |scoped )?(?:macro|syntax|notation|infix|elab|run_cmd)"
    texts = list(linked_into("Tgingtli.Checker.Trusted.Main"))
    assert len(texts) > 50
    assert [found for text in texts for found in re.findall(f"{syntax}|{swaps}", text)] == []
    assert sum(bool(re.search(r"IO\.(e?print|getStdout|Process)", text)) for text in texts) == 1


def test_every_public_definition_has_a_docstring():
    keyword = "(?:partial |noncomputable )?(?:def|structure|inductive|abbrev)"
    bare = rf"(?m)(?<!-/\n)^(?:@\[.*\] )?{keyword} .*"
    for path in ROOT.glob("proofs/Tgingtli/**/*.lean"):
        assert re.findall(bare, re.sub(r"(?m)^@\[.*\]\n", "", path.read_text())) == [], path


def test_the_index_names_each_folder():
    listed = re.findall(r"(?m)^\| `(.*?)/`", (ROOT / "proofs/README.md").read_text())
    top = ROOT / "proofs/Tgingtli"
    folders = {path.parent.relative_to(top).as_posix() for path in top.glob("*/**/*.lean")}
    assert [name for name in folders if not name.startswith(tuple(listed))] == []
    assert [name for name in listed if not (top / name).is_dir()] == []
