"""Samples in floating point: exact values up to 7 vertices, and drawings past that."""
