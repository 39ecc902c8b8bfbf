"""A formula for cvc5: a Boolean constant for each variable, and a disjunction for each clause."""

from tgingtli.encodings.builders import Script, any_of, literal
from tgingtli.encodings.clauses.common import formula_model, reading
from tgingtli.problems.model import Model
from tgingtli.problems.sat import SatProblem


def encode(problem: SatProblem) -> Model:
    formula, script = problem.formula, Script("QF_UF")
    names = {variable: script.var("Bool", "x", variable) for variable in formula.domain}
    for clause in formula.clauses:
        script.add(any_of(literal(names[abs(x)], x > 0) for x in clause))
    return formula_model(script.model(*reading({})).body, formula, names.values())
