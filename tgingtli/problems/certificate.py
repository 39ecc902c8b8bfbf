"""A certificate in memory: to check, and to save."""

import io
import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from tgingtli.checkers import certificates
from tgingtli.checkers.reading import Opener, Rejected, beside, parse
from tgingtli.errors import InputError
from tgingtli.files import Json, PathLike, format_json, write_text


@dataclass(frozen=True)
class Certificate:
    """The JSON document, and by file name the large proofs that lie beside it."""

    fields: Json
    attachments: Mapping[str, str] = field(default_factory=dict)

    def text(self) -> str:
        return format_json(self.fields) + "\n"

    def check(self) -> certificates.Report:
        return self.check_with(lambda stream, opener: certificates.check(parse(stream), opener))

    def check_with(self, judge: Callable[[IO[bytes], Opener], str]) -> certificates.Report:
        """Give a checker the very bytes that `save` writes."""

        def opener(name: str) -> IO[bytes]:
            if name not in self.attachments:
                raise Rejected(f"the attachment {name!a} is missing")
            return io.BytesIO(self.attachments[name].encode())

        return certificates.attempt("", lambda: judge(io.BytesIO(self.text().encode()), opener))

    def save(self, path: PathLike) -> None:
        if path == "-" and self.attachments:
            raise InputError("this certificate has a proof beside it: name a file, not -")
        for name, text in self.attachments.items():
            write_text(Path(path).parent / Path(name).name, text)
        write_text(path, self.text())


def new_certificate(kind: str, verdict: str, **fields: object) -> Certificate:
    return Certificate({"format": certificates.FORMAT, "kind": kind, "verdict": verdict, **fields})


def read_certificate(text: str, folder: Path, source: str) -> Certificate:
    """The JSON document of a certificate, provided that the checkers accept it."""
    report = certificates.attempt(
        source, lambda: certificates.check(parse(io.BytesIO(text.encode())), beside(folder))
    )
    if report.status != certificates.VERIFIED:
        raise InputError(f"{source}: {report.status}: {report.message}")
    return Certificate(json.loads(text))
