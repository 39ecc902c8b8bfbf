"""A formula for CP-SAT, by way of 3DSAT."""

from functools import partial

from tgingtli.encodings import clauses, clauses_cpsat

encode = partial(clauses.by_3dsat, clauses_cpsat.encode)
