"""What a seed does to a solver's input, and how the answer is carried back.

A formula is shuffled before it is encoded, so every solver meets the same one. A board has a
model of its own for each solver, so that is shuffled instead. Seed 0 changes nothing.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, groupby
from random import Random
from typing import Any, TypeVar

from tgingtli.checkers.lrat import Step, text_steps
from tgingtli.checkers.reading import Rejected
from tgingtli.errors import InputError
from tgingtli.problems.certificate import Certificate
from tgingtli.problems.model import (
    Clauses,
    Dialect,
    Model,
    Reply,
    Restore,
    Values,
    Variable,
    unchanged,
)
from tgingtli.problems.proofs import proof_text, refutation

T = TypeVar("T")


def shuffled_model(model: Model, dialect: Dialect, seed: int) -> tuple[Model, Restore]:
    if not seed or dialect is Dialect.MATROID:
        return model, unchanged
    if dialect is not Dialect.CNF:
        shuffle = _shuffled_constraints if dialect is Dialect.CPSAT else _shuffled_script
        return replace(model, body=shuffle(model.body, seed)), unchanged
    cnf = ShuffledCnf(model.body, seed)
    return replace(
        model,
        body=cnf.clauses,
        decode=lambda values: model.decode(cnf.old_values(values)),
        legend={cnf.new.get(name, name): meaning for name, meaning in model.legend.items()},
    ), cnf.restore


def _permuted(items: Sequence[T], seed: int) -> list[T]:
    return Random(seed).sample(items, len(items))


def _shuffled_script(text: str, seed: int) -> str:
    """Each stretch of declarations, and each of assertions, in another order."""

    def kind(line: str) -> str:
        return line.partition(" ")[0] if line.count("(") == line.count(")") else ""

    return "\n".join(
        chain.from_iterable(
            _permuted(list(lines), seed) if command in ("(declare-const", "(assert") else lines
            for command, lines in groupby(text.split("\n"), kind)
        )
    )


def _shuffled_constraints(model: Any, seed: int) -> Any:
    """CP-SAT's variables keep their numbers, which every kind of constraint holds its own way."""
    copy, constraints = model.clone(), model.proto.constraints
    places = copy.proto.constraints
    for new, old in enumerate(_permuted(range(len(constraints)), seed)):
        place = places[new]
        (getattr(place, "copy_from", None) or place.CopyFrom)(constraints[old])  # before 9.15
    return copy


class ShuffledCnf:
    """The clauses in another order, with their variables renamed among themselves."""

    def __init__(self, clauses: Clauses, seed: int) -> None:
        variables = sorted(set(map(abs, chain.from_iterable(clauses))))
        pairs = list(zip(variables, _permuted(variables, seed), strict=True))
        self.new: dict[Any, int] = dict(pairs) | {-old: -new for old, new in pairs}
        self._old: dict[Any, int] = {new: old for old, new in self.new.items()}
        order = _permuted(range(len(clauses)), seed)
        self.clauses = tuple(tuple(map(self.new.__getitem__, clauses[k])) for k in order)
        self._old_ids = [0, *(k + 1 for k in order)]

    def old_values(self, values: Values) -> dict[Variable, int]:
        return {self._old.get(name, name): value for name, value in values.items()}

    def restore(self, reply: Reply) -> Reply:
        evidence, attachments = dict(reply.evidence), reply.attachments
        # Malformed evidence is left for the checkers to reject.
        with suppress(Rejected, InputError, KeyError, TypeError):
            if "model" in evidence:
                evidence["model"] = sorted(self._old_literals(evidence["model"]), key=abs)
            if "proof" in evidence:
                lines = proof_text(Certificate(evidence, attachments)).splitlines()
                proof = refutation(self._old_proof(lines), len(self.clauses))
                evidence, attachments = evidence | proof.evidence, proof.attachments
        values = self.old_values(reply.values)
        return replace(reply, values=values, evidence=evidence, attachments=attachments)

    def _old_literals(self, literals: list[int]) -> Iterator[int]:
        return map(self._old.get, literals, literals)

    def _old_id(self, number: int) -> int:
        if number < 0:
            return -self._old_id(-number)
        return self._old_ids[number] if number < len(self._old_ids) else number

    def _old_proof(self, lines: list[str]) -> Iterator[Step]:
        for number, literals, hints in text_steps(lines):
            old_hints = _in_order(list(map(self._old_id, hints)))
            yield number and self._old_id(number), list(self._old_literals(literals)), old_hints


def _in_order(hints: list[int]) -> list[int]:
    """LRAT lists the clauses that a RAT step resolves with, each a negative hint, by their ids."""
    if min(hints, default=0) >= 0:
        return hints
    groups: list[list[int]] = [[]]
    for hint in hints:
        if hint < 0:
            groups.append([])
        groups[-1].append(hint)
    return list(chain(groups[0], *sorted(groups[1:], reverse=True)))
