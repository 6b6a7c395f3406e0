"""Draws weights as whole numbers over one denominator, for the checker's exact arithmetic."""

from bisect import bisect_right
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from math import gcd, lcm
from random import Random
from typing import NamedTuple

import numpy as np

from bounds.model.laws import Finite, Uniform
from bounds.sampling.laws.floats import Law, ScaledLaw
from bounds.sampling.laws.foreign import ForeignLaw


class Weights(NamedTuple):
    """The weight of edge e is numerators[e]/denominator, in units of `WholeLaw.unit`."""

    numerators: list[int]
    denominator: int


@dataclass(frozen=True)
class WholeLaw:
    """The law of w / unit, where the unit is the mean of w if that is finite and not 0."""

    law: Law
    scaled: ScaledLaw
    unit: Fraction

    @classmethod
    def of(cls, law: Law) -> "WholeLaw":
        scaled = ScaledLaw.of(law)
        return cls(law, scaled, law.mean or scaled.unit)

    @property
    def least(self) -> Fraction:
        return self.scaled.least * self.scaled.unit / self.unit

    @property
    def most(self) -> Fraction | None:
        return None if self.law.maximum is None else self.law.maximum / self.unit

    def truncated_mean(self, cap: Fraction) -> Fraction | None:
        """E min(w, cap), to 40 digits at least, where it is known."""
        if isinstance(self.law, ForeignLaw):
            return None
        return self.law.truncated_mean(cap * self.unit).lower / self.unit

    def draw(self, random: np.random.Generator, count: int) -> Weights:
        """Finite laws are drawn exactly, and uniform ones at the middle of one of 2^64 cells."""
        law = self.law
        if isinstance(law, Finite):
            values, denominator = _over_one_denominator([v / self.unit for v in law.values])
            chances, whole = _over_one_denominator([chance for _, chance in law.atoms])
            cuts, pick = list(accumulate(chances)), Random(int(random.bit_generator.random_raw()))
            atoms = (bisect_right(cuts, pick.randrange(whole)) for _ in range(count))
            return Weights([values[atom] for atom in atoms], denominator)
        if isinstance(law, Uniform):
            half_cell = (law.high - law.low) / self.unit / 2**65
            (low, half), denominator = _over_one_denominator([self.least, half_cell])
            cells = random.bit_generator.random_raw(count).tolist()
            return Weights([low + (2 * cell + 1) * half for cell in cells], denominator)
        drawn = np.minimum(self.scaled.draw(random, (1, count))[0], 2.0**1000).tolist()
        factor = self.scaled.unit / self.unit
        return Weights(*_over_one_denominator([Fraction(weight) * factor for weight in drawn]))

    def step(self, weights: list[int], bits: int) -> int:
        """The spacing of the grid that the solver gets. A finite law needs no rounding.

        It follows the light weights, since those are the ones that a good drawing crosses.
        """
        positive = sorted(filter(None, weights))
        exact = gcd(*positive) or 1
        if not positive or isinstance(self.law, Finite):
            return exact
        return max(positive[len(positive) // 4] >> bits, exact)


def _over_one_denominator(values: list[Fraction]) -> tuple[list[int], int]:
    denominator = lcm(*(value.denominator for value in values))
    return [v.numerator * (denominator // v.denominator) for v in values], denominator
