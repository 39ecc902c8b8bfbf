"""Compressed files, for the product and for the bare checkers; and those on a poor machine."""

import lzma
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
import zstandard

import tgingtli
from tgingtli.errors import InputError
from tgingtli.files import read_bytes

ROOT = Path(__file__).parents[1]
CNF, LRAT = b"p cnf 1 2\n1 0\n-1 0\n", b"3 0 1 2 0\n"


def bare(*paths, shell='"$@"'):
    words = ["sh", "-c", shell, "sh", sys.executable, "-S", "-m", "checkers", *paths]
    return subprocess.run(words, cwd=ROOT, capture_output=True, text=True)


def saved(folder, pack, suffix=""):
    paths = folder / f"f.cnf{suffix}", folder / f"p.lrat{suffix}"
    for path, data in zip(paths, (CNF, LRAT), strict=True):
        path.write_bytes(pack(data))
    return paths


def test_zstd_is_read_but_not_by_the_bare_checkers(tmp_path):
    paths = saved(tmp_path, zstandard.compress, ".zst")
    assert tgingtli.verify(*paths).ok and tgingtli.read_dimacs(paths[0]).clauses == ((1,), (-1,))
    ran = bare(*paths)
    assert ran.returncode == 2 and "zstd" in ran.stderr


def test_zstd_is_read_to_its_last_frame_and_never_in_part(tmp_path):
    first, path = zstandard.compress(CNF * 10**5), tmp_path / "file"
    whole = first + zstandard.compress(LRAT)
    path.write_bytes(whole)
    assert read_bytes(path) == CNF * 10**5 + LRAT
    for damaged in (whole[:-1], first[:-1], whole + b"and more"):
        path.write_bytes(damaged)
        with pytest.raises(InputError, match="damaged or truncated"):
            read_bytes(path)


def test_lzma_is_read(tmp_path):
    paths = saved(tmp_path, lambda data: lzma.compress(data, lzma.FORMAT_ALONE), ".lzma")
    assert bare(*paths).returncode == 0


def test_a_zip_archive_is_named_and_unreadable(tmp_path):
    formula, _ = saved(tmp_path, bytes)
    with zipfile.ZipFile(tmp_path / "p.zip", "w") as archive:
        archive.writestr("p.lrat", LRAT)
    (report,) = tgingtli.verify(formula, tmp_path / "p.zip").reports
    assert report.status == "unreadable" and "zip archive" in report.message


@pytest.mark.parametrize(
    ("suffix", "start", "name"),
    [
        ("7z", b"7z\xbc\xaf'\x1c", "7z archive"),
        ("lz4", b'\x04"M\x18d@', "with lz4"),
        ("Z", b"\x1f\x9d\x90", "Unix compress"),
    ],
)
def test_a_proof_in_a_form_that_nothing_opens_is_not_rejected(tmp_path, suffix, start, name):
    (tmp_path / "formula").write_bytes(CNF)
    (proof := tmp_path / f"p.lrat.{suffix}").write_bytes(start + LRAT)
    (report,) = tgingtli.verify(tmp_path / "formula", proof).reports
    assert report.status == "unreadable" and name in report.message


@pytest.mark.skipif(sys.platform != "linux", reason="needs ulimit -v and /dev/full")
@pytest.mark.parametrize(
    ("shell", "status"), [('ulimit -v 150000; "$@"', 0), ('"$@" >&-', 0), ('"$@" >/dev/full', 2)]
)
def test_the_checkers_need_little_memory_and_no_output(tmp_path, shell, status):
    certificate = ROOT / "tests/certificates_format_1/pigeons.json"
    ran = bare(*saved(tmp_path, bytes), certificate, shell=shell)
    assert ran.returncode == status and "Traceback" not in ran.stderr


def test_zstd_may_start_with_any_skippable_frame(tmp_path):
    for first in range(0x50, 0x60):
        (tmp_path / "f").write_bytes(b"%c*M\x18\2\0\0\0hi" % first + zstandard.compress(CNF))
        assert read_bytes(tmp_path / "f") == CNF
