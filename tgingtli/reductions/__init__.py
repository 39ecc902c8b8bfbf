"""The hardness reductions of sections 2 and 3 of the paper, as constructions that run."""
