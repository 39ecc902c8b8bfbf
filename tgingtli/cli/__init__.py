"""The command line. Each command is a module with `EXAMPLES`, `configure` and `run`."""

import argparse
import gc
import os
import signal
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module

from tgingtli import __version__
from tgingtli.errors import InputError, InputWarning
from tgingtli.progress import notice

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
    "examples": "write the example files into a folder",
}

FORMAL_HELP = "use the checker that is proved sound in Lean, which it needs (see docs/trust.md)"
_EPILOG = """examples:
  tgingtli audit --claim 4.7
  tgingtli solve board.txt --solver all --out certificate.json
  tgingtli verify certificate.json
  tgingtli COMMAND --help

exit status: 0 a checked answer, yes or no; 1 a check failed or solvers disagree;
             2 bad input or usage; 3 undecided"""


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    """Only the chosen command's module is imported, which keeps start-up short."""
    layout = argparse.RawDescriptionHelpFormatter
    parser = argparse.ArgumentParser(
        prog="tgingtli",
        description="A certifying audit of 'This Game Is Not Going To Analyze Itself'.",
        epilog=_EPILOG,
        formatter_class=layout,
    )
    parser.add_argument("--version", action="version", version=f"tgingtli {__version__}")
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
        _fill_closed_streams()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", InputWarning)
            warnings.showwarning = lambda message, *_, **__: notice(f"warning: {message}")
            return _run(argv)
    except InputError as error:
        notice(f"error: {error}")
    except MemoryError:
        notice("error: there is not enough memory")
    except KeyboardInterrupt:
        notice("interrupted")
        return 128 + signal.SIGINT
    except BrokenPipeError:
        _give_up_on_output()
        return 128 + signal.SIGPIPE
    except OSError as error:
        place = "cannot write to standard output" if _give_up_on_output() else error.filename
        notice(f"error: {f'{place}: ' if place else ''}{error.strerror or error}")
    return 2


def _run(argv: Sequence[str]) -> int:
    try:
        arguments = _parser(argv[0] if argv else None).parse_args(argv)
        status: int = arguments.run(arguments)
    finally:
        sys.stdout.flush()
    return status


def _fill_closed_streams() -> None:
    """Or the next file to be opened would take the place. Output that is lost stays an error."""
    for number, mode in enumerate((os.O_WRONLY, os.O_RDONLY, os.O_WRONLY)):
        try:
            os.fstat(number)
        except OSError:
            os.set_inheritable(os.open(os.devnull, mode), True)
    sys.stdout = sys.stdout or os.fdopen(1, "w", closefd=False)
    sys.stderr = sys.stderr or os.fdopen(2, "w", closefd=False)


def _give_up_on_output() -> bool:
    """Whether standard output is broken. If so, Python is kept from trying it again at exit."""
    try:
        sys.stdout.flush()
        os.write(1, b"")
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        return True
    return False
