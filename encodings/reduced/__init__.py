"""A formula by way of 3DSAT (Lemma 2.1)."""
