"""Reads a file that may be compressed, as solvers' inputs and outputs often are."""

from tgingtli.checkers import dimacs, reading
from tgingtli.errors import InputError
from tgingtli.files import PathLike, source_name


def read_bytes(path: PathLike) -> bytes:
    """A file's contents, unpacked if it is .gz, .bz2 or .xz."""
    try:
        with dimacs.unpacked(str(path)) as stream:
            data = stream.read(reading.MAX_BYTES + 1)
    except reading.Unreadable as error:
        raise InputError(f"{source_name(path)}: {error}") from None
    except OSError as error:
        raise InputError(f"{source_name(path)}: {error.strerror}") from None
    if len(data) > reading.MAX_BYTES:
        limit = reading.MAX_BYTES >> 20
        raise InputError(f"{source_name(path)}: larger than the limit of {limit} MiB")
    return data


def read_unpacked(path: PathLike) -> str:
    return reading.decode(read_bytes(path))
