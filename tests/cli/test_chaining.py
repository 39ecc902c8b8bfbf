"""One command's output is the next one's input, and no file is lost on the way."""

import json
import os
import shlex
import subprocess
import sys

import pytest
from board_cases import PERFECT, ROOT, SOLVABLE, UNSOLVABLE
from chores import ENVIRONMENT

import tgingtli
from tgingtli.outputs import OutputFolder

TGINGTLI = f"{shlex.quote(sys.executable)} -m tgingtli"


def shell(line, folder):
    return subprocess.run(
        line, shell=True, cwd=folder, env=ENVIRONMENT, capture_output=True, text=True, check=False
    )


@pytest.mark.parametrize("flags", [(), ("--json",)])
def test_check_and_render_take_what_solve_prints(cli, flags):
    printed = cli("solve", "-", *flags, stdin=str(SOLVABLE).encode()).out.encode()
    assert cli("check", "-", stdin=printed).out.startswith("ok: the layout is perfect")
    assert tgingtli.check(tgingtli.parse_board(cli("render", "-", stdin=printed).out))
    printed = cli("solve", "-", *flags, stdin=str(UNSOLVABLE).encode()).out.encode()
    ran = cli("check", "-", stdin=printed)
    assert ran.status == 2 and "holds no layout" in ran.err


def test_check_takes_a_certificates_goal_and_sources(cli, tmp_path):
    out, board = tmp_path / "c.json", str(UNSOLVABLE).encode()
    cli("solve", "-", "--goal", "damage-free", "--out", out, stdin=board)
    assert cli("check", out).status == 0
    assert cli("check", out, "--goal", "perfect").status == 1
    cli("solve", "-", "--source", "red:top:0", "--out", out, stdin=board)
    assert cli("check", out, "--json").json["packets"] == 1
    spoiled = {**json.loads(out.read_text()), "layout": UNSOLVABLE.rows()}
    assert cli("check", "-", stdin=json.dumps(spoiled).encode()).status == 1


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"layout": 3}', "must be a list of rows"),
        ('{"layout": ["R"], "goal": []}', "goal must be one of"),
        ('{"layout": ["R"], "sources": [1]}', "a source must be an object"),
        ('{"layout": ', "not JSON"),
        ("p cnf 1 0", "a formula, not a board"),
    ],
)
def test_other_input_is_named(cli, text, cause):
    ran = cli("check", "-", stdin=text.encode())
    assert ran.status == 2 and cause in ran.err


def test_a_pictures_name_gets_a_picture_or_nothing(cli, tmp_path):
    for board in (SOLVABLE, UNSOLVABLE):
        assert cli("solve", "-", "--out", tmp_path / "p.svg", stdin=str(board).encode()).status == 0
        assert (tmp_path / "p.svg").read_text().startswith("<svg")
    for words in (("solve", "-"), ("sat", "-"), ("generate", "random"), ("render", "-")):
        assert "would not open" in cli(*words, "--out", tmp_path / "p.png").err
    assert "would not open" in cli("sat", "-", "--out", tmp_path / "q.svg").err
    assert [path.name for path in tmp_path.iterdir()] == ["p.svg"]


def test_a_notebook_shows_pictures():
    assert repr(SOLVABLE).startswith(f"<Board {SOLVABLE.size}, sinks R(")
    assert PERFECT._repr_svg_() == tgingtli.render(PERFECT)
    assert tgingtli.Board(999, 999, PERFECT.sinks)._repr_svg_() is None
    certificate = tgingtli.solve(UNSOLVABLE).certificate
    assert "room" in tgingtli.render(certificate)
    with pytest.raises(tgingtli.InputError, match="rejected"):
        tgingtli.render(tgingtli.Certificate({**certificate.fields, "board": SOLVABLE.rows()}))


def test_the_version(cli):
    assert cli("--version").out == f"tgingtli {tgingtli.__version__}\n"


