"""Empirical Bernstein and normal intervals, which need only sums. See docs/proofs/intervals.md."""

from fractions import Fraction
from math import log, sqrt
from statistics import NormalDist
from typing import NamedTuple

from bounds.sampling.one_sided.sums import Sums
from bounds.sampling.result import Method

_VARIANCE_ROUNDING = 2.0**-11


class Support(NamedTuple):
    """Ideal samples lie from `least` to `most`, and `bias` bounds the error of computed ones."""

    least: Fraction
    most: Fraction
    bias: float

    @property
    def span(self) -> float:
        return float(self.most - self.least)


class Confidence(NamedTuple):
    low: Fraction
    high: Fraction
    method: Method


def standard_error(sums: Sums) -> float:
    return sqrt(sums.variance / sums.count)


def confidence_interval(
    sums: Sums,
    support: Support | None,
    confidence: float,
    *,
    fixed_count: bool,
    interrupted: bool = False,
) -> Confidence:
    """Without `fixed_count`, a finite-sample interval holds after every chunk at once."""
    risk = 1 - confidence
    if interrupted or (support is not None and not fixed_count):
        risk = _share_of_risk(risk, sums, fixed_count)
        fixed_count = False
    if support is None:
        radius = Fraction(-NormalDist().inv_cdf(risk / 2) * standard_error(sums))
        low = max(sums.mean - radius, Fraction(0))
        return Confidence(low, sums.mean + radius, "normal-asymptotic")
    radius = Fraction(_bernstein_radius(sums, support.span + 2 * support.bias, risk) + support.bias)
    return Confidence(
        max(sums.mean - radius, support.least),
        min(sums.mean + radius, support.most),
        "empirical-bernstein" if fixed_count else "empirical-bernstein-anytime",
    )


def variance_interval(
    sums: Sums, support: Support, confidence: float, *, fixed_count: bool, interrupted: bool = False
) -> tuple[float, float]:
    """Maurer and Pontil (2009), Theorem 10, with a quarter of the risk on each side."""
    risk = 1 - confidence
    if interrupted or not fixed_count:
        risk = _share_of_risk(risk, sums, fixed_count)
    span = support.span + 2 * support.bias
    radius = span * sqrt(2 * log(4 / risk) / (sums.count - 1)) + sqrt(span * support.bias)
    low = max(sqrt(sums.variance * (1 - _VARIANCE_ROUNDING)) - radius, 0)
    high = min(sqrt(sums.variance * (1 + _VARIANCE_ROUNDING)) + radius, support.span / 2)
    return min(low, high) ** 2, high**2


def _share_of_risk(risk: float, sums: Sums, fixed_count: bool) -> float:
    """For a run that might have stopped after any chunk."""
    if fixed_count:
        # The interval at the planned count spends only three quarters of its risk.
        risk /= 4
    # The shares 1/(k(k + 1)) of the chunks k = 1, 2, ... add up to 1.
    return risk / (sums.chunks * (sums.chunks + 1))


def _bernstein_radius(sums: Sums, span: float, risk: float) -> float:
    """Maurer and Pontil (2009), Theorem 4, with half of the risk on each side."""
    level = log(4 / risk)
    return sqrt(2 * level) * standard_error(sums) + 7 * span * level / (3 * (sums.count - 1))
