"""PySAT's CDCL engines: from the name that a user types to the name that PySAT knows."""

_NAMES = (
    *("cadical103", "cadical153", "cadical195", "cadical300"),
    *("gluecard3", "gluecard4", "glucose3", "glucose4", "glucose42"),
    *("kissat404", "lingeling", "maplechrono", "maplecm", "maplesat", "mergesat3"),
    *("minicard", "minisat22", "minisatgh"),
)

ENGINES: dict[str, str] = {
    **{name: name for name in _NAMES},
    "gluecard": "gluecard4",
    "glucose": "glucose4",
    "kissat": "kissat404",
    "mergesat": "mergesat3",
    "minisat": "minisat22",
    "minisatgh": "minisat-gh",
}
