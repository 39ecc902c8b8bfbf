"""A formula by way of 3DSAT (Lemma 2.1), in any dialect."""

from collections.abc import Callable
from dataclasses import replace

from tgingtli.files import Json
from tgingtli.formulas.reduction import reduce_to_3dsat
from tgingtli.problems.model import Model, Values
from tgingtli.problems.sat import SatProblem


def by_3dsat(encode: Callable[[SatProblem], Model], problem: SatProblem) -> Model:
    """Encode the instance that Lemma 2.1 makes, and carry its model back. A proof about that
    instance is no evidence about the formula, unless they are the same."""
    reduction = reduce_to_3dsat(problem.formula)
    model = encode(SatProblem(reduction.target))

    def decode(values: Values) -> Json:
        return {"model": reduction.carry_back(model.decode(values)["model"])}

    same = reduction.target is problem.formula
    return replace(model, decode=decode, provable=model.provable and same)
