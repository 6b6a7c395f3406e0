"""Lets sampled graphs of a family serve all its other graphs. It imports nothing heavy."""

from fractions import Fraction
from typing import NamedTuple

from bounds.rows import Family
from bounds.theorems.sampling import disjoint_pairs


class Shares(NamedTuple):
    """For some n, bounds on E cr divided by the pairs of disjoint edges. They hold together.

    That share never falls as n grows, so a lower bound serves each larger n, and an upper each
    smaller.
    """

    family: Family
    lower: list[tuple[int, Fraction]]
    upper: list[tuple[int, Fraction]]
    confidence: float

    def narrowed(self, n: int, lower: Fraction, upper: Fraction) -> tuple[Fraction, Fraction]:
        """The tighter of these bounds and the sampled ones. If one missed, the ends can cross."""
        pairs = disjoint_pairs(self.family.member(n))
        lows = [share * pairs for size, share in self.lower if size <= n]
        highs = [share * pairs for size, share in self.upper if size >= n]
        return max([lower, *lows]), min([upper, *highs])
