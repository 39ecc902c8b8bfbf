"""Opens a file that may be compressed: what the checkers open, and zstd."""

import io
from functools import partial
from typing import IO, Any

from tgingtli.checkers import dimacs


class _Zstd(io.RawIOBase):
    """The library's own reader takes a truncated file for a whole one."""

    def __init__(self, packed: IO[bytes]) -> None:
        import zstandard

        self._packed, self._damaged = packed, zstandard.ZstdError
        self._new_frame = zstandard.ZstdDecompressor(max_window_size=2**31).decompressobj
        self._frame = self._new_frame()
        self._ready = io.BytesIO()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while not (size := self._ready.readinto(buffer)):
            left_over = self._frame.unused_data if self._frame.eof else b""
            piece = left_over or self._packed.read(2**10)  # which may unpack to 32 MiB
            if not piece and self._frame.eof:
                break
            if not piece:
                raise EOFError("it ends within a frame")
            if self._frame.eof:
                self._frame = self._new_frame()
            try:
                self._ready = io.BytesIO(self._frame.decompress(piece))
            except self._damaged as error:
                raise OSError(error) from None
        return size


UNPACKERS: dimacs.Unpackers = {
    **dimacs.UNPACKERS,
    **dict.fromkeys(dimacs.ZSTD, lambda packed: io.BufferedReader(_Zstd(packed))),
}

unpacked = partial(dimacs.unpacked, unpackers=UNPACKERS)
