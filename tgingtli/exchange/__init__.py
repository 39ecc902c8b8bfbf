"""Models going out to other tools, and their answers coming back."""
