"""Race the solvers: every instance, with every solver, encoding and seed, and every answer checked.

The folder gets report.html, the tables in every format, the plots and the certificates.
Each result is stored as it ends, so the same command goes on where it was stopped.
"""

import argparse
import shlex
import sys
from collections import Counter
from pathlib import Path

from tgingtli.cli import FORMAL_HELP, common, running
from tgingtli.comparison.compare import compare
from tgingtli.comparison.instances import printable
from tgingtli.comparison.outcome import Comparison
from tgingtli.comparison.race import DEFAULT_LIMITS
from tgingtli.comparison.report.folder import FORMATS
from tgingtli.comparison.suites import SUITES
from tgingtli.solving.result import Status

EXAMPLES = """  tgingtli compare minimal --sample 10 --out results
  tgingtli compare unsolvable 3dsat --seeds 3 --timeout 5 --out results
  tgingtli compare minimal --solver z3 --encoding lanes --encoding paper --out results
  tgingtli compare my-formulas/ --solver cadical --solver exec:kissat --out results

suites:
""" + "\n".join(f"  {name:12}{description}" for name, (description, _) in SUITES.items())

MAX_WARNINGS = 10


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "sources",
        nargs="+",
        metavar="SUITE_OR_PATH",
        help="a suite; a board, scenario or DIMACS file; or a folder of them",
    )
    parser.add_argument("--out", required=True, metavar="DIR", help="the folder for the results")
    common.add_solvers(parser, "all")
    parser.add_argument(
        "--encoding",
        action="append",
        metavar="E",
        help="a name, or all; may be repeated (default: each solver's best)",
    )
    parser.add_argument(
        "--seeds", type=int, default=1, metavar="N", help="how many, from --seed up (default: 1)"
    )
    parser.add_argument(
        "--sample", type=int, metavar="N", help="only N instances of each suite or folder"
    )
    parser.add_argument(
        "--format", choices=FORMATS, default="text", help="what to print (default: text)"
    )
    parser.add_argument("--formal", action="store_true", help=FORMAL_HELP)
    common.add_json(parser)
    common.add_limits(parser, DEFAULT_LIMITS.timeout)
    running.add_running(parser)


def run(arguments: argparse.Namespace) -> int:
    comparison = compare(
        arguments.sources,
        arguments.out,
        solvers=arguments.solver or ("all",),
        encodings=arguments.encoding or (),
        seeds=range(arguments.seed, arguments.seed + arguments.seeds),
        timeout=arguments.timeout,
        memory=arguments.memory,
        sample=arguments.sample,
        jobs=arguments.jobs,
        scheduler=arguments.scheduler,
        fresh=arguments.fresh,
        keep_stale=arguments.keep_stale,
        command=_command(arguments),
        formal=arguments.formal,
    )
    _, render = FORMATS["json" if arguments.json else arguments.format]
    sys.stdout.write(render(comparison))
    sys.stdout.flush()
    _warn_of_faults(comparison)
    common.warn(f"the report is {Path(arguments.out, 'report.html')}")
    if comparison.disputed:
        common.warn(f"DISAGREEMENT: what reproduces it is in {Path(arguments.out, 'disputes')}")
        return common.Exit.FAILED
    if comparison.undecided:
        first, *others = comparison.undecided
        common.warn(
            f"no certified verdict on {first}" + f" and {len(others):,} more" * bool(others)
        )
        return common.Exit.UNDECIDED
    return common.Exit.OK


def _command(arguments: argparse.Namespace) -> str:
    """The command that repeats the comparison anywhere."""
    words = ["tgingtli", "compare", *arguments.sources]
    for name in ("solver", "encoding", "sample", "seed", "seeds", "timeout", "memory"):
        given = getattr(arguments, name)
        for value in given if isinstance(given, list) else [given] * (given is not None):
            words += [f"--{name}", f"{value:g}" if name == "timeout" else str(value)]
    if arguments.formal:
        words.append("--formal")
    return shlex.join([*words, "--out", "DIR"])


def _warn_of_faults(comparison: Comparison) -> None:
    faults: Counter[str] = Counter()
    for run in comparison.runs:
        result = run.result
        if result.status is Status.WRONG:
            claim = f"{run.entrant} says {result.verdict} on {run.instance}"
            faults[f"WRONG ANSWER: {claim}, but {result.detail}"] += 1
        elif result.status is Status.ERROR:
            faults[f"{run.entrant}: error: {result.detail}"] += 1
    for message in sorted(faults, key=lambda text: not text.startswith("WRONG"))[:MAX_WARNINGS]:
        common.warn(printable(message) + (f" ({faults[message]:,} runs)" * (faults[message] > 1)))
    if len(faults) > MAX_WARNINGS:
        common.warn(f"and {len(faults) - MAX_WARNINGS:,} more such, in the report")
