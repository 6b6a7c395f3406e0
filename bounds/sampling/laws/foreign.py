"""Any law of scipy.stats. What it says of itself is tested against its draws and its density."""

import hashlib
import time
import warnings
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from math import inf, isfinite, log, sqrt
from typing import Any, NamedTuple

import numpy as np

from bounds.model.errors import BoundsWarning, InputError, clipped
from bounds.sampling.laws.inexact import Draw, Floats, InexactLaw, Shape

_LEVELS = np.linspace(0, 1, 33)[1:-1]
# Trial draws double in number until one of the two limits is reached.
_FIRST_DRAWS, _MOST_DRAWS, _MOST_SECONDS = 16, 2**16, 0.2
# An honest law fails a test on its draws with about this chance.
_FALSE_ALARM = 1e-12
# Relative to a weight: how far rounding may put it past a quantile or an end of the range.
_ROUNDING = 1e-9
# Multiples of a typical weight, at which the density shows how heavy the tail is.
_FAR = 10.0 ** np.arange(3, 61, 3)
# SciPy finds some discrete quantiles by adding the chances of all smaller values.
_LONGEST_SUM = 10**5


class _Methods(NamedTuple):
    """One face for SciPy's frozen laws and for its newer objects."""

    draw: Draw
    quantiles: Callable[[Any], Any]
    moments: Callable[[], Any]
    log_density: Callable[[Any], Any]
    discrete: bool
    #: Whether SciPy's own way to move the draws might give others.
    moved_here: bool = False


def foreign_law(law: Any) -> InexactLaw:
    family = clipped(getattr(getattr(law, "dist", law), "name", law), 60)
    try:
        with warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("ignore")
            found, doubted = _tested(law, family)
    except InputError as error:
        raise InputError(f"the scipy.stats law {family} {error}") from None
    except (TypeError, ValueError, ArithmeticError, RuntimeError) as error:
        cause = f"fails in SciPy: {clipped(error)}"
        raise InputError(f"the scipy.stats law {family} {cause}") from None
    if doubted:
        message = f"the law {family} contradicts the mean that SciPy gives, so that is not used"
        warnings.warn(message, BoundsWarning, stacklevel=4)
    return found


def _tested(law: Any, family: str) -> tuple[InexactLaw, bool]:
    """The law, and whether its stated mean had to be set aside."""
    if any(np.ndim(end) for end in law.support()):
        raise InputError("needs one number for each of its parameters")
    least, most = map(float, law.support())
    if not least >= 0:
        raise InputError("allows negative weights" if least < 0 else "has invalid parameters")
    methods = _frozen_methods(law) if hasattr(law, "rvs") else _newer_methods(law)
    draw = partial(_in_range, methods.draw, least, most)
    draws = _trial_draws(draw)
    mean, variance = map(float, methods.moments())
    tail = inf if isfinite(most) else _tail_index(methods, draws, mean)
    levels = _LEVELS
    if methods.discrete and tail <= 1:
        levels = levels[levels < np.mean(draws[:_FIRST_DRAWS] < _LONGEST_SUM) / 2]
    quantiles = np.asarray(methods.quantiles(levels), np.float64)
    if not _fit(draws, levels, quantiles):
        raise InputError("draws weights that do not fit its own quantiles, so it cannot be sampled")
    known = isfinite(mean) and mean >= least and tail > 1 and _may_be_mean(mean, draws, quantiles)
    # A histogram or a table has no parameters, so quantiles tell such laws apart.
    digest = hashlib.sha256(repr([least, most, mean, *quantiles.tolist()]).encode())
    sizes = (mean if known else 0.0, float(np.median(quantiles)), 1.0)
    doubted = not known and least <= mean < inf
    found = InexactLaw(
        f"scipy.stats.{family} {digest.hexdigest()[:16]}",
        draw,
        mean=Fraction(mean) if known else None,
        size=Fraction(next(size for size in sizes if isfinite(size) and size > 0)),
        least=Fraction(least),
        maximum=Fraction(most) if isfinite(most) else None,
        finite_variance=isfinite(most) or (known and 0 <= variance < inf and tail > 2),
        zeros=methods.discrete and least == 0,
        corrected=doubted or methods.moved_here,
    )
    return found, doubted


