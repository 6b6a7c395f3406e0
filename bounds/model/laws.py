"""Laws of an edge weight. Every quantity is exact or an enclosure with rational ends."""

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from bounds.model.errors import InputError
from bounds.model.numbers import brief, exact_text, printable, rounded
from bounds.model.special import Interval, beta_cdf, exp_minus, log_two

MAX_ATOMS = 1_000_000
MAX_BETA_SHAPE = 1_000
MAX_BETA_DIGITS = 100

_HALF = Fraction(1, 2)


class Distribution(ABC):
    """The law of a weight w ≥ 0. `str` gives the text that `--weights` reads."""

    @property
    def mean(self) -> Fraction | None:
        """E w, or None when it is not known."""
        return None

    @property
    def second_moment(self) -> Fraction | None:
        return None

    @property
    def maximum(self) -> Fraction | None:
        """The least upper bound of w, or None when none is known."""
        return None

    @property
    def symmetric(self) -> bool:
        """Whether w and 2·E w - w have the same law."""
        return False

    @abstractmethod
    def survival(self, t: Fraction) -> Interval:
        """P[w ≥ t] for t > 0."""

    @abstractmethod
    def truncated_mean(self, cap: Fraction) -> Interval:
        """E min(w, cap) for cap ≥ 0."""

    @abstractmethod
    def median(self, digits: int = 30) -> Interval:
        """The paper's median: the largest ν with P[w ≥ ν] ≥ 1/2."""

    def median_reaches(self, value: Fraction) -> bool:
        """True only if the median is certainly at least `value`."""
        return value <= 0 or self.survival(value).lower >= _HALF

    def __repr__(self) -> str:
        return f"parse_law({str(self)!r})"


@dataclass(frozen=True, repr=False)
class Uniform(Distribution):
    low: Fraction
    high: Fraction

    def __post_init__(self) -> None:
        if not 0 <= self.low < self.high:
            raise InputError("uniform:a,b needs 0 <= a < b; weights cannot be negative")

    @property
    def mean(self) -> Fraction:
        return printable((self.low + self.high) / 2)

    @property
    def second_moment(self) -> Fraction:
        return printable((self.low**2 + self.low * self.high + self.high**2) / 3)

    @property
    def maximum(self) -> Fraction:
        return printable(self.high)

    @property
    def symmetric(self) -> bool:
        return True

    def survival(self, t: Fraction) -> Interval:
        inside = min(max(t, self.low), self.high)
        return Interval.point((self.high - inside) / (self.high - self.low))

    def truncated_mean(self, cap: Fraction) -> Interval:
        cap = min(cap, self.high)
        excess = max(cap, self.low) - self.low
        return Interval.point(cap - excess**2 / (2 * (self.high - self.low)))

    def median(self, digits: int = 30) -> Interval:
        return Interval.point(self.mean)

    def __str__(self) -> str:
        if self.low == 0 and self.high == 1:
            return "uniform"
        return f"uniform:{exact_text(self.low)},{exact_text(self.high)}"


@dataclass(frozen=True, repr=False)
class Finite(Distribution):
    """Atoms (value, probability), in increasing order of value. Build one with `Finite.of`."""

    atoms: tuple[tuple[Fraction, Fraction], ...]

    def __post_init__(self) -> None:
        values = self.values
        increasing = all(low < high for low, high in pairwise(values))
        if not increasing or any(chance <= 0 for _, chance in self.atoms):
            raise InputError("atoms need increasing values and positive probabilities")
        if values and values[0] < 0:
            raise InputError(f"the weight {brief(values[0])} is negative")
        total = sum((chance for _, chance in self.atoms), Fraction(0))
        if total != 1:
            raise InputError(f"the probabilities sum to {brief(total)}, not 1")

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(self.atoms)

    @classmethod
    def of(cls, atoms: Iterable[tuple[Fraction | int, Fraction | int]]) -> "Finite":
        """Sort the atoms, merge equal values and drop those of probability 0."""
        merged: list[tuple[Fraction, Fraction]] = []
        for value, chance in sorted(atoms, key=lambda atom: atom[0]):
            if value < 0:
                raise InputError(f"the weight {brief(value)} is negative")
            if not 0 <= chance <= 1:
                raise InputError("a probability must lie between 0 and 1")
            if merged and merged[-1][0] == value:
                chance += merged.pop()[1]
            merged.append((Fraction(value), Fraction(chance)))
        return cls(tuple(atom for atom in merged if atom[1]))

    @classmethod
    def bernoulli(cls, chance: Fraction) -> "Finite":
        return cls.of([(0, 1 - chance), (1, chance)])

    @cached_property
    def mean(self) -> Fraction:
        return printable(sum(value * chance for value, chance in self.atoms))

    @cached_property
    def second_moment(self) -> Fraction:
        return printable(sum(value**2 * chance for value, chance in self.atoms))

    @property
    def maximum(self) -> Fraction:
        return printable(self.values[-1])

    @cached_property
    def symmetric(self) -> bool:
        mirrored = ((2 * self.mean - value, chance) for value, chance in reversed(self.atoms))
        return all(atom == image for atom, image in zip(self.atoms, mirrored, strict=True))

    @cached_property
    def zero_or_one(self) -> bool:
        return all(value in (0, 1) for value in self.values)

    @cached_property
    def values(self) -> tuple[Fraction, ...]:
        return tuple(value for value, _ in self.atoms)

    @cached_property
    def _splits(self) -> list[tuple[Fraction, Fraction]]:
        """For each k: what the first k atoms add to the mean, and the probability of the rest."""
        splits = [(Fraction(0), Fraction(1))]
        for value, chance in self.atoms:
            splits.append((splits[-1][0] + value * chance, splits[-1][1] - chance))
        return splits

    def survival(self, t: Fraction) -> Interval:
        return Interval.point(self._splits[bisect_left(self.values, t)][1])

    def truncated_mean(self, cap: Fraction) -> Interval:
        below, rest = self._splits[bisect_left(self.values, cap)]
        return Interval.point(below + cap * rest)

    def median(self, digits: int = 30) -> Interval:
        reached = bisect_left(self.values, True, key=lambda value: not self.median_reaches(value))
        return Interval.point(self.values[reached - 1])

    def __str__(self) -> str:
        return self._text

    @cached_property
    def _text(self) -> str:
        if len(self.atoms) == 1:
            return f"constant:{exact_text(self.mean)}"
        if self.zero_or_one:
            return f"bernoulli:{exact_text(self.mean)}"
        if len(self.atoms) == 2 and self.symmetric:
            return "two-point:" + ",".join(exact_text(value) for value in self.values)
        return "discrete:" + ",".join(f"{exact_text(v)}={exact_text(p)}" for v, p in self.atoms)


