"""Races solvers on suites of instances, and scores the checked results."""
