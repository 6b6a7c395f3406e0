"""Laws with no exact form in the core. They can be sampled, and nothing more."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from math import exp, expm1

import numpy as np
from numpy.typing import NDArray

from bounds.model.numbers import exact_text

Floats = NDArray[np.float64]
Shape = tuple[int, int]
Draw = Callable[[np.random.Generator, Shape], Floats]


@dataclass(frozen=True)
class InexactLaw:
    """None stands for infinite.

    size: a typical weight, above 0.
    zeros: whether a weight can be 0.
    thinning: if they are known, the chance that a weight is not 0, and a way to draw such weights.
    whole: whether each weight is known to be a whole number.
    corrected: whether its draws or its mean are not those that SciPy gives.
    """

    name: str
    draw: Draw
    mean: Fraction | None
    size: Fraction
    least: Fraction = Fraction(0)
    maximum: Fraction | None = None
    finite_variance: bool = True
    zeros: bool = False
    thinning: tuple[float, Draw] | None = None
    whole: bool = False
    corrected: bool = False

    def __str__(self) -> str:
        return self.name


def named_law(family: str, parameters: list[Fraction]) -> InexactLaw:
    """One of the laws that `--weights` names, from parameters that are in its range.

    >>> named_law("pareto", [Fraction(3)]).mean
    Fraction(3, 2)
    """
    name = f"{family}:{','.join(map(exact_text, parameters))}"
    first, last = float(parameters[0]), float(parameters[-1])
    match family, parameters:
        case "lognormal", [mu, sigma]:
            mean = Fraction(exp(mu + sigma**2 / 2))
            return InexactLaw(name, partial(_lognormal, first, last), mean, mean)
        case "gamma", [shape, rate]:
            return InexactLaw(name, partial(_gamma, first, last), shape / rate, shape / rate)
        case "pareto", [alpha]:
            return InexactLaw(
                name,
                partial(_pareto, first),
                mean=alpha / (alpha - 1) if alpha > 1 else None,
                size=Fraction(1),
                least=Fraction(1),
                finite_variance=alpha > 2,
            )
    [mean] = parameters
    thinning = -expm1(-mean), partial(_positive_poisson, first)
    return InexactLaw(
        name, partial(_poisson, first), mean, mean, zeros=True, thinning=thinning, whole=True
    )


def _lognormal(mu: float, sigma: float, random: np.random.Generator, shape: Shape) -> Floats:
    return random.lognormal(mu, sigma, shape)


def _gamma(order: float, rate: float, random: np.random.Generator, shape: Shape) -> Floats:
    return random.standard_gamma(order, shape) / rate


def _pareto(alpha: float, random: np.random.Generator, shape: Shape) -> Floats:
    return 1 + random.pareto(alpha, shape)  # NumPy's starts at 0


def _poisson(mean: float, random: np.random.Generator, shape: Shape) -> Floats:
    return random.poisson(mean, shape).astype(np.float64)


def _positive_poisson(mean: float, random: np.random.Generator, shape: Shape) -> Floats:
    """The first event of a process of rate 1, given that it comes by time `mean`; then the rest."""
    first = -np.log1p(expm1(-mean) * random.random(shape))
    return np.asarray(1 + random.poisson(np.maximum(mean - first, 0)), np.float64)
