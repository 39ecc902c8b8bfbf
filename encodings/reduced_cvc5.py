"""A formula for cvc5, by way of 3DSAT."""

from functools import partial

from tgingtli.encodings import clauses, clauses_cvc5

encode = partial(clauses.by_3dsat, clauses_cvc5.encode)
