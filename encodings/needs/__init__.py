"""Only the arrows that colors compete for, found in rounds: for boards of any size."""
