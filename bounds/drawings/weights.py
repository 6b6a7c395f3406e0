"""Floats to steer the search by, and exact sums to judge its results by."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import log2

import numpy as np
from numpy.typing import NDArray

from bounds.graphs.cores import Core

# Products of two weights, and their quotients by a third, must stay within the range of floats.
SPREAD_BITS = 300


def steering_weights(weights: Sequence[Fraction]) -> NDArray[np.float64]:
    """Positive weights divided by the largest, with the widest gaps narrowed if floats need it.

    >>> steering_weights([Fraction(10**900), Fraction(4 * 10**900)]).tolist()
    [0.25, 1.0]
    """
    largest = max(weights)
    scaled = np.array([float(weight / largest) for weight in weights])
    if scaled.min() >= 2.0**-SPREAD_BITS:
        return scaled
    bits = [log2(weight.numerator) - log2(weight.denominator) for weight in weights]
    levels, level = np.unique(bits, return_inverse=True)
    gaps = np.diff(levels)
    widest = float(SPREAD_BITS)
    while np.minimum(gaps, widest).sum() > SPREAD_BITS:
        widest /= 2
    heights = np.concatenate(([0.0], np.minimum(gaps, widest).cumsum()))
    return np.asarray(np.exp2(heights - heights[-1])[level])


def core_weights(core: Core, rows: NDArray[np.float64]) -> NDArray[np.float64]:
    """For each row of weights on the core's block, the weights that elimination gives the core."""
    column = dict(zip(map(frozenset, core.block.graph.edges), rows.T, strict=True))
    for v, a, b in core.elimination.joins:
        lighter = np.minimum(column.pop(frozenset((v, a))), column.pop(frozenset((v, b))))
        column[frozenset((a, b))] = column.get(frozenset((a, b)), 0) + lighter
    return np.column_stack([column[edge] for edge in sorted(column, key=sorted)])


def exact_weight(weights: Sequence[Fraction], crossings: Iterable[tuple[int, int]]) -> Fraction:
    """The same as `Drawing.weight`, and much faster on whole numbers."""
    plain = [weight.numerator if weight.denominator == 1 else weight for weight in weights]
    return Fraction(sum(plain[e] * plain[f] for e, f in crossings))
