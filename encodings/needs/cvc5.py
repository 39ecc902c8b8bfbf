"""Needs for cvc5: propositional SMT-LIB, in which the arrows of a cell exclude each other."""

from collections.abc import Sequence
from functools import partial
from itertools import combinations

from tgingtli.checkers.needs import Arrows
from tgingtli.encodings.builders import Script, all_of
from tgingtli.encodings.needs.rounds import Sharing, first_round
from tgingtli.encodings.needs.smt import share_in
from tgingtli.problems.model import Dialect


def _at_most_one(terms: list[str]) -> str:
    return all_of(f"(not (and {first} {second}))" for first, second in combinations(terms, 2))


def share(needs: Sequence[Arrows]) -> Sharing:
    return share_in(Script("QF_UF"), needs, _at_most_one)


encode = partial(first_round, Dialect.CVC5, share)
