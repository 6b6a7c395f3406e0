"""Running sums of samples, kept exactly so that no rounding builds up over a long run."""

from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Sums:
    """The number of chunks, and the count, sum and sum of squares of their samples."""

    chunks: int = 0
    count: int = 0
    total: Fraction = Fraction(0)
    squares: Fraction = Fraction(0)

    @classmethod
    def of_chunk(cls, count: int, pivot: float, excess: float, squared_excess: float) -> "Sums":
        """From the sums of x - pivot and of its square.

        The pivot is one of the samples, so a small variance beside a large mean is not lost.

        >>> Sums.of_chunk(3, 1e15, 3.0, 5.0).variance
        Fraction(1, 1)
        """
        p, d = Fraction(pivot), Fraction(excess)
        return cls(1, count, count * p + d, p * (count * p + 2 * d) + Fraction(squared_excess))

    def __add__(self, other: "Sums") -> "Sums":
        return Sums(
            self.chunks + other.chunks,
            self.count + other.count,
            self.total + other.total,
            self.squares + other.squares,
        )

    @property
    def mean(self) -> Fraction:
        return self.total / self.count

    @property
    def variance(self) -> Fraction:
        """The unbiased sample variance. Squares that underflowed cannot make it negative."""
        return max(self.squares - self.total * self.mean, Fraction(0)) / (self.count - 1)
