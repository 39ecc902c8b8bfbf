"""A certifying, multi-solver audit of "This Game Is Not Going To Analyze Itself".

The public names are those of `tgingtli.api` (`docs/api.md`). They load on first use, so that
a worker process or the checkers import no more than they need.
"""

import os
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

__version__ = "0.3.0"

# In a clone without symlinks, the links to ../encodings and ../checkers are plain files.
if os.path.isfile(f"{__path__[0]}/encodings"):  # noqa: PTH113 (pathlib is slow to import)
    __path__.append(f"{__path__[0]}/..")

if TYPE_CHECKING:
    from tgingtli.api import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        if name.isidentifier() and not find_spec(f"{__name__}.{name}"):
            api = import_module(f"{__name__}.api")
            if name == "__all__" or name in api.__all__:
                return getattr(api, name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return list(import_module(f"{__name__}.api").__all__)
