"""Perfect layouts of an empty board, as trees of lanes."""
