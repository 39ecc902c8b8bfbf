"""What the encodings of a formula share: reading a model."""

from collections.abc import Iterable, Mapping

from tgingtli.encodings.builders import Decode
from tgingtli.files import Json
from tgingtli.formulas.formula import Formula
from tgingtli.problems.model import Model, Values, Variable
from tgingtli.problems.sat import FormulaModel


def reading(numbers: Mapping[Variable, int]) -> tuple[Decode, dict[Variable, str]]:
    """The decoder and the legend, from the formula's number for each of the solver's variables."""

    def decode(values: Values) -> Json:
        return {"model": [v if values.get(name) else -v for name, v in numbers.items()]}

    return decode, {name: f"variable {variable}" for name, variable in numbers.items()}


def formula_model(body: object, formula: Formula, names: Iterable[Variable]) -> Model:
    """`names` are the solver's for the variables of the formula's domain."""
    numbers, clauses = dict(zip(names, formula.domain, strict=True)), formula.clauses
    sizes = len(numbers), len(clauses)
    return FormulaModel(
        body, *sizes, *reading(numbers), provable=True, clauses=clauses, numbers=numbers
    )
