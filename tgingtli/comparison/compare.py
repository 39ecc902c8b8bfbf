"""From the names of suites and files to a folder of checked results."""

from collections.abc import Sequence
from pathlib import Path

from tgingtli.backends import Backend
from tgingtli.comparison.instances import find_instances, printable
from tgingtli.comparison.outcome import Comparison
from tgingtli.comparison.race import DEFAULT_LIMITS, Race
from tgingtli.comparison.report.folder import PATTERNS, remove_drafts, write_folder
from tgingtli.comparison.runs import run_race
from tgingtli.comparison.suites import SUITES
from tgingtli.errors import InputError
from tgingtli.files import PathLike
from tgingtli.formal import checker
from tgingtli.outputs import OutputFolder
from tgingtli.running.cores import cores
from tgingtli.running.meter import machine
from tgingtli.running.session import open_runner
from tgingtli.running.task import Limits


def compare(
    sources: Sequence[PathLike] | PathLike,
    out: PathLike,
    *,
    solvers: Sequence[str | Backend] = ("all",),
    encodings: Sequence[str] = (),
    seeds: Sequence[int] = (0,),
    timeout: float = DEFAULT_LIMITS.timeout,
    memory: int = DEFAULT_LIMITS.memory,
    sample: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    fresh: bool = False,
    keep_stale: bool = False,
    command: str | None = None,
    formal: bool = False,
) -> Comparison:
    """Run every instance with every solver, encoding and seed, as `tgingtli compare` does.

    `sources` are suites' names, files and folders. The folder `out` gets the certificates,
    tables and report, and a second call reuses the results in it. `command` is shown there.
    """
    if isinstance(sources, str) or not isinstance(sources, Sequence):
        sources = [sources]
    solvers = [solvers] if isinstance(solvers, str) else solvers
    encodings = [encodings] if isinstance(encodings, str) else encodings
    folder = Path(out)
    if out and folder.resolve() in [
        Path(source).resolve() for source in sources if source not in SUITES
    ]:
        raise InputError(f"{out} holds the instances; choose another folder for the results")
    race = Race(tuple(solvers), tuple(encodings), seeds, Limits(timeout, memory), formal)
    if formal:
        checker.prepare()
    instances = find_instances(sources, sample)
    output = OutputFolder(out, PATTERNS, [one.path for one in instances if one.path])
    heats = race.heats(instances)
    workers = "a Dask cluster" if scheduler else jobs or cores()
    settings = {
        **race.limits.settings(),
        "seeds": " ".join(map(str, seeds)),
        "solvers": ", ".join(backend.name for backend in race.backends),
        "encodings": ", ".join(race.encodings) or "the defaults",
        "workers": workers,
        "machine": machine(),
        **{f"the version of {backend.name}": backend.version() for backend in race.backends},
    }
    stored = {"fresh": fresh, "keep_stale": keep_stale}
    with open_runner(jobs, folder, scheduler, **stored, settings=settings) as runner:
        remove_drafts(folder)
        setup = {"workers": workers, "command": command and printable(command)}
        comparison = Comparison(race, *run_race(race, heats, runner, folder), setup)
        write_folder(comparison, output)  # while the folder is still ours alone
    return comparison
