"""Damage-free layouts of an empty board."""
