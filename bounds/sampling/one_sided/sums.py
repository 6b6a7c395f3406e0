"""Running sums of samples, kept exactly so that no rounding builds up over a long run."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from bounds.model.errors import InputError
from bounds.model.numbers import exact_text, parse_rational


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

    def state(self) -> dict[str, Any]:
        total, squares = exact_text(self.total), exact_text(self.squares)
        return {"chunks": self.chunks, "sum": total, "sum_of_squares": squares}

    @classmethod
    def restored(cls, state: dict[str, Any], chunk_size: int) -> "Sums":
        """From the `state` of whole chunks. Raises ValueError if it is not one."""
        chunks, texts = state.get("chunks"), (state.get("sum"), state.get("sum_of_squares"))
        try:
            total, squares = (parse_rational(str(text), "sum") for text in texts)
        except InputError:
            raise ValueError("a sum is not a number") from None
        if type(chunks) is not int or chunks < 0 or total < 0 or squares < 0:
            raise ValueError("its count or sums are impossible")
        return cls(chunks, chunks * chunk_size, total, squares)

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
