"""Fits the atoms of a polynomial to any law, from below and from above.

Write T(M) for E min(w, M). A finite law lies below w if its own T, a broken line with a corner at
each atom, stays under that of w, and above w if it stays over. The slopes of that line are the
chances of reaching the atoms. The fits are in floats, and only propose: the rules decide.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bounds.model.laws import Distribution, Finite
from bounds.search.families.cells import FINE_CELLS, Cuts, grids, law_at
from bounds.search.families.tuning import typical
from bounds.theorems.polynomials import Polynomial, colour_counts

Floats = NDArray[np.float64]

# Weights further than this factor from the law's own size are ignored.
_RANGE = 10**100
_ROUNDING = 1e-9
# Chances from above are given to so many digits, and one below this share of its tail is lost.
_DIGITS = 6
_LEAST_SHARE = 1e-5
# The scale of a fit from above is refined by these factors in turn.
_REFINEMENTS = [np.geomspace(1 / reach, reach, 21) for reach in (1.2, 1.02, 1.002)]


class _Curve(NamedTuple):
    """T and its tangents at some knots, in floats, with the law's own size as the unit.

    The first tangent is M itself, and the last is the mean.
    """

    knots: list[Fraction]
    places: Floats
    heights: Floats
    intercepts: Floats
    slopes: Floats


@lru_cache(maxsize=64)
def _curve(law: Distribution) -> _Curve:
    unit = typical(law)
    points = {point for grid in grids(law, FINE_CELLS) for point in grid}
    knots = sorted(point for point in points if unit / _RANGE < point < unit * _RANGE)
    places = np.array([0, *(knot / unit for knot in knots)], float)
    heights = np.array([0, *(law.truncated_mean(knot).lower / unit for knot in knots)], float)
    slopes = np.array([1, *(law.survival(knot).upper for knot in knots)], float)
    intercepts = heights - slopes * places
    return _Curve(knots, places, heights, np.append(intercepts, 1), np.append(slopes, 0))


def fitted_below(law: Distribution, polynomials: Sequence[Polynomial]) -> Finite | None:
    """The law below `law` with about the greatest value. One atom lies on a knot."""
    curve = _curve(law)
    least = max((k for k in curve.knots if law.truncated_mean(k).lower == k), default=0)
    fits = []
    for polynomial in polynomials:
        atoms = polynomial.atoms
        scales = [knot / atom for knot in curve.knots for atom in atoms if atom]
        scales = [scale for scale in scales if scale * atoms[0] <= least]
        if not scales:
            continue
        rough = np.array([scale / typical(law) for scale in scales], float)
        corners = np.outer(rough, atoms)
        tails = _tails(corners, np.interp(corners, curve.places, curve.heights))
        values = _log_values(polynomial, rough, tails)
        fits.append((values.max(), [scales[values.argmax()] * atom for atom in atoms]))
    return law_at(law, max(fits)[1]) if fits else None


def fitted_above(
    law: Distribution, polynomials: Sequence[Polynomial], *, every_atom: bool = False
) -> tuple[Finite, Cuts] | None:
    """The law with about the least value once it is scaled to lie above `law`, and the cuts.

    With `every_atom`, each atom of the polynomial keeps a positive chance.
    """
    curve = _curve(law)
    if not (law.mean and curve.knots and polynomials):
        return None
    fits = [(*_best_scale(each, curve, every_atom), each) for each in polynomials]
    value, scale, polynomial = min(fits, key=lambda fit: fit[0])
    if value == np.inf:
        return None
    [tails], [tangents] = _roofs(curve, np.outer(scale, polynomial.atoms))
    short = [Fraction(f"{tail:.{_DIGITS}g}") for tail in (*tails, 0)]
    heavier = Finite.of((atom, short[i] - short[i + 1]) for i, atom in enumerate(polynomial.atoms))
    return heavier, tuple(curve.knots[i - 1] for i in tangents if 0 < i <= len(curve.knots))


def _best_scale(polynomial: Polynomial, curve: _Curve, every_atom: bool) -> tuple[float, float]:
    """The logarithm of the least value from above, and its scale."""

    def best_of(scales: Floats) -> tuple[float, float]:
        tails, _ = _roofs(curve, np.outer(scales, atoms))
        usable = tails[:, 0] < 1 + _ROUNDING
        if every_atom:
            usable &= (np.diff(tails, append=0) < -tails * _LEAST_SHARE).all(axis=1)
        values = np.where(usable, _log_values(polynomial, scales, tails), np.inf)
        return values.min(), scales[values.argmin()]

    atoms = np.array(polynomial.atoms)
    value, scale = best_of(np.outer(curve.places[1:], 1 / atoms[atoms > 0]).ravel())
    for factors in _REFINEMENTS:
        value, scale = best_of(scale * factors)
    return value, scale


def _roofs(curve: _Curve, corners: Floats) -> tuple[Floats, NDArray[np.intp]]:
    """For each row of corners: the tails of a low broken line over T, and the tangents under it.

    Each piece ends on the lowest of the tangents that pass under its start.
    """
    lines = curve.intercepts + corners[..., None] * curve.slopes
    heights = corners.copy()
    tangents = []
    for start in range(corners.shape[1] - 1):
        under = lines[:, start] <= (heights[:, start] + corners[:, start] * _ROUNDING)[:, None]
        ends = np.where(under, lines[:, start + 1], np.inf)
        heights[:, start + 1] = ends.min(axis=1)
        tangents.append(ends.argmin(axis=1))
    heights[:, -1] = heights[:, -1].clip(min=curve.intercepts[-1])
    return _tails(corners, heights), np.transpose(tangents)


def _tails(corners: Floats, heights: Floats) -> Floats:
    """The chance of reaching each atom, raised where that is needed to keep them from rising."""
    slopes = np.diff(heights) / np.diff(corners)
    tails = np.column_stack([np.ones(len(slopes)), slopes.clip(min=0)])
    return np.maximum.accumulate(tails[:, ::-1], axis=1)[:, ::-1]


def _log_values(polynomial: Polynomial, scales: Floats, tails: Floats) -> Floats:
    """In logarithms, as a product of 45 chances can be too small for a float."""
    exponents, log_totals = _terms(polynomial)
    chances = -np.diff(tails, append=0)
    terms = np.log(chances.clip(min=1 / _RANGE)) @ exponents + log_totals
    top = terms.max(axis=1, keepdims=True)
    values: Floats = np.log(np.exp(terms - top).sum(axis=1)) + top[:, 0] + 2 * np.log(scales)
    return values


@lru_cache(maxsize=128)
def _terms(polynomial: Polynomial) -> tuple[Floats, Floats]:
    """The exponents of a polynomial's terms other than 0, and their coefficients' logarithms."""
    totals = np.array(polynomial.totals, float) / polynomial.divisor
    exponents = np.array(colour_counts(polynomial.edges, len(polynomial.atoms)), float)
    return exponents[totals > 0].T, np.log(totals[totals > 0])
