"""The options that say where runs happen, and which stored results count."""

import argparse
from contextlib import AbstractContextManager

from tgingtli.files import PathLike
from tgingtli.running.session import open_runner
from tgingtli.running.task import Limits, Runner


def add_running(parser: argparse.ArgumentParser) -> None:
    """`--jobs` comes from `common.add_limits`."""
    group = parser.add_argument_group("clusters and stored results")
    group.add_argument(
        "--scheduler", metavar="ADDRESS", help="run on this Dask cluster (see docs/compare.md)"
    )
    stored = group.add_mutually_exclusive_group()
    stored.add_argument(
        "--fresh", action="store_true", help="discard the results stored in the output folder"
    )
    stored.add_argument(
        "--keep-stale",
        action="store_true",
        help="reuse stored results even if another version of tgingtli made them",
    )


def runner_from(
    arguments: argparse.Namespace, folder: PathLike | None
) -> AbstractContextManager[Runner]:
    limits = Limits(arguments.timeout, arguments.memory)
    return open_runner(
        arguments.jobs,
        folder,
        arguments.scheduler,
        fresh=arguments.fresh,
        keep_stale=arguments.keep_stale,
        settings={**limits.settings(), "seed": arguments.seed},
    )
