"""cvc5, through its own SMT-LIB parser. A model tunes it with `set-option`."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import cvc5

from tgingtli.backends.logs import own_refutation, smt_clause
from tgingtli.formulas.proofs import Lemma
from tgingtli.problems.model import Reply, Request, Variable, Verdict
from tgingtli.problems.sat import FormulaModel


def solve(request: Request) -> Reply:
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("produce-models", "true")
    solver.setOption("incremental", "false")
    solver.setOption("seed", str(request.seed))
    solver.setOption("sat-random-seed", str(request.seed))
    model = request.model
    formula = model if request.prove and model.provable else None
    if isinstance(formula, FormulaModel):
        solver.setOption("produce-proofs", "true")
        solver.setOption("proof-mode", "sat-proof")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, request.model.body, "model")
    symbols = parser.getSymbolManager()
    while not (command := parser.nextCommand()).isNull():
        if complaint := command.invoke(solver, symbols).strip():
            return Reply(Verdict.ERROR, detail=complaint)
    answer = solver.checkSat()
    if answer.isUnsat() and isinstance(formula, FormulaModel):
        request.refuted()
        (proof,) = solver.getProof(cvc5.ProofComponent.SAT)
        return own_refutation(formula.clauses, _lemmas(formula, proof), request.formal)
    if answer.isUnsat():
        return Reply(Verdict.UNSAT)
    if not answer.isSat():
        return Reply(Verdict.UNKNOWN, detail=str(answer))
    values: dict[Variable, int] = {}
    for term in symbols.getDeclaredTerms():
        if (name := term.getSymbol()) in request.model.legend:
            values[name] = int(solver.getValue(term).toPythonObj())
    return Reply(Verdict.SAT, values)


def _lemmas(model: FormulaModel, proof: Any) -> Iterator[Lemma]:
    """The clauses of a resolution proof: each after its premises, and deleted when last used."""
    steps: dict[Any, list[Any]] = {}
    stack = [(proof, proof.getChildren())]
    while stack:
        step, premises = stack.pop()
        if step not in steps:
            if missing := [premise for premise in premises if premise not in steps]:
                stack += [(step, premises), *((one, one.getChildren()) for one in missing)]
            else:
                steps[step] = premises
    uses = Counter(premise for premises in steps.values() for premise in premises)
    clauses = {}
    for step, premises in steps.items():
        if (clause := smt_clause(model, str(step.getResult()))) is not None:
            clauses[step] = clause
            yield True, clause
        for premise in premises:
            uses[premise] -= 1
            if not uses[premise] and premise in clauses:
                yield False, clauses.pop(premise)
