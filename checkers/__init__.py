"""The trusted base: decides whether a certificate is true, with the standard library alone.

Start with `rules.py`, which states the game. `docs/trust.md` is the guide to the rest.
"""
