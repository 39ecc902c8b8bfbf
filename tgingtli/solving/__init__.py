"""From a question to a certified answer: plans, checks, corroboration and disputes."""
