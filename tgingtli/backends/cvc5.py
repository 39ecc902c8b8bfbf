"""cvc5, through its own SMT-LIB parser. A model tunes it with `set-option`."""

import cvc5

from tgingtli.problems.model import Reply, Request, Variable, Verdict


def solve(request: Request) -> Reply:
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("produce-models", "true")
    solver.setOption("incremental", "false")
    solver.setOption("seed", str(request.seed))
    solver.setOption("sat-random-seed", str(request.seed))
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, request.model.body, "model")
    symbols = parser.getSymbolManager()
    while not (command := parser.nextCommand()).isNull():
        if complaint := command.invoke(solver, symbols).strip():
            return Reply(Verdict.ERROR, detail=complaint)
    answer = solver.checkSat()
    if answer.isUnsat():
        return Reply(Verdict.UNSAT)
    if not answer.isSat():
        return Reply(Verdict.UNKNOWN, detail=str(answer))
    values: dict[Variable, int] = {}
    for term in symbols.getDeclaredTerms():
        if (name := term.getSymbol()) in request.model.legend:
            values[name] = int(solver.getValue(term).toPythonObj())
    return Reply(Verdict.SAT, values)
