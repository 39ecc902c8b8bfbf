"""Typed access to a TOML table, with errors that name the field."""

from collections.abc import Collection, Mapping
from difflib import get_close_matches
from typing import Any, NoReturn, TypeVar

from tgingtli.errors import InputError

T = TypeVar("T")


class Fields:
    """A table with no keys but `allowed`. `name` is its place, such as `sources[2]`."""

    def __init__(self, table: Any, name: str, allowed: Collection[str]) -> None:
        if not isinstance(table, dict):
            raise InputError(f"{name}: must be a table with the keys {', '.join(allowed)}")
        self._table: dict[str, Any] = table
        self._prefix = f"{name}." if name else ""
        for key in table:
            if key not in allowed:
                near = get_close_matches(key[:40].lower(), allowed, 1)
                hint = f"did you mean {near[0]}?" if near else f"the keys are {', '.join(allowed)}"
                self.refuse(ascii(key[:40])[1:-1], f"unknown key; {hint}")

    def __contains__(self, key: str) -> bool:
        return key in self._table

    def refuse(self, key: str, cause: str) -> NoReturn:
        raise InputError(f"{self._prefix}{key}: {cause}")

    def _get(self, key: str, kind: type[T], wanted: str, default: T | None = None) -> T:
        value = self._table.get(key, default)
        if value is None:
            self.refuse(key, f"missing; it must be {wanted}")
        if type(value) is not kind:  # not `isinstance`: to Python, true is an int
            self.refuse(key, f"must be {wanted}")
        return value

    def integer(self, key: str, default: int | None = None) -> int:
        return self._get(key, int, "a whole number, with no quotes, point or exponent", default)

    def integers(self, key: str) -> tuple[int, ...]:
        values = self._get(key, list, "a list of whole numbers", [])
        if any(type(value) is not int for value in values):
            self.refuse(key, "must be a list of whole numbers")
        return tuple(values)

    def choice(self, key: str, options: Mapping[str, T], wanted: str) -> T:
        """`options` has lower-case keys; the file may use either case."""
        word = self._get(key, str, wanted).strip().lower()
        if word not in options:
            self.refuse(key, f"must be {wanted}")
        return options[word]

    def text(self, key: str) -> str:
        """A string, or a list of its lines."""
        lines = self._table.get(key)
        if isinstance(lines, list) and all(isinstance(line, str) for line in lines):
            return "\n".join(lines)
        return self._get(key, str, "rows of text between ''' and '''")

    def table(self, key: str, allowed: Collection[str]) -> "Fields":
        return Fields(self._table.get(key, {}), self._prefix + key, allowed)

    def tables(self, key: str, allowed: Collection[str], most: int) -> list["Fields"]:
        entries = self._get(key, list, f"a list of tables, each under [[{key}]]", [])
        if len(entries) > most:
            self.refuse(key, f"there may be at most {most:,}")
        return [Fields(entry, f"{key}[{k}]", allowed) for k, entry in enumerate(entries)]