def _frozen_methods(law: Any) -> _Methods:
    """SciPy rounds discrete draws and wraps circular ones after `loc`, so that is applied here."""
    family = getattr(law, "dist", law)
    given, named = getattr(law, "args", ()), dict(getattr(law, "kwds", {}))
    named |= zip(("loc", "scale"), given[family.numargs :], strict=False)
    shift, stretch = float(named.pop("loc", 0)), float(named.pop("scale", 1))
    unmoved = law if (shift, stretch) == (0, 1) else family(*given[: family.numargs], **named)
    draw = partial(_rvs, unmoved, shift, stretch)
    discrete = hasattr(family, "pmf")
    density = unmoved.logpmf if discrete else law.logpdf
    owner = next(kind for kind in type(family).__mro__ if "rvs" in vars(kind))
    own_way = owner.__name__ not in ("rv_generic", "rv_discrete")
    moved_here = unmoved is not law and (own_way or (discrete and not shift.is_integer()))
    return _Methods(draw, law.ppf, partial(law.stats, moments="mv"), density, discrete, moved_here)


def _newer_methods(law: Any) -> _Methods:
    discrete = any(kind.__name__ == "DiscreteDistribution" for kind in type(law).__mro__)
    return _Methods(
        partial(_sample, law),
        law.icdf,
        lambda: (law.mean(), law.variance()),
        law.logpmf if discrete else law.logpdf,
        discrete,
    )


def _rvs(
    law: Any, shift: float, stretch: float, random: np.random.Generator, shape: Shape
) -> Floats:
    return np.asarray(law.rvs(size=shape, random_state=random), np.float64) * stretch + shift


def _sample(law: Any, random: np.random.Generator, shape: Shape) -> Floats:
    return np.asarray(law.sample(shape, rng=random), np.float64)


def _in_range(
    draw: Draw, least: float, most: float, random: np.random.Generator, shape: Shape
) -> Floats:
    with np.errstate(all="ignore"):
        weights = draw(random, shape)
    if not ((weights >= least * (1 - _ROUNDING)) & (weights <= most * (1 + _ROUNDING))).all():
        raise InputError("drew a weight that is NaN, or outside the range that SciPy states")
    return weights.clip(least, most)


def _trial_draws(draw: Draw) -> Floats:
    random, started = np.random.default_rng(0), time.thread_time()
    draws: Floats = draw(random, (1, _FIRST_DRAWS))[0]
    while len(draws) < _MOST_DRAWS and time.thread_time() - started < _MOST_SECONDS:
        draws = np.append(draws, draw(random, (1, len(draws))))
    return draws


def _tail_index(methods: _Methods, draws: Floats, mean: float) -> float:
    """The a for which the density falls like x^-(a + 1) far out. Moments below a are finite."""
    typical = max(np.median(draws[:_FIRST_DRAWS]), mean if isfinite(mean) else 0) or 1
    points = _FAR * (np.ceil(typical) if methods.discrete else typical)
    heights = np.asarray(methods.log_density(points), np.float64)
    seen = np.isfinite(heights)
    if seen.sum() < 2:
        return inf
    slopes = np.diff(heights[seen]) / np.diff(np.log(points[seen]))
    # Formulas lose their digits at the farthest points, and the nearest may not be in the tail.
    return float(-np.median(slopes) - 1 - _ROUNDING)


def _fit(draws: Floats, levels: Floats, quantiles: Floats) -> bool:
    """By Hoeffding's inequality, at each quantile that SciPy could find."""
    slack = sqrt(log(2 * len(_LEVELS) / _FALSE_ALARM) / (2 * len(draws)))
    found, ordered = np.isfinite(quantiles), np.sort(draws)
    below = ordered.searchsorted(quantiles * (1 - _ROUNDING), "left") / len(draws)
    up_to = ordered.searchsorted(quantiles * (1 + _ROUNDING), "right") / len(draws)
    return bool(((below <= levels + slack) & (up_to >= levels - slack))[found].all())


def _may_be_mean(mean: float, draws: Floats, quantiles: Floats) -> bool:
    """Only a mean that is too small can make an interval false."""
    by_quantiles = np.nansum(quantiles) * _LEVELS[0]
    # Bernstein's inequality: draws that are capped at c have a variance of at most c·mean.
    caps = np.quantile(draws[: len(draws) // 2], [0.5, 0.9, 0.99, 0.999], method="lower")
    others = draws[len(draws) // 2 :]
    level = log(len(caps) / _FALSE_ALARM) / len(others)
    margins = np.sqrt(2 * caps * mean * level) + caps * level
    by_draws = (np.minimum.outer(others, caps).mean(axis=0) - margins).max()
    return bool(max(by_quantiles, by_draws) <= mean * (1 + _ROUNDING))
