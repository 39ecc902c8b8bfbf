"""A certifying audit of *This Game Is Not Going To Analyze Itself*."""
