"""A law of scipy.stats whose family the package lacks. It can be sampled, and nothing more."""

import hashlib
import warnings
from dataclasses import dataclass
from fractions import Fraction
from math import isfinite
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bounds.model.errors import InputError

_QUANTILES = np.linspace(0, 1, 33)[1:-1]


@dataclass(frozen=True)
class ForeignLaw:
    """SciPy's samples, range and moments are taken as exact. None stands for infinite.

    size: a typical weight, above 0.
    """

    frozen: Any
    name: str
    least: Fraction
    maximum: Fraction | None
    mean: Fraction | None
    finite_variance: bool
    size: Fraction

    @classmethod
    def of(cls, frozen: Any) -> "ForeignLaw":
        family = getattr(frozen, "dist", frozen).name
        try:
            with warnings.catch_warnings(), np.errstate(all="ignore"):
                warnings.simplefilter("ignore")
                least, most = map(_scalar, frozen.support())
                if not least >= 0:
                    cause = "allows negative weights" if least < 0 else "has invalid parameters"
                    raise InputError(f"the scipy.stats law {family} {cause}")
                mean, variance = map(_scalar, frozen.stats(moments="mv"))
                quantiles = np.asarray(frozen.ppf(_QUANTILES), np.float64)
        except InputError:
            raise
        except (TypeError, ValueError):
            raise InputError(
                f"the scipy.stats law {family} needs one number for each of its parameters"
            ) from None
        # Outside their range of validity, some of SciPy's formulas give negative moments.
        known = isfinite(mean) and mean >= least
        # A histogram or a table has no parameters, so quantiles tell such laws apart.
        digest = hashlib.sha256(repr([least, most, mean, *quantiles.tolist()]).encode())
        sizes = (mean if known else 0.0, float(np.median(quantiles)), 1.0)
        return cls(
            frozen,
            f"scipy.stats.{family} {digest.hexdigest()[:16]}",
            Fraction(least),
            Fraction(most) if isfinite(most) else None,
            Fraction(mean) if known else None,
            isfinite(most) or (known and isfinite(variance) and variance >= 0),
            Fraction(next(size for size in sizes if isfinite(size) and size > 0)),
        )

    def draw(
        self, unit: float, random: np.random.Generator, shape: tuple[int, int]
    ) -> NDArray[np.float64]:
        """Weights divided by `unit`."""
        with np.errstate(over="ignore"):
            weights = np.asarray(self.frozen.rvs(size=shape, random_state=random), np.float64)
            if not (weights >= 0).all():
                raise InputError(f"{self.name.split()[0]} drew a weight that is negative or NaN")
            return weights / unit

    def __str__(self) -> str:
        return self.name


def _scalar(value: Any) -> float:
    return float(np.asarray(value, np.float64).reshape(()))
