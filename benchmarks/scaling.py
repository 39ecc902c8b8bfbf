"""Two workers against one. This needs two idle cores."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.ratio import Ratio, seconds
from tgingtli.comparison.instances import find_instances
from tgingtli.comparison.race import Heat, Race
from tgingtli.comparison.runs import run_race
from tgingtli.running.session import open_runner

BOARDS = 150
RACE = Race(("cvc5",))


def _race(heats: list[Heat], workers: int) -> None:
    """From starting the workers to stopping them, with every result stored, but no report."""
    with TemporaryDirectory() as folder, open_runner(workers, folder) as runner:
        run_race(RACE, heats, runner, Path(folder))


def measure() -> Iterator[Ratio]:
    heats = RACE.heats(find_instances(["real-game"], BOARDS))
    _race(heats[:1], 1)  # only the first race would pay for compiling the modules
    two, one = (seconds(partial(_race, heats, workers)) for workers in (2, 1))
    what = f"two workers against one, cvc5 on {BOARDS} boards of the real game"
    yield Ratio(what, two, one, 1 / 1.8)
