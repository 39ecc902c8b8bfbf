"""Runs solvers in worker processes, checks their answers, and compares them."""
