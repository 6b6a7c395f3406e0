"""The whole numbers in which a search keeps its bounds and writes its multipliers."""

from collections.abc import Iterable
from fractions import Fraction
from math import gcd, lcm

import numpy as np

from bounds.model.graphs import Graph
from bounds.packing.plan import Doubles
from bounds.theorems.packing_cases import Pair

# Enough for any two floats as weights. Past it, the rule's own limit on work would be near.
_MOST_BITS = 4_500
# In a grain. With so many divisors, most plain fractions of a grain are whole numbers of units.
_FEWEST_UNITS = 1_441_440
_FLOAT_ERROR = 10**-10  # of a bound, as a share of the scale
# Shares of the scale are held in this range. Lighter pairs count too much, by a negligible sum.
_LIGHTEST = 1e-17
_HEAVIEST = 4.0


class Units:
    """Every drawing weighs a multiple of `grain`, if `exact`. `unit` is much finer than that."""

    def __init__(self, graph: Graph, scale: Fraction) -> None:
        self._weights = graph.weights
        below = lcm(*(w.denominator for w in graph.weights))
        grain = Fraction(gcd(*(w.numerator for w in graph.weights)) or 1, below) ** 2
        self.exact = int(scale / grain).bit_length() <= _MOST_BITS
        if not self.exact:
            grain = scale / 10**9
        self.grain = _FEWEST_UNITS
        while scale * self.grain < 10**9 * grain:
            self.grain *= 10
        self.unit = grain / self.grain
        self.scale = self.whole(scale)

    def whole(self, amount: Fraction) -> int:
        return amount // self.unit

    def weigh(self, pairs: Iterable[Pair]) -> list[int]:
        """The weights of these pairs, rounded down as the rule does."""
        above, below = self.unit.as_integer_ratio()
        ends = ((self._weights[e], self._weights[f]) for e, f in pairs)
        return [
            v.numerator * w.numerator * below // (v.denominator * w.denominator * above)
            for v, w in ends
        ]

    def rounded_up(self, amount: int) -> int:
        return -(-amount // self.grain) * self.grain if self.exact else amount

    def enough_for(self, amount: int) -> int:
        """The least bound that rounds up to this much."""
        return self.rounded_up(amount) - self.grain + 1 if self.exact else amount

    def safely(self, bound: float, demand: int) -> int:
        """What is left of a bound in floats when multipliers of this demand are rounded down."""
        return times([bound - _FLOAT_ERROR], self.scale)[0] - demand


def times(shares: Doubles | list[float], whole: int) -> list[int]:
    """Each share of a number of any size, rounded down."""
    return [int(share) * whole >> 80 for share in np.ldexp(shares, 80).tolist()]


def pair_weights(graph: Graph, scale: Fraction) -> Doubles:
    """w(e)·w(f)/scale at index e·m + f, for weights far past the range of floats too."""

    def split(value: Fraction) -> tuple[float, int]:
        above, below = value.as_integer_ratio()
        power = above.bit_length() - below.bit_length()
        return (above << max(-power, 0)) / (below << max(power, 0)), power

    digits, powers = (np.array(part) for part in zip(*map(split, graph.weights), strict=True))
    unit, shift = split(scale)
    exponents = np.clip(np.add.outer(powers, powers) - shift, -100, 100)
    weights: Doubles = np.ldexp(np.outer(digits, digits / unit), exponents)
    return weights.clip(_LIGHTEST, _HEAVIEST).ravel()
