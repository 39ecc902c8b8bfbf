"""A formula for Z3, by way of 3DSAT."""

from functools import partial

from tgingtli.encodings.clauses import z3
from tgingtli.encodings.reduced.common import by_3dsat

encode = partial(by_3dsat, z3.encode)
