"""Re-check certificates, and print the statement that each one proves.

Without --formal this is `python3 -m checkers`, which needs nothing installed. But here a formula
and its proof may also be packed by zstd, and the proof may be DRAT.
"""

import argparse
from functools import partial

from tgingtli.checkers import command
from tgingtli.errors import InputError
from tgingtli.solving import verification

EXAMPLES = """  tgingtli verify certificates
  tgingtli verify certificate.json --json
  tgingtli verify formula.cnf proof.lrat
  tgingtli verify --formal certificates/perfect-4.json"""


def configure(parser: argparse.ArgumentParser) -> None:
    command.configure(parser)
    parser.add_argument(
        "--formal",
        action="store_true",
        help="use the checker that is proved sound in Lean, which it needs (see docs/trust.md); "
        "a kind that it does not cover gives exit status 2",
    )


def run(arguments: argparse.Namespace) -> int:
    if not arguments.formal:
        return command.run(arguments, verification.reports)
    from tgingtli.formal import checker, lean

    try:
        checker.program()  # now, so that a failure to build it is blamed on no certificate
    except lean.ProofFailed as error:
        raise InputError(f"the verified checker needs Lean {lean.version()}: {error}") from None
    reports = partial(verification.reports, judge=checker.check_file, refute=checker.refute)
    return command.run(arguments, reports)
