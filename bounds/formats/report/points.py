"""A table's rows as a plot shows them: per set of four vertices that can hold a crossing."""

import math
from fractions import Fraction
from typing import NamedTuple

from bounds.model.errors import InputError
from bounds.model.graphs import Complete
from bounds.model.numbers import rounding, to_decimal
from bounds.rows import Family, Row

# Beyond this, floats cannot place n or the bounds on an axis.
LARGEST_EXPONENT = 250


def quadruples(family: Family, n: int) -> int:
    """C(n,4), or C(a,2)·C(b,2); but 0 for a planar graph, which a plot leaves out."""
    graph = family.member(n)
    if isinstance(graph, Complete):
        return math.comb(n, 4) * (n >= 5)
    return math.comb(graph.a, 2) * math.comb(graph.b, 2) * (graph.a >= 3)


class Point(NamedTuple):
    """One row, with its bounds divided by its `quadruples`. What the row lacks is NaN.

    `low` and `high` are the ends of its sampled bracket, where they improve on its bounds.
    """

    n: int
    lower: float
    upper: float
    paper: float
    low: float
    high: float
    conditional: bool
    unrefereed: bool
    confidence: float

    @property
    def sampled(self) -> bool:
        return not (math.isnan(self.low) and math.isnan(self.high))

    @classmethod
    def of(cls, row: Row, scale: int) -> "Point":
        def density(value: Fraction | None) -> float:
            if value is None:
                return math.nan
            ratio = to_decimal(value / scale, rounding(17, up=False))
            if ratio.adjusted() > LARGEST_EXPONENT:
                raise InputError(f"cannot plot values above 10^{LARGEST_EXPONENT}")
            return float(ratio)

        lower, upper, paper = map(density, (row.lower, row.upper, row.paper))
        low, high = map(density, _sampled_ends(row))
        status = row.conditional, row.unrefereed, row.sampled_confidence
        return cls(row.n, lower, upper, paper, low, high, *status)


def _sampled_ends(row: Row) -> tuple[Fraction | None, Fraction | None]:
    """A row's bracket is cut to its bounds, so an end that equals one was never sampled."""
    if row.sampled is None:
        return None, None
    low, high = row.sampled
    tighter = row.upper is None or high < row.upper
    return low if low > row.lower else None, high if tighter else None
