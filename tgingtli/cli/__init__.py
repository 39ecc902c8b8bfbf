"""The command line. Each command is a module with `EXAMPLES`, `configure` and `run`."""

import argparse
import gc
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module

from tgingtli.errors import InputError

COMMANDS = {
    "audit": "check the paper, claim by claim",
    "solve": "decide a board or a game scenario",
    "check": "send every color in from every boundary edge of a layout",
    "verify": "re-check certificates",
    "render": "draw a board, a certificate or a scenario",
    "characterize": "find all the solvable boards, of every size",
    "sat": "decide 3DSAT, or any CNF",
    "reduce": "run one of the paper's reductions",
    "decode": "read a formula's model off the arrows on its board",
    "generate": "make a seeded 3DSAT instance",
    "simulate": "play a timed game",
    "compare": "race the solvers, and write a report",
    "fuzz": "hunt for a disagreement between solvers, and shrink it",
    "export": "write a model for an outside solver",
    "import": "decode and certify an outside solver's answer",
}

_EPILOG = """examples:
  tgingtli audit --claim 4.7
  tgingtli solve board.txt --solver all --out certificate.json
  tgingtli verify certificate.json
  tgingtli COMMAND --help

exit status: 0 a checked answer, yes or no; 1 a check failed or solvers disagree;
             2 bad input or usage; 3 undecided"""


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from tgingtli.backends import package_version

        print("tgingtli", package_version("tgingtli"))
        parser.exit()


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    """Only the chosen command's module is imported, which keeps start-up short."""
    layout = argparse.RawDescriptionHelpFormatter
    parser = argparse.ArgumentParser(
        prog="tgingtli",
        description="A certifying audit of 'This Game Is Not Going To Analyze Itself'.",
        epilog=_EPILOG,
        formatter_class=layout,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="print the version")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(
            name, help=summary, formatter_class=layout, allow_abbrev=False
        )
        if name == chosen:
            module = import_module(f"{__name__}.{name}_command")
            command.description = module.__doc__
            command.epilog = f"examples:\n{module.EXAMPLES}"
            command.set_defaults(run=module.run)
            module.configure(command)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:
        argv = sys.argv[1:]
        gc.set_threshold(100_000)  # a large formula is millions of tuples, and none is garbage
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # clean up as for Ctrl-C
    try:
        arguments = _parser(argv[0] if argv else None).parse_args(argv)
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except InputError as error:
        print(f"tgingtli: error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("tgingtli: interrupted", file=sys.stderr)
        return 128 + signal.SIGINT
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 128 + signal.SIGPIPE
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"tgingtli: error: {place}{error.strerror or error}", file=sys.stderr)
        return 2
    return status
