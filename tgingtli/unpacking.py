"""Opens a file that may be compressed."""

from tgingtli.checkers.dimacs import unpacked

__all__ = ["unpacked"]
