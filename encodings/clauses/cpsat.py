"""A formula for CP-SAT: a Boolean for each variable, and a `bool_or` for each clause."""

from ortools.sat.python import cp_model

from tgingtli.encodings.clauses.common import formula_model
from tgingtli.problems.model import Model
from tgingtli.problems.sat import SatProblem


def encode(problem: SatProblem) -> Model:
    formula, model = problem.formula, cp_model.CpModel()
    booleans = {variable: model.new_bool_var(f"x_{variable}") for variable in formula.domain}
    for clause in formula.clauses:
        model.add_bool_or([booleans[x] if x > 0 else ~booleans[-x] for x in clause])
    return formula_model(model, formula, (boolean.index for boolean in booleans.values()))
