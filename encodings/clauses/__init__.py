"""A formula as it is."""
