"""A formula for cvc5, by way of 3DSAT."""

from functools import partial

from tgingtli.encodings.clauses import cvc5
from tgingtli.encodings.reduced.common import by_3dsat

encode = partial(by_3dsat, cvc5.encode)
