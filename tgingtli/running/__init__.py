"""Runs a function under limits in a process: here or on a cluster, with a store of outcomes."""
