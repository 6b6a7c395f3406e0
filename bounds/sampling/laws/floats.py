"""Draws edge weights in units of the law's maximum, or of its mean if it has no maximum.

cr(G, c·w) = c²·cr(G, w), so the kernels only ever meet weights of moderate size.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import accumulate

import numpy as np

from bounds.model.errors import InputError, quoted
from bounds.model.laws import Beta, Distribution, Exponential, Finite, Uniform
from bounds.model.numbers import brief
from bounds.sampling.laws.inexact import Draw, Floats, InexactLaw, Shape

# With these, a result and its standard error are far inside the range of a double.
MIN_UNIT, MAX_UNIT = Fraction(1, 10**140), Fraction(10**140)

Law = Distribution | InexactLaw


@dataclass(frozen=True)
class ScaledLaw:
    """The law of w / unit.

    least, most: the ends of its range. `most` is 1, or 0 if every weight is, or None if unbounded.
    shift: how far a drawn weight can be from an ideal one, because it takes finitely many bits.
    mismatch: the probability that it is another atom than the ideal one, for the same reason.
    """

    unit: Fraction
    draw: Draw
    least: Fraction = Fraction(0)
    most: int | None = 1
    shift: float = 0.0
    mismatch: float = 0.0

    @classmethod
    def of(cls, law: Law) -> "ScaledLaw":
        scaled = _scale(law)
        check_unit(scaled.unit)
        return scaled


def check_unit(unit: Fraction) -> None:
    if not MIN_UNIT <= unit <= MAX_UNIT:
        raise InputError(
            f"weights of size {brief(unit)} are outside the range 1e-140 to 1e140 that "
            "sampling allows; divide them by a constant c, and multiply the result by c^2"
        )


def _scale(law: Law) -> ScaledLaw:
    match law:
        case Uniform(low, high):
            least = low / high
            width = float(1 - least)
            # The compiled kernels take the middle of one of 2^32 cells; NumPy's grid is finer.
            return ScaledLaw(high, partial(_uniform, float(least)), least, shift=width * 2.0**-33)
        case Finite(atoms):
            unit = law.maximum or Fraction(1)
            values = np.array([float(value / unit) for value, _ in atoms])
            cuts = np.array([float(cut) for cut in accumulate(chance for _, chance in atoms[:-1])])
            draw = partial(_finite, values, cuts)
            least, most = atoms[0][0] / unit, int(law.maximum / unit)
            return ScaledLaw(unit, draw, least, most, mismatch=len(cuts) * 2.0**-52)
        case Beta(a, b):
            return ScaledLaw(Fraction(1), partial(_beta, float(a), float(b)))
        case Exponential():
            return ScaledLaw(law.mean, _exponential, most=None)
        case InexactLaw():
            unit = law.maximum or law.size
            top = None if law.maximum is None else int(law.maximum / unit)
            return ScaledLaw(unit, partial(_divided, law.draw, float(unit)), law.least / unit, top)
    raise InputError(
        f"weights {quoted(str(law))} do not name one law that can be sampled; "
        "`prove` gives bounds for them"
    )


def _divided(draw: Draw, unit: float, random: np.random.Generator, shape: Shape) -> Floats:
    with np.errstate(over="ignore"):
        return draw(random, shape) / unit


def _uniform(least: float, random: np.random.Generator, shape: Shape) -> Floats:
    return random.uniform(least, 1.0, shape)


def _finite(values: Floats, cuts: Floats, random: np.random.Generator, shape: Shape) -> Floats:
    return values[np.searchsorted(cuts, random.random(shape), side="right")]


def _beta(a: float, b: float, random: np.random.Generator, shape: Shape) -> Floats:
    return random.beta(a, b, shape)


def _exponential(random: np.random.Generator, shape: Shape) -> Floats:
    return random.standard_exponential(shape)
