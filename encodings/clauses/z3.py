"""A formula for Z3: the same propositional SMT-LIB as for cvc5."""

from tgingtli.encodings.clauses.cvc5 import encode

__all__ = ["encode"]
