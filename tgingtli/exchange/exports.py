"""A model for an outside solver, with the map by which its answer comes back."""

import hashlib
import io
from dataclasses import dataclass, replace
from functools import cached_property

from tgingtli.backends.outside.formats import FORMATS, Format, model_text
from tgingtli.checkers import reading
from tgingtli.encodings.grid import IN_ROUNDS, revisions
from tgingtli.errors import InputError
from tgingtli.files import Json, PathLike, read_bytes, source_name
from tgingtli.problems.kinds import KINDS
from tgingtli.problems.model import Dialect, Model, Problem, require_room

MAP_FORMAT = 1


@dataclass(frozen=True)
class Export:
    """A problem in one encoding and one format."""

    problem: Problem
    encoding: str
    dialect: Dialect
    revision: int = 0
    """Of the encoding: 0 is the current one, and the others serve the maps that they wrote."""

    @property
    def format(self) -> Format:
        return FORMATS[self.dialect]

    @cached_property
    def model(self) -> Model:
        return revisions(self.encoding, self.dialect)[self.revision](self.problem)

    @cached_property
    def text(self) -> str:
        """The file for the solver."""
        return model_text(self.model, self.format)

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()

    def map(self) -> Json:
        return {
            "format": MAP_FORMAT,
            "kind": "map",
            "model": {"format": self.format, "encoding": self.encoding, "sha256": self.digest},
            "problem": self.problem.record(),
            "variables": {str(variable): says for variable, says in self.model.legend.items()},
        }


def export_model(
    problem: Problem, form: Format = Format.DIMACS, encoding: str | None = None
) -> Export:
    """Without an `encoding`, the problem's default."""
    if encoding in IN_ROUNDS:
        raise InputError(
            f"the encoding {encoding!r} is a series of models, not one file; "
            "let `solve --solver exec:COMMAND` hand them to your solver"
        )
    offers = [
        Export(problem, name, dialect)
        for dialect in FORMATS
        if FORMATS[dialect] == form
        for name in problem.encodings(dialect)
        if name not in IN_ROUNDS
    ]
    for offer in offers:
        if encoding in (None, offer.encoding):
            require_room(problem, offer.encoding)
            return offer
    names = ", ".join(dict.fromkeys(offer.encoding for offer in offers))
    others = {FORMATS[dialect] for dialect in FORMATS if encoding in problem.encodings(dialect)}
    hint = f", or export it as {' or '.join(sorted(others))}" if others else ""
    raise InputError(
        f"this problem has no encoding {encoding!r} as {form}; choose from {names}{hint}"
    )


def read_map(path: PathLike) -> Export:
    """Encode the map's problem again, and make sure that this gives the model that went out."""
    data = read_bytes(path)
    try:
        value = reading.parse(io.BytesIO(data))
        reading.require(type(value) is dict and value.get("kind") == "map", "its kind is not map")
        reading.require(value.get("format") == MAP_FORMAT, f"its format is not {MAP_FORMAT}")
        fields = reading.record(value, "it", ("format", "kind", "model", "problem", "variables"))
        model = reading.record(fields["model"], "model", ("format", "encoding", "sha256"))
        form = Format(reading.choice(model["format"], "the model's format", list(Format)))
        asked = fields["problem"]
        reading.require(type(asked) is dict, "problem must be an object")
        kind = KINDS[reading.choice(asked.get("kind"), "the problem's kind", KINDS)]
        export = export_model(kind.from_record(asked), form, str(model["encoding"]))
    except (reading.Rejected, reading.Unreadable, InputError) as error:
        raise InputError(
            f"{source_name(path)}: not a map from `tgingtli export`: {error}"
        ) from None
    for revision in range(len(revisions(export.encoding, export.dialect))):
        if (candidate := replace(export, revision=revision)).digest == model["sha256"]:
            return candidate
    raise InputError(
        f"{source_name(path)}: its problem no longer gives the model that was exported: "
        "the map was edited, or another release wrote it; export again"
    )
