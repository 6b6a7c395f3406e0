"""Draws weights as whole numbers over one denominator, for the checker's exact arithmetic."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from math import lcm
from random import Random
from typing import NamedTuple

import numpy as np

from bounds.model.graphs import Edge
from bounds.model.laws import Finite, Uniform
from bounds.sampling.laws.floats import Law, ScaledLaw
from bounds.sampling.laws.inexact import InexactLaw

_LARGEST_DRAW = 2.0**1000


class Weights(NamedTuple):
    """An edge weighs numerators[edge]/denominator. Edges of weight 0 are left out."""

    numerators: dict[Edge, int]
    denominator: int

    @classmethod
    def of(cls, edges: Iterable[Edge], numerators: list[int], denominator: int) -> "Weights":
        pairs = zip(edges, numerators, strict=True)
        return cls({edge: numerator for edge, numerator in pairs if numerator}, denominator)


class _Atoms(NamedTuple):
    """A finite law: `cuts` are the running totals of its chances, as whole numbers."""

    values: list[int]
    denominator: int
    cuts: list[int]


@dataclass(frozen=True)
class WholeLaw:
    """The law of w / unit, where the unit is the mean of w if that is finite and not 0."""

    law: Law
    scaled: ScaledLaw
    unit: Fraction
    atoms: _Atoms | None

    @classmethod
    def of(cls, law: Law) -> "WholeLaw":
        scaled = ScaledLaw.of(law)
        unit, atoms = law.mean or scaled.unit, None
        if isinstance(law, Finite):
            values, denominator = over_one_denominator([value / unit for value in law.values])
            chances, _ = over_one_denominator([chance for _, chance in law.atoms])
            atoms = _Atoms(values, denominator, list(accumulate(chances)))
        return cls(law, scaled, unit, atoms)

    @property
    def least(self) -> Fraction:
        return self.scaled.least * self.scaled.unit / self.unit

    @property
    def most(self) -> Fraction | None:
        return None if self.law.maximum is None else self.law.maximum / self.unit

    @property
    def cut(self) -> Fraction | None:
        """A draw this large stands for any larger one. Only unbounded laws have such."""
        if self.law.maximum is not None:
            return None
        return Fraction(_LARGEST_DRAW) / (self.unit if isinstance(self.law, InexactLaw) else 1)

    def truncated_mean(self, cap: Fraction) -> Fraction | None:
        """E min(w, cap), to 40 digits at least, where it is known."""
        if isinstance(self.law, InexactLaw):
            return None
        return self.law.truncated_mean(cap * self.unit).lower / self.unit

    def draw(
        self, random: np.random.Generator, count: int, positive: bool = False
    ) -> tuple[list[int], int]:
        """Numerators and their denominator. `positive` leaves out the law's atom at 0.

        Finite laws are drawn exactly, and uniform ones at the middle of one of 2^64 cells.
        """
        law = self.law
        if self.atoms:
            values, denominator, cuts = self.atoms
            first = cuts[0] if positive else 0
            pick = Random(int(random.bit_generator.random_raw()))
            atoms = (bisect_right(cuts, pick.randrange(first, cuts[-1])) for _ in range(count))
            return [values[atom] for atom in atoms], denominator
        if isinstance(law, Uniform):
            half_cell = (law.high - law.low) / self.unit / 2**65
            (low, half), denominator = over_one_denominator([self.least, half_cell])
            cells = random.bit_generator.random_raw(count).tolist()
            return [low + (2 * cell + 1) * half for cell in cells], denominator
        draw, factor = self.scaled.draw, self.scaled.unit / self.unit
        if isinstance(law, InexactLaw):
            # Unscaled, so that whole weights stay whole and their samples can be solved exactly.
            draw, factor = law.thinning[1] if positive and law.thinning else law.draw, 1 / self.unit
        drawn = np.minimum(draw(random, (1, count))[0], _LARGEST_DRAW).tolist()
        return over_one_denominator([Fraction(weight) * factor for weight in drawn])


def over_one_denominator(values: list[Fraction]) -> tuple[list[int], int]:
    denominator = lcm(*(value.denominator for value in values))
    return [v.numerator * (denominator // v.denominator) for v in values], denominator
