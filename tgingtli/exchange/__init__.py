"""Models going out to other tools, answers coming back, and disagreements to report to them."""
