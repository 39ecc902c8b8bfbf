"""The one exception that bad input raises."""


class InputError(ValueError):
    """Bad input or usage. The message names the place and the cause."""


def error_at(source: str, line: int, column: int, cause: str) -> InputError:
    """Lines and columns count from 1, as in an editor."""
    return InputError(f"{source}: line {line}, column {column}: {cause}")
