"""Back ends that other packages add through entry points.

The function's name tells its dialect, so a plug-in's code never runs outside a worker.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib import import_module, metadata

from tgingtli.backends import Backend
from tgingtli.errors import InputError
from tgingtli.problems.model import Dialect, Reply, Request

GROUP = "tgingtli.backends"
FUNCTIONS = {f"solve_{dialect}": dialect for dialect in Dialect if dialect is not Dialect.MATROID}


@dataclass(frozen=True)
class Plugin(Backend):
    function: str = ""

    def load(self) -> Callable[[Request], Reply]:
        origin = f"the plug-in {self.module}:{self.function} from {self.package}"
        if self.function not in FUNCTIONS:
            raise ImportError(f"{origin} must name one of the functions {', '.join(FUNCTIONS)}")
        try:
            function = getattr(import_module(self.module), self.function)
        except (Exception, SystemExit) as error:
            raise ImportError(f"{origin}: {type(error).__name__}: {error}") from error

        def solve(request: Request) -> Reply:
            try:
                reply = function(request)
            except (SystemExit, KeyboardInterrupt) as error:  # the pool would pass these on
                raise RuntimeError(f"{origin} raised {error!r}") from error
            if not isinstance(reply, Reply):
                raise TypeError(f"{origin} returned {type(reply).__name__}, not a Reply")
            return reply

        return solve


def names() -> list[str]:
    return sorted(metadata.entry_points(group=GROUP).names)


@cache
def _find(name: str) -> Plugin:
    points = list(metadata.entry_points(group=GROUP, name=name))
    packages = [point.dist.name if point.dist else "" for point in points]
    if not points:
        raise LookupError(name)
    if len(points) > 1:
        rivals = " and ".join(sorted(packages))
        raise InputError(f"{rivals} each add a solver named {name!r}; uninstall one")
    module, _, function = (part.strip() for part in points[0].value.partition(":"))
    dialect = FUNCTIONS.get(function, Dialect.CNF)
    return Plugin(name, dialect, module, packages[0], proves=True, function=function)


def find(name: str) -> Plugin | None:
    try:
        return _find(name)
    except LookupError:
        return None
