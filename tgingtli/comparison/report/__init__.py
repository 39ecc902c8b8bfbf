"""The tables, plots and page that `compare` writes."""
