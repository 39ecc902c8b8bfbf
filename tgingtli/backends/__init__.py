"""The solvers. Each is one module with `solve(Request) -> Reply`, imported when it is needed."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib import import_module

from tgingtli.errors import InputError
from tgingtli.solving.model import Dialect, Reply, Request


@dataclass(frozen=True)
class Backend:
    """A solver: the `module` that has its `solve`, and the `package` that has its version."""

    name: str
    dialect: Dialect
    module: str
    package: str = ""
    option: str = ""
    """Handed to `solve`, so that one module can serve several solvers."""

    def load(self) -> Callable[[Request], Reply]:
        solve: Callable[[Request], Reply] = import_module(self.module).solve
        return solve

    def version(self) -> str:
        return f"{self.package} {package_version(self.package)}" if self.package else "unknown"


@cache
def package_version(package: str) -> str:
    from importlib import metadata

    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return "not installed"


BACKENDS = {
    backend.name: backend
    for backend in (
        Backend("z3", Dialect.Z3, f"{__name__}.z3", "z3-solver"),
        Backend("cvc5", Dialect.CVC5, f"{__name__}.cvc5", "cvc5"),
        Backend("cadical", Dialect.CNF, f"{__name__}.pysat", "python-sat", "cadical195"),
        Backend("cpsat", Dialect.CPSAT, f"{__name__}.cpsat", "ortools"),
        Backend("matroid", Dialect.MATROID, f"{__name__}.matroid", "tgingtli"),
    )
}

SOLVERS = ("z3", "cvc5", "cadical", "cpsat")
MAIN = (*SOLVERS, "matroid")
"""What the name `all` stands for."""


def find_backend(solver: str | Backend) -> Backend:
    if isinstance(solver, Backend):
        return solver
    if solver not in BACKENDS:
        raise InputError(f"unknown solver {solver!r}; choose from all, {', '.join(BACKENDS)}")
    return BACKENDS[solver]
