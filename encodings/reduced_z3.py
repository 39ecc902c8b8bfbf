"""A formula for Z3, by way of 3DSAT."""

from functools import partial

from tgingtli.encodings import clauses, clauses_z3

encode = partial(clauses.by_3dsat, clauses_z3.encode)
