"""The distribution of any number of samples, in bounded memory. See docs/proofs/intervals.md."""

from bisect import bisect_left
from dataclasses import dataclass, field
from math import ceil, inf, lgamma, log, log1p
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bounds.sampling.laws.inexact import Floats

MOST_BINS = 4_096
_SLICE = 2**18
# For each sample: far more than the rounding of the logarithm of a binomial probability.
_LOG_ROUNDING = 2.0**-40


@dataclass(frozen=True, eq=False)
class Histogram:
    """Samples share a bin if their doubles differ only in the last `blur` bits.

    `blur` is as small as `MOST_BINS` allows, so it does not depend on the order of the samples.
    Each bin has its least sample, its greatest, and their number.
    """

    lows: Floats = field(default_factory=lambda: np.zeros(0))
    highs: Floats = field(default_factory=lambda: np.zeros(0))
    counts: NDArray[np.int64] = field(default_factory=lambda: np.zeros(0, np.int64))
    blur: int = 0

    @classmethod
    def of(cls, values: Floats) -> "Histogram":
        total = cls()
        for start in range(0, len(values), _SLICE):
            ordered = np.sort(np.abs(values[start : start + _SLICE]))  # -0.0 has other bits
            total += cls._merged(ordered, ordered, np.ones(len(ordered), np.int64), total.blur)
        return total

    def __add__(self, other: "Histogram") -> "Histogram":
        lows = np.concatenate([self.lows, other.lows])
        highs = np.concatenate([self.highs, other.highs])
        counts = np.concatenate([self.counts, other.counts])
        order = lows.argsort(kind="stable")
        return self._merged(lows[order], highs[order], counts[order], max(self.blur, other.blur))

    @classmethod
    def _merged(cls, lows: Floats, highs: Floats, counts: Any, blur: int) -> "Histogram":
        """From bins in increasing order, which is also the order of their bits."""
        bits = lows.view(np.int64)
        changes = bits[1:] ^ bits[:-1]
        if np.count_nonzero(changes >> blur) >= MOST_BINS:
            blur = int(np.partition(changes, -MOST_BINS)[-MOST_BINS]).bit_length()
        starts = np.flatnonzero(np.append(True, changes >> blur))
        tops = np.maximum.reduceat(highs, starts)
        return cls(lows[starts], tops, np.add.reduceat(counts, starts), blur)

    @property
    def count(self) -> int:
        return int(self.counts.sum())

    @property
    def bins(self) -> list[tuple[float, float, int]]:
        return list(zip(self.lows.tolist(), self.highs.tolist(), self.counts.tolist(), strict=True))

    @classmethod
    def restored(cls, bins: Any, blur: Any) -> "Histogram":
        lows, highs, counts = np.array(bins, np.float64).reshape(-1, 3).T.copy()
        return cls(lows, highs, counts.astype(np.int64), int(blur))

    def quantile(self, level: float) -> float:
        """The least sample with this share at or below it; within a bin, by interpolation."""
        # The product can round to just above a whole number, as 0.07·100 does.
        rank = max(ceil(level * self.count * (1 - 2.0**-50)), 1)
        place, before = self._find(rank)
        low, high = float(self.lows[place]), float(self.highs[place])
        if low == high:
            return low
        return low + (high - low) * (rank - before - 1) / (int(self.counts[place]) - 1)

    def interval(self, level: float, risk: float) -> tuple[float, float]:
        """The chance that this ever misses the law's quantile, at any count, is at most `risk`."""
        fewest, most = _plausible_counts(self.count, level, risk)
        low = self.lows[self._find(fewest)[0]] if fewest else 0
        high = self.highs[self._find(most + 1)[0]] if most < self.count else inf
        return float(low), float(high)

    def _find(self, rank: int) -> tuple[int, int]:
        """The bin of the sample of this rank, from 1, and the samples in the bins before it."""
        place = int(self.counts.cumsum().searchsorted(rank))
        return place, int(self.counts[:place].sum())


def _plausible_counts(trials: int, chance: float, risk: float) -> tuple[int, int]:
    """The least and the greatest k whose binomial probability is above risk/(trials + 1)."""
    threshold = log(risk / (trials + 1)) - trials * _LOG_ROUNDING

    def plausible(k: int) -> bool:
        ways = lgamma(trials + 1) - lgamma(k + 1) - lgamma(trials - k + 1)
        return ways + k * log(chance) + (trials - k) * log1p(-chance) > threshold

    mode = min(int((trials + 1) * chance), trials)
    fewest = bisect_left(range(mode), True, key=plausible)
    beyond = bisect_left(range(trials + 1), True, mode, key=lambda k: not plausible(k))
    return fewest, beyond - 1
