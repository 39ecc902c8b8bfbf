"""Solvers that are not ours to import: commands and plug-ins, and the files that they exchange."""