@dataclass(frozen=True, repr=False)
class Exponential(Distribution):
    rate: Fraction

    def __post_init__(self) -> None:
        if self.rate <= 0:
            raise InputError("exponential:rate needs a positive rate")

    @property
    def mean(self) -> Fraction:
        return printable(1 / self.rate)

    @property
    def second_moment(self) -> Fraction:
        return printable(2 / self.rate**2)

    def survival(self, t: Fraction) -> Interval:
        return exp_minus(self.rate * t, 50)

    def truncated_mean(self, cap: Fraction) -> Interval:
        return self.survival(cap).complement().times(self.mean)

    def median(self, digits: int = 30) -> Interval:
        lower, upper = log_two(digits)
        ends = rounded(lower, digits, up=False), rounded(upper, digits, up=True)
        return Interval(*ends).times(self.mean)

    def median_reaches(self, value: Fraction) -> bool:
        scaled = value * self.rate
        return scaled <= log_two(min(_digits_of(scaled), 11_000)).lower

    def __str__(self) -> str:
        return f"exponential:{exact_text(self.rate)}"


@dataclass(frozen=True, repr=False)
class Beta(Distribution):
    a: Fraction
    b: Fraction

    def __post_init__(self) -> None:
        if not all(Fraction(1, MAX_BETA_SHAPE) <= x <= MAX_BETA_SHAPE for x in (self.a, self.b)):
            raise InputError(f"beta:a,b needs a and b from 1/{MAX_BETA_SHAPE} to {MAX_BETA_SHAPE}")

    @property
    def mean(self) -> Fraction:
        return printable(self.a / (self.a + self.b))

    @property
    def second_moment(self) -> Fraction:
        return printable(self.mean * (self.a + 1) / (self.a + self.b + 1))

    @property
    def maximum(self) -> Fraction:
        return printable(1)

    @property
    def symmetric(self) -> bool:
        return self.a == self.b

    def survival(self, t: Fraction) -> Interval:
        if t == self._rational_median:
            return Interval.point(_HALF)
        digits = min(_digits_of(t), MAX_BETA_DIGITS + 40)
        return beta_cdf(self.b, self.a, 1 - t, digits)

    def truncated_mean(self, cap: Fraction) -> Interval:
        below = beta_cdf(self.a + 1, self.b, cap, 40).times(self.mean)
        above = self.survival(cap).times(cap)
        return Interval.of(below.lower + above.lower, below.upper + above.upper)

    def median(self, digits: int = 30) -> Interval:
        if self._rational_median is not None:
            return Interval.point(self._rational_median)
        lower, upper = Fraction(0), Fraction(1)
        while (upper - lower) * 10 ** min(digits, MAX_BETA_DIGITS) > upper:
            middle = (lower + upper) / 2
            chance = self.survival(middle)
            if chance.lower >= _HALF:
                lower = middle
            elif chance.upper < _HALF:
                upper = middle
            else:
                break
        return Interval.of(lower, upper)

    @cached_property
    def _rational_median(self) -> Fraction | None:
        if self.symmetric:
            return _HALF
        if self.b == 1 and self.a.numerator == 1:
            return _HALF**self.a.denominator
        if self.a == 1 and self.b.numerator == 1:
            return 1 - _HALF**self.b.denominator
        return None

    def __str__(self) -> str:
        return f"beta:{exact_text(self.a)},{exact_text(self.b)}"


@dataclass(frozen=True, repr=False)
class MedianAtLeast(Distribution):
    """Any laws, perhaps a different one for each edge, whose medians are at least `floor`."""

    floor: Fraction

    def __post_init__(self) -> None:
        if self.floor < 0:
            raise InputError("median:v needs v >= 0; weights cannot be negative")

    def survival(self, t: Fraction) -> Interval:
        return Interval.of(_HALF if t <= self.floor else Fraction(0), Fraction(1))

    def truncated_mean(self, cap: Fraction) -> Interval:
        return Interval.of(min(cap, self.floor) / 2, cap)

    def median(self, digits: int = 30) -> Interval:
        """The least median that these laws can have."""
        return Interval.point(self.floor)

    def __str__(self) -> str:
        return f"median:{exact_text(self.floor)}"


def _digits_of(value: Fraction) -> int:
    """Enough precision to tell `value` from the neighbours that are as short to write."""
    return 40 + value.denominator.bit_length() // 3


UNIFORM = Uniform(Fraction(0), Fraction(1))
UNIT = Finite.of([(1, 1)])
