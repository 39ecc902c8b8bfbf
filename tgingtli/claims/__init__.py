"""The audit: each numbered claim of the paper, examined."""
