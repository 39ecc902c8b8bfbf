"""Boards and layouts: their text, their geometry, and the solver-free decision."""
