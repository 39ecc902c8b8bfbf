"""The outcomes of tasks, kept in an SQLite file (`docs/compare.md` gives the format)."""

import fcntl
import json
import os
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import asdict, replace
from pathlib import Path

from tgingtli.errors import InputError
from tgingtli.files import Json, PathLike
from tgingtli.progress import notice
from tgingtli.running.task import PROVISIONAL, Done, Failure, Limits

FILE_NAME = "runs.sqlite"
FORMAT = 1

_SCHEMA = f"""
BEGIN;
CREATE TABLE outcomes (
    task TEXT PRIMARY KEY, code TEXT, timeout REAL, memory INTEGER, failed INTEGER, outcome BLOB
);
CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT);
PRAGMA user_version = {FORMAT};
COMMIT;
"""

_held: set[Path] = set()


class Store:
    def __init__(self, path: Path, database: sqlite3.Connection) -> None:
        self.path, self._database = path, database

    def _execute(self, statement: str, *values: object) -> list[sqlite3.Row]:
        """Each statement is a transaction of its own, on the disk by the time it returns."""
        with _explained(self.path):
            return self._database.execute(statement, values).fetchall()

    def __len__(self) -> int:
        return int(self._execute("SELECT count(*) FROM outcomes")[0][0])

    def clear(self) -> None:
        self._execute("DELETE FROM outcomes")
        self._execute("DELETE FROM settings")

    def put(self, task: str, code: str, limits: Limits, outcome: Done | Failure) -> None:
        text = json.dumps(asdict(outcome) if isinstance(outcome, Failure) else outcome.value)
        row = (task, code, limits.timeout, limits.memory, isinstance(outcome, Failure))
        packed = zlib.compress(text.encode(), 1)
        self._execute("INSERT OR REPLACE INTO outcomes VALUES (?, ?, ?, ?, ?, ?)", *row, packed)

    def get(self, task: str, code: str, limits: Limits) -> Done | Failure | None:
        """The stored outcome, marked if other code wrote it; None if these limits might improve
        on it."""
        for row in self._execute("SELECT * FROM outcomes WHERE task = ?", task):
            try:
                value = dict(json.loads(zlib.decompress(row["outcome"])))
                outcome = Failure(**value) if row["failed"] else Done(value)
                larger = limits.timeout > row["timeout"] or limits.memory > row["memory"]
            except (zlib.error, ValueError, TypeError, RecursionError):
                notice(f"{self.path}: a stored result is damaged, and is run again")
                return None
            improvable = larger and (row["failed"] or value.get(PROVISIONAL))
            if improvable:
                return None
            return replace(outcome, stale=code != row["code"])
        return None

    def remember(self, settings: Json) -> list[str]:
        """Record settings, and describe each that differs from its earlier record."""
        earlier = {row["name"]: row["value"] for row in self._execute("SELECT * FROM settings")}
        changes = []
        for pair in settings.items():
            name, value = (str(part).encode(errors="backslashreplace").decode() for part in pair)
            if earlier.get(name) != value:
                self._execute("INSERT OR REPLACE INTO settings VALUES (?, ?)", name, value)
                if name in earlier:
                    changes.append(f"{name} was {earlier[name]}, and is now {value}")
        return changes


@contextmanager
def open_store(folder: PathLike) -> Iterator[Store]:
    """The folder's store. Only one command holds it at a time, and a second waits its turn."""
    path = Path(folder, FILE_NAME)
    with ExitStack() as stack:
        with _explained(path):
            if Path(folder).is_file():
                raise InputError(f"{folder} is a file, not a folder")
            Path(folder).mkdir(parents=True, exist_ok=True)
            stack.enter_context(_locked(Path(folder).resolve()))
            database = stack.enter_context(closing(sqlite3.connect(path, isolation_level=None)))
            _set_up(database, path)
        yield Store(path, database)


def _set_up(database: sqlite3.Connection, path: Path) -> None:
    database.row_factory = sqlite3.Row
    # An exclusive write-ahead log needs no shared memory, so it suits network file systems.
    database.execute("PRAGMA locking_mode = EXCLUSIVE")
    (found,) = database.execute("PRAGMA user_version").fetchone()
    if found > FORMAT:
        raise InputError(f"{path} has format {found}, from a later release; this reads {FORMAT}")
    if not found and database.execute("SELECT * FROM sqlite_master").fetchone():
        raise InputError(f"{path} is another program's database; choose another folder")
    for setting in ("journal_mode = WAL", "synchronous = FULL", "cache_size = 64"):
        database.execute(f"PRAGMA {setting}")
    if not found:
        database.executescript(_SCHEMA)


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    if folder in _held:
        raise InputError(f"{folder} is already open in this process")
    lock = os.open(folder / ".lock", os.O_RDWR | os.O_CREAT, 0o666)
    _held.add(folder)
    try:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            notice(f"another command is using {folder}: waiting for it to end")
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield
    finally:
        _held.remove(folder)
        os.close(lock)


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    except sqlite3.Error as error:
        name = getattr(error, "sqlite_errorname", "")
        if name.startswith(("SQLITE_FULL", "SQLITE_IOERR")):
            raise InputError(
                f"cannot write {path}: the disk is full or failing ({error}). The results so "
                "far are safe: make room, and repeat the command"
            ) from None
        damaged = name.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB"))
        advice = "; move it away to start again" if damaged else ""
        raise InputError(f"cannot use {path}: {error}{advice}") from None
