"""Small formulas, and the truth about them by brute force."""

from itertools import combinations, product

from hypothesis import strategies as st

from tgingtli.formulas.dimacs import dimacs_text
from tgingtli.formulas.formula import Formula

formulas = st.lists(st.lists(st.integers(-4, 4).filter(bool), max_size=6), max_size=9).map(
    lambda clauses: Formula(4, clauses)
)


def satisfiable(formula):
    rows = product(*((v, -v) for v in range(1, formula.variables + 1)))
    return any(all(set(clause) & set(row) for clause in formula.clauses) for row in rows)


def pigeons(holes):
    rows = [range(p * holes + 1, (p + 1) * holes + 1) for p in range(holes + 1)]
    apart = [(-x, -y) for hole in zip(*rows, strict=True) for x, y in combinations(hole, 2)]
    return Formula(holes * (holes + 1), [*rows, *apart])


def format_qdimacs(formula):
    inner = [variable for variable in formula.matrix.occurring if variable not in formula.outer]
    blocks = {"a": formula.outer, "e": inner}
    prefix = "".join(f"{kind} {' '.join(map(str, vs))} 0\n" for kind, vs in blocks.items() if vs)
    header, clauses = dimacs_text(formula.matrix.variables, formula.matrix.clauses).split("\n", 1)
    return f"{header}\n{prefix}{clauses}"
