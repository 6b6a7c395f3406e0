"""Exact sums over the weightings of any small graph. See docs/proofs/orbit-sum.md."""
