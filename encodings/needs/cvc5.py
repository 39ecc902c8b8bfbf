"""Needs for cvc5: propositional SMT-LIB, in which the arrows of a cell exclude each other."""

from collections.abc import Sequence
from itertools import combinations

from tgingtli.checkers.needs import Arrows
from tgingtli.encodings.builders import Script, all_of
from tgingtli.encodings.needs.rounds import Rounds, Sharing
from tgingtli.encodings.needs.smt import share_in
from tgingtli.problems.layout import LayoutProblem
from tgingtli.problems.model import Dialect, Model


def _at_most_one(terms: list[str]) -> str:
    return all_of(f"(not (and {first} {second}))" for first, second in combinations(terms, 2))


def share(needs: Sequence[Arrows]) -> Sharing:
    return share_in(Script("QF_UF"), needs, _at_most_one)


def encode(problem: LayoutProblem) -> Model:
    return Rounds(problem, Dialect.CVC5, share).model()
