"""A whole back end: the Davis-Putnam-Logemann-Loveland procedure, with no tricks.

    pip install ./examples/plugin
    tgingtli fuzz --solver dpll --kind formulas

The harness supplies the encodings, the limits and the checks.
"""

from tgingtli.backends import Reply, Request, Verdict

Clauses = list[frozenset[int]]


def assume(clauses: Clauses, literal: int) -> Clauses:
    """What is left to satisfy once `literal` is true."""
    return [
        clause - {-literal} if -literal in clause else clause
        for clause in clauses
        if literal not in clause
    ]


def search(clauses: Clauses) -> list[int] | None:
    """Literals that satisfy the clauses, if any do."""
    branches: list[tuple[Clauses, list[int]]] = [(clauses, [])]
    while branches:
        clauses, chosen = branches.pop()
        while clauses and (shortest := min(clauses, key=len)):
            literal = min(shortest)
            if len(shortest) > 1:  # a guess, so its opposite is kept for later
                branches.append((assume(clauses, -literal), [*chosen, -literal]))
            clauses = assume(clauses, literal)
            chosen.append(literal)
        if not clauses:
            return chosen
    return None


def solve_cnf(request: Request) -> Reply:
    """The entry point. Its name asks for models in CNF: clauses of DIMACS literals."""
    literals = search([frozenset(clause) for clause in request.model.body])
    if literals is None:
        return Reply(Verdict.UNSAT)
    return Reply(Verdict.SAT, {literal: 1 for literal in literals if literal > 0})
