"""Re-check certificates, and print the statement that each one proves.

Without --formal this is `python3 -m checkers`, which needs nothing installed. But here a formula
and its proof may also be packed by zstd, and the proof may be DRAT, FRAT or RUP.
"""

import argparse
from collections.abc import Iterator

from tgingtli.checkers import command
from tgingtli.checkers.certificates import Report
from tgingtli.cli import FORMAL_HELP
from tgingtli.formal import checker, lean
from tgingtli.progress import shown
from tgingtli.solving import verification

EXAMPLES = """  tgingtli verify certificates
  tgingtli verify certificate.json --json
  tgingtli verify formula.cnf proof.lrat
  tgingtli verify --formal certificates/perfect-4.json"""


def configure(parser: argparse.ArgumentParser) -> None:
    command.configure(parser)
    parser.add_argument("--formal", action="store_true", help=FORMAL_HELP)


def run(arguments: argparse.Namespace) -> int:
    if arguments.formal:
        lean.program("verify")  # now, so that a failure to build it is blamed on no certificate

    def reports(names: list[str]) -> Iterator[Report]:
        coming = verification.reports(names, arguments.formal)
        while report := _next(coming):
            yield report

    return command.run(arguments, reports, checker.name(arguments.formal))


def _next(reports: Iterator[Report]) -> Report | None:
    with shown("checking"):
        return next(reports, None)
