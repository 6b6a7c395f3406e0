"""Lower confidence bounds on the mean of a variable X ≥ 0, valid however the run is stopped.

A bet with offset a multiplies its wealth by (a + X)/(a + m) at each sample. If E X ≤ m it is
unlikely ever to grow rich, so each m under which the bets have is ruled out. The proof is in
docs/proofs/intervals.md.
"""

from dataclasses import dataclass
from math import log

import numpy as np

from bounds.sampling.laws.inexact import Floats

# Logarithms are added as whole numbers of 2^-40, so that no rounding builds up.
_TICKS = 2**40
# Taken off each logarithm: far more than all the rounding in one factor.
_TOLL = 2.0**-26
# Controls may take away this share of an offset at most, which keeps each factor well above 0.
_STAKE = 7 / 8
_PADDING = 2.0**-8
_RIDGES = np.array([0.001, 0.01, 0.1, 1.0])


@dataclass(frozen=True)
class Bets:
    """`logs` holds, for each offset a, the total of log(1 + X/a) in ticks, rounded down."""

    offsets: tuple[float, ...]
    logs: tuple[int, ...]
    count: int = 0

    @classmethod
    def at(cls, *offsets: float) -> "Bets":
        return cls(offsets, (0,) * len(offsets))

    def after(self, values: Floats, corrections: Floats | float = 0.0) -> "Bets":
        """Play some more samples. `corrections` is centred controls times `coefficients`."""
        gains = np.log1p((values[:, None] - corrections) / self.offsets) - _TOLL
        if not (np.isfinite(gains).all() and (values >= 0).all()):
            raise ValueError("a bet needs finite values of at least 0")
        ticks = np.floor(gains * _TICKS).astype(np.int64).T.tolist()
        logs = tuple(sum(column, old) for old, column in zip(self.logs, ticks, strict=True))
        return Bets(self.offsets, logs, self.count + len(values))

    def lower(self, risk: float) -> float:
        """The chance that this is ever above the mean, at any count, is at most `risk`.

        >>> round(Bets.at(1e-9).after(np.ones(100)).lower(0.01), 4), round(0.01 ** (1 / 100), 4)
        (0.955, 0.955)
        """
        if not self.count:
            return 0.0
        offsets = np.array(self.offsets)
        growth = np.array([total / (_TICKS * self.count) for total in self.logs])
        rich = log(len(offsets) / risk)

        def ruled_out(mean: float) -> bool:
            wealth = self.count * (growth - np.log1p(mean / offsets))
            return bool(np.logaddexp.reduce(wealth) >= rich)

        low, high = 0.0, float((offsets * np.expm1(growth)).max())
        for _ in range(64 if high > 0 else 0):
            middle = (low + high) / 2
            low, high = (middle, high) if ruled_out(middle) else (low, middle)
        return low


def coefficients(
    offsets: tuple[float, ...], means: Floats, spread: Floats, cross: Floats
) -> Floats:
    """How much of each centred control to take from X: a column for each offset.

    Controls lie in [0,1] and have the known `means`. `spread` and `cross` are their covariances,
    with each other and with X, in earlier samples. Those only steer: whatever they are, no
    correction can reach its offset.
    """
    size = np.trace(spread)
    if not size > 2.0**-100:
        return np.zeros((len(means), len(offsets)))
    ridges = np.multiply.outer(_RIDGES * size / len(means), np.eye(len(means)))
    fits = np.linalg.solve(spread + ridges, cross)
    worst = (np.maximum(fits * (1 - means), -fits * means) + _PADDING * abs(fits)).sum(axis=1)
    room = _STAKE * np.array(offsets)[:, None]
    shrunk = fits * (room / np.maximum(worst, room))[:, :, None]
    saved = 2 * shrunk @ cross - (shrunk @ spread * shrunk).sum(axis=2)
    return np.asarray(shrunk[np.arange(len(offsets)), saved.argmax(axis=1)].T)
