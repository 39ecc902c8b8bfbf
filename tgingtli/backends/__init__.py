"""The solvers. Each is one module with `solve(Request) -> Reply`, imported when it is needed."""

import shutil
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache
from importlib import import_module

from tgingtli.backends.engines import ENGINES
from tgingtli.errors import InputError
from tgingtli.problems.model import Dialect, Reply, Request, Verdict

__all__ = ["BACKENDS", "MAIN", "SOLVERS", "Backend", "Reply", "Request", "Verdict", "find_backend"]


@dataclass(frozen=True)
class Backend:
    """A solver: the `module` that has its `solve`, and the `package` that has its version."""

    name: str
    dialect: Dialect
    module: str
    package: str = ""
    option: str = ""
    """Handed to `solve`, so that one module can serve several solvers."""
    corroborates: bool = False
    """Whether it is the one to turn to in its dialect: by default, and to prove another's no."""
    proves: bool = False
    """Whether it can give a proof of its own `unsat` on a provable model."""
    quick: bool = False
    """Whether it answers or gives up without a search, and so is worth trying first."""
    streams: bool = False
    """Whether it takes a `DimacsFile` for a body, and writes its proof there as it searches."""

    @property
    def credited_name(self) -> str:
        """The name for a certificate, which holds no paths."""
        return self.name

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


def _engine(name: str) -> Backend:
    """One of PySAT's."""
    engine = ENGINES[name]
    module, proves = f"{__name__}.pysat", engine.log is not None
    able = Backend(name, Dialect.CNF, module, "python-sat", engine.name, proves=proves)
    return replace(able, streams=engine.log == "lrat")


BACKENDS = {
    backend.name: backend
    for backend in (
        Backend("z3", Dialect.Z3, f"{__name__}.z3", "z3-solver", proves=True),
        Backend("cvc5", Dialect.CVC5, f"{__name__}.cvc5", "cvc5", proves=True),
        replace(_engine("cadical"), corroborates=True),
        Backend("cpsat", Dialect.CPSAT, f"{__name__}.cpsat", "ortools", proves=True),
        Backend(
            "matroid",
            Dialect.MATROID,
            f"{__name__}.matroid",
            "tgingtli",
            corroborates=True,
            quick=True,
        ),
    )
}

SOLVERS = ("z3", "cvc5", "cadical", "cpsat")
MAIN = (*SOLVERS, "matroid")
"""What the name `all` stands for."""


def corroborator(dialect: Dialect) -> Backend:
    return next(one for one in BACKENDS.values() if one.corroborates and one.dialect is dialect)


def find_backends(solvers: Iterable[str | Backend]) -> list[Backend]:
    """Each once, in order, with `all` spelled out."""
    names = [name for solver in solvers for name in (MAIN if solver == "all" else (solver,))]
    return list({backend.name: backend for backend in map(find_backend, names)}.values())


def find_backend(solver: str | Backend) -> Backend:
    """A main solver, an engine of PySAT, a command (`exec:` or `smt:`), or else a plug-in."""
    if isinstance(solver, Backend):
        return solver
    if solver in BACKENDS:
        return BACKENDS[solver]
    if solver in ENGINES:
        return _engine(solver)
    from tgingtli.backends.outside import executable, plugins

    if solver.startswith(tuple(executable.PREFIXES)):
        return executable.find(solver)
    if plugin := plugins.find(solver):
        return plugin
    if "/" in solver or shutil.which(solver.partition(" ")[0]):
        raise InputError(f"unknown solver {solver!r}; to run a program, write 'exec:{solver}'")
    names = dict.fromkeys(["all", *BACKENDS, *ENGINES, *plugins.names()])
    raise InputError(
        f"unknown solver {solver!r}; choose from {', '.join(names)}, exec:COMMAND or smt:COMMAND"
    )
