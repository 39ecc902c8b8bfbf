"""Hunts for a wrong answer or a crash on seeded instances, and shrinks it."""
