"""The result of sampling. It imports nothing heavy."""

import os
from dataclasses import dataclass, field
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context
from fractions import Fraction
from html import escape
from math import floor, isfinite, log10
from typing import TYPE_CHECKING, Literal, NamedTuple, TypedDict

from bounds.console import for_stdout
from bounds.model.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

DEFAULT_CONFIDENCE = 0.99
DEFAULT_LEVELS = (0.05, 0.25, 0.5, 0.75, 0.95)

Method = Literal[
    "empirical-bernstein", "empirical-bernstein-anytime", "normal-asymptotic", "betting"
]

_METHOD_TEXT: dict[Method, str] = {
    "empirical-bernstein": "empirical Bernstein, finite-sample",
    "empirical-bernstein-anytime": "empirical Bernstein, finite-sample, for any stopping rule",
    "normal-asymptotic": "normal, only asymptotic: the weights are unbounded",
    "betting": "betting, finite-sample, for any stopping rule",
}
_DOUBLE_DIGITS, _SHORT_DIGITS = 15, 5
_LARGEST_SCALE = 10**140

#: For each kind of value that a sample has, its bins: the least value, the greatest, the count.
Bins = tuple[tuple[tuple[float, float, int], ...], ...]


class Quantile(NamedTuple):
    """The least x with P[X ≤ x] ≥ `level`. `interval` holds it with the estimate's confidence.

    In a two-sided estimate X is cr, `lower` and `upper` are the quantiles of the samples' lower
    bounds and drawings, and `value` lies halfway. Otherwise the three are equal.
    """

    level: float
    value: float
    interval: tuple[float, float]
    lower: float
    upper: float


class Distributed(TypedDict, total=False):
    quantiles: tuple[Quantile, ...]
    bins: Bins


def scaled_variance(variance: float, scale: Fraction) -> float | None:
    """Of samples in units of `scale`; None if a double might not hold it."""
    fits = not scale or Fraction(1, _LARGEST_SCALE) <= scale <= _LARGEST_SCALE
    return variance * float(scale**2) if fits else None


@dataclass(frozen=True)
class Estimate:
    """A sample mean with its error. It is statistical and certifies nothing.

    `interval` holds the estimated quantity with probability at least `confidence`, or about that
    if `method` is asymptotic. The quantity is E cr(G, w) unless `upper_bound` is set; then it is
    the expected weight of a heuristic drawing, which is at least E cr(G, w).
    `variance` and `quantiles` are then those of the drawings too.

    >>> print(Estimate(0.220953, 0.000042, (0.220791, 0.221115), 10**7, 0.99,
    ...                "empirical-bernstein", upper_bound=False))
    Statistical estimate of E cr, not certified
      mean            0.220953
      standard error  4.2e-05
      99% interval    [0.220791, 0.221115] (empirical Bernstein, finite-sample)
      samples         10,000,000
    """

    mean: float
    stderr: float
    interval: tuple[float, float]
    samples: int
    confidence: float
    method: Method
    upper_bound: bool
    # Released pickles lack the rest, and find these defaults on the class.
    variance: float | None = field(default=None, kw_only=True)
    variance_interval: tuple[float, float] | None = field(default=None, kw_only=True)
    quantiles: tuple[Quantile, ...] | None = field(default=None, kw_only=True)
    bins: Bins = field(default=(), kw_only=True, repr=False)

    def histogram(
        self, path: str | os.PathLike[str] | None = None, *, title: str = ""
    ) -> "Figure | None":
        """Plot the samples as PNG, SVG or PDF, or without a path return the matplotlib figure."""
        from bounds.formats.report.plot import check_plot, save_plot
        from bounds.rows import Family

        if not self.bins:
            raise InputError("this run kept no histogram; pass quantiles=True to `estimate`")
        check_plot(path, 5, Family())
        from bounds.formats.report.histogram import draw_histogram

        names = ["drawings (upper bounds on cr)" if self.upper_bound else "cr"]
        if len(self.bins) == 2:
            names = ["lower bounds on cr", "drawings (upper bounds on cr)"]
        heading = f"{title}\nSampled, not certified".strip()
        series = dict(zip(names, self.bins, strict=True))
        figure = draw_histogram(series, heading, "weight of the crossings")
        if path is None:
            return figure
        save_plot(figure, path)
        return None

    def __str__(self) -> str:
        rows = (f"  {name:<15} {value}" for name, value in self._rows())
        return for_stdout("\n".join([self._title(), *rows]))

    def _repr_html_(self) -> str:
        rows = "".join(
            f"<tr><th>{escape(name)}</th><td>{escape(value)}</td></tr>"
            for name, value in self._rows()
        )
        return f"<table><caption>{self._title()}</caption>{rows}</table>"

    def _title(self) -> str:
        quantity = "an upper bound on E cr (heuristic drawings)" if self.upper_bound else "E cr"
        return f"Statistical estimate of {quantity}, not certified"

    def _rows(self) -> list[tuple[str, str]]:
        low, high = self.interval
        ends = f"[{self._text(low, ROUND_FLOOR)}, {self._text(high, ROUND_CEILING)}]"
        return [
            ("mean", self._text(self.mean, ROUND_HALF_EVEN)),
            ("standard error", f"{self.stderr:.2g}"),
            (f"{_percent(self.confidence)} interval", f"{ends} ({_METHOD_TEXT[self.method]})"),
            ("samples", f"{self.samples:,}"),
            *self._distribution_rows(),
        ]

    def _distribution_rows(self) -> list[tuple[str, str]]:
        whose = " (drawings, not cr)" * self.upper_bound
        rows = []
        if self.variance is not None:
            within = self._within(self.variance_interval) if self.variance_interval else ""
            rows.append(("variance", f"{self.variance:.{_SHORT_DIGITS}g}{within}{whose}"))
        for level, value, interval, *_ in self.quantiles or ():
            text = f"{value:.{_SHORT_DIGITS}g}{self._within(interval)}{whose}"
            rows.append((f"{_percent(level)} quantile", text))
        return rows

    def _within(self, interval: tuple[float, float]) -> str:
        low, high = (
            f"{float(Context(_SHORT_DIGITS, direction).create_decimal(repr(end))):g}"
            for end, direction in zip(interval, (ROUND_FLOOR, ROUND_CEILING), strict=True)
        )
        return f", {_percent(self.confidence)} interval [{low}, {high}]"

    def _text(self, value: float, direction: str) -> str:
        """`value` down to the second digit of the standard error."""
        error = self.stderr or self.interval[1] - self.interval[0]
        digits = _DOUBLE_DIGITS
        if value and error and isfinite(value + error):
            digits = min(max(floor(log10(value)) - floor(log10(error)) + 2, 2), digits)
        number = Context(digits, direction).create_decimal(repr(value))
        return f"{float(number):.{max(digits, 6)}g}"


