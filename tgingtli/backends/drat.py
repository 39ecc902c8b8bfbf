"""Turns the lemmas of a DRAT proof into LRAT, with only the steps that are used."""

from collections.abc import Callable, Iterable
from itertools import chain

from tgingtli.backends.hints import Derivation
from tgingtli.checkers.lrat import Step
from tgingtli.checkers.reading import Rejected
from tgingtli.formal import checker
from tgingtli.formulas.dimacs import dimacs_text
from tgingtli.formulas.proofs import Lemma
from tgingtli.problems.model import Clauses, Reply
from tgingtli.problems.proofs import written_refutation


class Unproved(Rejected):
    """The proof is well formed, but is no refutation."""


def elaborated(formula: Clauses, drat: Iterable[bytes]) -> Reply:
    """The answer `unsat`, with the hints that the compiled program finds for a proof's bytes."""
    highest = max(map(abs, chain.from_iterable(formula)), default=0)
    try:
        text = checker.elaborate(dimacs_text(highest, formula), drat)
    except Rejected as error:
        raise Unproved(error) from None
    return written_refutation(text.splitlines())


class _Dense(dict[int, int]):
    """Numbers the variables as they come, since an engine allocates all up to the highest."""

    def __missing__(self, literal: int) -> int:
        self[literal] = new = len(self) // 2 + 1
        self[-literal] = -new
        return new


def to_lrat(formula: Clauses, proof: Iterable[Lemma]) -> list[Step]:
    """The empty clause may be left out if propagation gives it."""
    numbers = _Dense()
    dense = numbers.__getitem__
    derivation = Derivation(map(dense, clause) for clause in formula)
    for count, (added, literals) in enumerate(proof, 1):
        if derivation.refuted:
            continue
        if not added:
            derivation.delete(list(map(dense, literals)))
        elif not derivation.add(list(map(dense, literals))):
            raise Unproved(f"step {count} of the DRAT proof does not follow: it is not RUP or RAT")
    if not derivation.refuted:
        raise Unproved("the DRAT proof never derives the empty clause")
    return _trimmed(derivation, {new: old for old, new in numbers.items()}.__getitem__)


def _trimmed(derivation: Derivation, original: Callable[[int], int]) -> list[Step]:
    """From the empty clause backward. A clause is deleted after its last use, and one of the
    formula that has none is deleted first, if a RAT step would have to answer for it."""
    needed = {derivation.inputs + len(derivation.steps)}
    steps: list[Step] = []
    rat = False
    for number, (literals, hints) in reversed(
        list(enumerate(derivation.steps, derivation.inputs + 1))
    ):
        if number in needed:
            last_used = set(map(abs, hints)) - needed
            needed |= last_used
            if steps and last_used:
                steps.append((None, [], sorted(last_used)))
            steps.append((number, list(map(original, literals)), hints))
            rat = rat or not hints or hints[0] < 0
    if rat and (unused := set(range(1, derivation.inputs + 1)) - needed):
        steps.append((None, [], sorted(unused)))
    return steps[::-1]
