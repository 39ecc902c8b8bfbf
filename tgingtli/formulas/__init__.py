"""Formulas in conjunctive normal form, and 3DSAT: the problem of the paper's section 2."""
