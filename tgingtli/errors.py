"""The one exception that bad input raises, and the warning for input that may surprise."""


class InputError(ValueError):
    """Bad input or usage. The message names the place and the cause."""


class InputWarning(UserWarning):
    """Input was read as documented, but perhaps not as it was meant."""


def error_at(source: str, line: int, column: int, cause: str) -> InputError:
    """Lines and columns count from 1, as in an editor."""
    return InputError(f"{source}: line {line}, column {column}: {cause}")
