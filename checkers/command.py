"""The command line of the checkers, on which `tgingtli verify` is built."""

import argparse
import json
import re
import sys
from collections.abc import Callable, Iterator
from dataclasses import asdict
from functools import partial

from .certificates import REJECTED, UNREADABLE, VERIFIED, Report, attempt, check_file, check_paths
from .cnf import check_files

DESCRIPTION = """Re-check certificates, and print the statement that each one proves.
FILE.cnf PROOF.lrat checks any tool's LRAT refutation, text or binary, of a DIMACS file.
Exit status: 0 all are verified, 1 one is rejected, 2 one is unreadable or there is none."""

_PROOF = "[bc]?[dl]rat|drup|frat|rup|pbp"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths",
        nargs="+",
        metavar="PATH",
        help="a certificate, a folder of them, -, or FILE.cnf PROOF.lrat",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON document")


def _printable(text: str) -> str:
    """Keeps a file name from forging a line of the output."""
    shown = "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)
    encoding = getattr(sys.stdout, "encoding", None) or "ascii"
    return shown.encode(encoding, "backslashreplace").decode(encoding)


def _named(name: str, suffixes: str) -> bool:
    pattern = rf"\.({suffixes})(\.(gz|bz2|xz|lzma|zst|zip|7z|lz4|z))?$"
    return re.search(pattern, name, re.IGNORECASE) is not None


def reports(
    names: list[str],
    judge: Callable[[str], Report] = check_file,
    judge_pair: Callable[[str, str], str] = check_files,
) -> Iterator[Report]:
    """Two names are a formula and its proof if either one's suffix says so."""
    while names:
        first, *names = names
        proof = names and _named(names[0], _PROOF) and not _named(first, f"json|{_PROOF}")
        if proof or (names and _named(first, "cnf|dimacs")):
            yield attempt(first, partial(judge_pair, first, names.pop(0)))
        elif _named(first, f"cnf|dimacs|{_PROOF}"):
            yield Report(first, UNREADABLE, "give a formula and its proof: FILE.cnf PROOF.lrat")
        else:
            yield from check_paths([first], judge)


def run(
    arguments: argparse.Namespace,
    check: Callable[[list[str]], Iterator[Report]] = reports,
    checker: str = "Python",
) -> int:
    found = []
    for report in check(arguments.paths):
        found.append(report)
        line = f"{_printable(report.path)}: {report.message}"
        if report.status != VERIFIED:
            print(f"{report.status.upper()} {line}", file=sys.stderr, flush=True)
        elif not arguments.json:
            print(f"ok {line}", flush=True)
    statuses = [report.status for report in found]
    failed = len(statuses) - statuses.count(VERIFIED)
    if arguments.json:
        document = {
            "ok": not failed,
            "checker": checker,
            "certificates": [asdict(report) for report in found],
        }
        print(json.dumps(document, indent=2))
    elif failed:
        print(f"FAILED: {failed} of {len(found)} did not pass.")
    else:
        by = "" if checker == "Python" else f", by {checker}"
        print(f"Verified {len(found)} of {len(found)}{by}.")
    return 1 if REJECTED in statuses else 2 if failed else 0
