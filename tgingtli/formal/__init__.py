"""Runs Lean on `proofs/`: the proof of the paper's theorems, and the verified checker."""
