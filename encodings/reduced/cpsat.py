"""A formula for CP-SAT, by way of 3DSAT."""

from functools import partial

from tgingtli.encodings.clauses import cpsat
from tgingtli.encodings.reduced.common import by_3dsat

encode = partial(by_3dsat, cpsat.encode)