@dataclass(frozen=True)
class TwoSidedEstimate(Estimate):
    """An `Estimate` of E cr(G, w) itself, from a certified bracket on each sample.

    lower_mean, upper_mean: estimates of the mean lower bound and of the mean drawing. `mean` lies
        halfway, and `stderr` is its standard error.
    gap, sampling_error: the two parts of the interval's width. More effort narrows the first, and
        more samples the second.
    solved: the share of the samples whose bounds met.
    lower_variance, upper_variance: of the lower bounds and of the drawings. Neither bounds the
        variance of cr. `variance` is that of the brackets' middles.
    """

    lower_mean: float
    upper_mean: float
    gap: float
    sampling_error: float
    solved: float
    lower_variance: float | None = field(default=None, kw_only=True)
    upper_variance: float | None = field(default=None, kw_only=True)

    def _rows(self) -> list[tuple[str, str]]:
        _, error, interval, samples, *distribution = super()._rows()
        sides = (self._text(side, ROUND_HALF_EVEN) for side in (self.lower_mean, self.upper_mean))
        # Rounded down, so that 100% means all.
        percent = round(self.solved * self.samples) * 1000 // self.samples / 10
        return [
            interval,
            ("mean bracket", "{} (lower bounds) to {} (drawings)".format(*sides)),
            ("gap", f"{self.gap:.2g}"),
            ("sampling error", f"{self.sampling_error:.2g}"),
            samples,
            ("solved exactly", f"{percent:g}%"),
            error,
            *distribution,
        ]

    def _distribution_rows(self) -> list[tuple[str, str]]:
        sides = f"{{:.{_SHORT_DIGITS}g}} (lower bounds), {{:.{_SHORT_DIGITS}g}} (drawings)".format
        rows = []
        if self.variance is not None:
            rows.append(("variance", sides(self.lower_variance, self.upper_variance)))
        for level, _, interval, lower, upper in self.quantiles or ():
            text = f"{sides(lower, upper)}{self._within(interval)} for cr"
            rows.append((f"{_percent(level)} quantile", text))
        return rows


def _percent(share: float) -> str:
    return f"{100 * share:.15g}%"


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a run. `result` is the estimate so far, valid for having stopped."""

    def __init__(self, result: Estimate) -> None:
        super().__init__(result)
        self.result = result
