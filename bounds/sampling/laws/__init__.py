"""Draws weights: as floats for the kernels, and as whole numbers for the checker."""
