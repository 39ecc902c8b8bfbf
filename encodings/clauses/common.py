"""What the encodings of a formula share: its clauses in SMT-LIB, and reading a model."""

from collections.abc import Mapping

from tgingtli.encodings.builders import Decode, Script, any_of
from tgingtli.files import Json
from tgingtli.formulas.formula import Formula
from tgingtli.problems.model import Model, Values, Variable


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
