"""A formula for a CDCL solver, by way of 3DSAT."""

from functools import partial

from tgingtli.encodings import clauses, clauses_cnf

encode = partial(clauses.by_3dsat, clauses_cnf.encode)
