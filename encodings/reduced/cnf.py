"""A formula for a CDCL solver, by way of 3DSAT."""

from functools import partial

from tgingtli.encodings.clauses import cnf
from tgingtli.encodings.reduced.common import by_3dsat

encode = partial(by_3dsat, cnf.encode)
