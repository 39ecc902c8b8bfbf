"""What the encodings of a formula share: reading a model, and the way by 3DSAT."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from tgingtli.encodings.builders import Decode, Script, any_of
from tgingtli.files import Json
from tgingtli.formulas.formula import Formula
from tgingtli.formulas.problem import SatProblem
from tgingtli.formulas.reduction import reduce_to_3dsat
from tgingtli.solving.model import Model, Values, Variable


def reading(names: Mapping[int, Variable]) -> tuple[Decode, dict[Variable, str]]:
    """The decoder and the legend, from the solver's name for each of the formula's variables."""

    def decode(values: Values) -> Json:
        return {"model": [v if values.get(name) else -v for v, name in names.items()]}

    return decode, {name: f"variable {variable}" for variable, name in names.items()}


def assert_clauses(script: Script, formula: Formula) -> Model:
    """A Boolean constant for each variable, and a disjunction for each clause."""
    names = {variable: script.var("Bool", "x", variable) for variable in formula.domain}
    for clause in formula.clauses:
        script.add(any_of(names[x] if x > 0 else f"(not {names[-x]})" for x in clause))
    return script.model(*reading(names))


def by_3dsat(encode: Callable[[SatProblem], Model], problem: SatProblem) -> Model:
    """Encode the instance that Lemma 2.1 makes, and carry its model back. A proof about that
    instance is no evidence about the formula, unless they are the same."""
    reduction = reduce_to_3dsat(problem.formula)
    model = encode(SatProblem(reduction.target))

    def decode(values: Values) -> Json:
        return {"model": reduction.carry_back(model.decode(values)["model"])}

    same = reduction.target is problem.formula
    return replace(model, decode=decode, provable=model.provable and same)