def test_examples_are_written_but_an_edited_one_is_kept(cli, tmp_path):
    assert [cli("examples", "--out", tmp_path).status for _ in range(2)] == [0, 0]
    for name in ("solvable.txt", "pigeons.cnf", "plugin/pyproject.toml"):
        assert (tmp_path / name).read_bytes() == (ROOT / "examples" / name).read_bytes()
    (tmp_path / "tiny.txt").write_text("mine")
    assert cli("examples", "--out", tmp_path).status == 2
    assert (tmp_path / "tiny.txt").read_text() == "mine"


def test_an_input_is_safe_under_any_name(cli, tmp_path):
    (board := tmp_path / "b.txt").write_text(str(SOLVABLE))
    os.link(board, tmp_path / "link.txt")
    assert "would overwrite" in cli("solve", board, "--out", tmp_path / "link.txt").err
    assert "would overwrite" in shell(f"{TGINGTLI} render - --out b.txt < b.txt", tmp_path).stderr
    assert board.read_text() == str(SOLVABLE)


def test_a_log_is_added_to_and_a_mode_is_kept(cli, tmp_path):
    (log := tmp_path / "log").write_text("earlier\n")
    shell(f"{TGINGTLI} generate random --out /dev/stdout >> log", tmp_path)
    assert log.read_text().startswith("earlier\nc tgingtli generate")
    log.chmod(0o640)
    cli("generate", "random", "--out", log)
    assert (log.stat().st_mode & 0o777, log.read_text()[:2]) == (0o640, "c ")


@pytest.mark.parametrize("redirection", [">&-", "> /dev/full"])
def test_output_that_is_lost_is_an_error_and_the_files_are_still_written(tmp_path, redirection):
    (tmp_path / "b.txt").write_text(str(SOLVABLE))
    ran = shell(f"{TGINGTLI} solve b.txt --out c.json {redirection}", tmp_path)
    assert (ran.returncode, ran.stderr.count("\n")) == (2, 1)
    assert "cannot write to standard output" in ran.stderr
    assert tgingtli.verify(tmp_path / "c.json")


def test_a_small_file_is_read_in_little_memory(tmp_path):
    (tmp_path / "b.txt").write_text(str(PERFECT))
    assert shell(f"ulimit -v 200000; {TGINGTLI} check b.txt", tmp_path).stdout.startswith("ok")


def test_an_output_folder_knows_its_own_files(tmp_path):
    names = ["report.html", "a.report.json", "certificates/**/*.json"]
    OutputFolder(tmp_path, names).write("report.html", "ours")
    tgingtli.solve(SOLVABLE).certificate.save(tmp_path / "certificates/x/c.json")
    OutputFolder(tmp_path, names).write("report.html", "ours again")
    with pytest.raises(tgingtli.InputError, match="is an input"):
        OutputFolder(tmp_path, names, [tmp_path / "report.html"])
    for name in ("report.html", "certificates/x/c.json"):
        (tmp_path / name).write_text("edited")
        with pytest.raises(tgingtli.InputError, match=f"{name} could be replaced"):
            OutputFolder(tmp_path, names)
        (tmp_path / name).unlink()


def test_a_folder_of_the_first_release_is_adopted(tmp_path):
    names = ["report.html", "a.report.json"]
    (tmp_path / "report.html").write_text("of 0.1.0")
    (tmp_path / "a.report.json").write_text('{\n "ok": true,\n "claims": []\n}\n')
    OutputFolder(tmp_path, names).write("a.report.json", "killed before the next file")
    OutputFolder(tmp_path, names).write("report.html", "new")
    assert (tmp_path / "report.html").read_text() == "new"
    assert (tmp_path / ".report.html.old").read_text() == "of 0.1.0"


def test_an_edited_report_is_kept_even_if_the_json_has_changed_too(tmp_path):
    names = ["report.html", "a.report.json"]
    for name in names:
        OutputFolder(tmp_path, names).write(name, "ours")
    (tmp_path / "report.html").write_text("edited")
    (tmp_path / "a.report.json").write_text('{\n "ok": true,\n "claims": []\n}\n')
    with pytest.raises(tgingtli.InputError, match="could be replaced"):
        OutputFolder(tmp_path, names)
