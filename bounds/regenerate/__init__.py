"""Computes the data that ships with the package: `python -m bounds.regenerate`."""
