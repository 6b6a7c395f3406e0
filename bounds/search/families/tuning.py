"""One-dimensional searches over a law. They return short rationals, which keep proofs readable."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import TypeVar

from bounds.model.laws import Distribution, Finite, MedianAtLeast, Uniform
from bounds.model.numbers import rounding, to_decimal

T = TypeVar("T")

# The searches move on the numbers with three significant digits, 900 to a decade.
_DECADE = 900
_REACH = 3_000 * _DECADE


def _point(index: int) -> Fraction:
    decade, offset = divmod(index, _DECADE)
    return (100 + offset) * Fraction(10) ** (decade - 2)


def last_true(holds: Callable[[Fraction], bool], near: Fraction) -> tuple[Fraction, ...]:
    """Two neighbouring numbers between which `holds` turns false; none if it never does."""
    start = to_decimal(near, rounding(3, up=False)).adjusted() * _DECADE
    side = holds(_point(start))
    step = _DECADE if side else -_DECADE
    inner, outer = start, start + step
    while holds(_point(outer)) == side:
        step *= 2
        if abs(step) > _REACH:
            return ()
        inner, outer = outer, start + step
    between = range(min(inner, outer), max(inner, outer))
    first_false = between.start + bisect_left(between, True, key=lambda i: not holds(_point(i)))
    return _point(first_false - 1), _point(first_false)


@lru_cache(maxsize=64)
def landmarks(law: Distribution) -> tuple[Fraction, ...]:
    """The positive weights at which a law changes character."""
    if isinstance(law, Finite):
        marks = law.values
    elif isinstance(law, MedianAtLeast):
        marks = (law.floor,)
    elif isinstance(law, Uniform):
        marks = (law.low, law.high)
    else:
        marks = ()
    return tuple(mark for mark in marks if mark)


def typical(law: Distribution) -> Fraction:
    """A weight of the law's own size; 0 only if nothing is known above 0."""
    return law.floor if isinstance(law, MedianAtLeast) else law.mean or Fraction(0)


@lru_cache(maxsize=8192)
def kept_share(law: Distribution, cap: Fraction) -> Fraction:
    return law.truncated_mean(cap).lower / cap


@lru_cache(maxsize=8192)
def _share_and_tail(law: Distribution, cap: Fraction) -> Fraction:
    return kept_share(law, cap) + law.survival(cap).lower


def best_cap(law: Distribution, needed: Fraction) -> Fraction | None:
    """The M that maximises M²·(p - needed), with p = E min(w, M)/M; None if that is never positive.

    Its derivative has the sign of p + P[w ≥ M] - 2·needed, which falls as M grows.
    """
    marks = landmarks(law)
    if needed >= 1 or not typical(law):
        return None
    if isinstance(law, Finite | MedianAtLeast) and kept_share(law, marks[0]) <= needed:
        return None
    around = last_true(lambda cap: _share_and_tail(law, cap) > 2 * needed, typical(law))
    nearby = marks[bisect_left(marks, around[0]) : bisect_right(marks, around[1])] if around else ()
    gains = {cap: cap**2 * (kept_share(law, cap) - needed) for cap in (*nearby, *around)}
    return max((cap for cap in gains if gains[cap] > 0), key=gains.__getitem__, default=None)


def quantile(law: Distribution, share: Fraction) -> Fraction:
    """About the weight below which `share` of the probability lies."""
    if isinstance(law, Uniform):
        return law.low + share * (law.high - law.low)
    around = last_true(lambda t: law.survival(t).lower >= 1 - share, typical(law))
    return around[0] if around else Fraction(0)


def spread(values: tuple[T, ...], count: int) -> tuple[T, ...]:
    """At most `count` ≥ 2 of the values, evenly by position, with both ends."""
    if len(values) <= count:
        return values
    return tuple(values[i * (len(values) - 1) // (count - 1)] for i in range(count))
