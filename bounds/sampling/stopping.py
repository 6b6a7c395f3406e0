"""When a run stops: at a number of samples, a standard error or a time, whichever comes first."""

from dataclasses import dataclass
from fractions import Fraction
from math import ceil
from typing import Any, Protocol, Self

from bounds.model.errors import InputError
from bounds.model.numbers import decimal_text
from bounds.sampling.one_sided.intervals import Support

MIN_SAMPLES, MAX_SAMPLES = 2, 10**15
# Fewer samples say too little about the variance to stop on it.
_MIN_SAMPLES_FOR_ERROR = 32


class Totals(Protocol):
    """What a run keeps of its chunks."""

    @property
    def chunks(self) -> int: ...
    @property
    def count(self) -> int: ...
    @property
    def variance(self) -> Fraction: ...
    def __add__(self, chunk: Any, /) -> Self: ...


@dataclass(frozen=True)
class Goal:
    """`error` and `support` are in the units of the sums."""

    samples: int | None
    error: Fraction | None
    seconds: Fraction | None
    support: Support | None

    @property
    def fixed_count(self) -> bool:
        return self.error is None and self.seconds is None

    @property
    def most_samples(self) -> int:
        return self.samples or MAX_SAMPLES

    def samples_needed(self, sums: Totals, resumed: int, elapsed: float) -> int:
        """How many samples the run seems to need; it stops once it has as many.

        It began with `resumed` samples, `elapsed` seconds ago.
        """
        needed = self.most_samples
        if sums.count < MIN_SAMPLES:
            return needed
        if self.error is not None:
            needed = min(needed, self._needed_for_error(sums, self.error))
        if self.seconds is not None:
            if elapsed >= self.seconds:
                return sums.count
            if sums.count > resumed and elapsed > 0:
                rate = Fraction((sums.count - resumed) / elapsed)
                needed = min(needed, resumed + ceil(rate * self.seconds))
        return needed

    def _needed_for_error(self, sums: Totals, error: Fraction) -> int:
        if variance := sums.variance:
            needed = ceil(variance / error**2)
        else:
            # Equal samples may hide a rare event: go on until one would move the mean little.
            needed = ceil(Fraction(self.support.span) / error) if self.support else 0
        unlimited = self.samples is None and self.seconds is None
        if unlimited and needed > MAX_SAMPLES and sums.count >= _MIN_SAMPLES_FOR_ERROR:
            raise InputError(
                f"that standard error needs about {decimal_text(needed, 1, up=True)} samples, "
                "and the limit is 1e15"
            )
        return max(needed, _MIN_SAMPLES_FOR_ERROR)
