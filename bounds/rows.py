"""A row of a table of bounds, and what it shares with the other results."""

import math
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from bounds.console import Printable, for_stdout
from bounds.model.graphs import Bipartite, Complete
from bounds.model.numbers import decimal_text, exact_text, printable
from bounds.theorems.rule import SIMPLE_DRAWINGS, Lemma

PAPER_METHODS = ("recurrence", "symmetric-lemma", "median-lemma", "binomial-sum", "crossing-lemma")
SHIPPED_CONFIDENCE = 0.999999


@lru_cache(maxsize=256)
def is_unrefereed(lemma: Lemma) -> bool:
    """A computed value counts too: that its solver is exact is proved in the docs.

    Simple drawings do not: the paper takes them for granted, and `only` always allows them.
    """
    if lemma.name == SIMPLE_DRAWINGS.name:
        return False
    return lemma.kind in ("proved in the docs", "computed") or "unrefereed" in lemma.source.lower()


@lru_cache(maxsize=256)
def printable_lemma(lemma: Lemma) -> Lemma:
    return lemma._replace(source=Printable.of(lemma.source))


def printable_reasons(reasons: Mapping[str, str]) -> dict[str, str]:
    return {name: Printable.of(reason) for name, reason in reasons.items()}


def float_bound(value: Fraction, *, up: bool) -> float:
    """A float on one side of `value`, whether it is read in binary or as it prints."""
    if value > sys.float_info.max:
        return math.inf if up else math.nextafter(sys.float_info.max, 0)
    near, sign = float(value), 1 if up else -1
    while near < math.inf and any(sign * (Fraction(x) - value) < 0 for x in (near, repr(near))):
        near = math.nextafter(near, sign * math.inf)
    return near


class Bracketed:
    """Lets mpmath and SymPy read anything with `lower` and `upper` as an interval."""

    def _ends(self: Any) -> tuple[Fraction, Fraction | None]:
        return self.lower, self.upper

    @property
    def _mpi_(self) -> tuple[object, object]:
        """What `mpmath.iv` looks for: the ends, rounded outward at its present precision."""
        from mpmath import iv, libmp

        lower, upper = self._ends()
        low = libmp.from_rational(lower.numerator, lower.denominator, iv.prec, "f")
        if upper is None:
            return low, libmp.finf
        return low, libmp.from_rational(upper.numerator, upper.denominator, iv.prec, "c")

    def _sympy_(self) -> object:
        import sympy

        ends = (
            sympy.oo if end is None else sympy.Rational(*end.as_integer_ratio())
            for end in self._ends()
        )
        return sympy.Interval(*ends)


class WithReasons:
    """For a frozen result whose `failed` must print on any stdout, also once it is unpickled."""

    def __post_init__(self) -> None:
        vars(self)["failed"] = printable_reasons(vars(self)["failed"])

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.__post_init__()


class Family(NamedTuple):
    """K_n; or K_{a,n}, where a is `side` or else n."""

    bipartite: bool = False
    side: int | None = None

    def member(self, n: int) -> Complete | Bipartite:
        if not self.bipartite:
            return Complete(n)
        return Bipartite(*sorted((n if self.side is None else self.side, n)))

    @property
    def subscript(self) -> str:
        if not self.bipartite:
            return "n"
        return f"{'n' if self.side is None else exact_text(self.side)},n"

    def __str__(self) -> str:
        return f"K{self.subscript}"


# A mapping, because that is what `pandas.DataFrame` makes plain columns of.
@dataclass(frozen=True, repr=False)
class Row(Bracketed, WithReasons, Mapping[str, object]):
    """Certified bounds on E cr(K_n), or on the nth graph of another family.

    `methods` holds each method's lower bound, or None. The attributes are exact. `dict(row)` has
    plain columns instead, with floats rounded outward.
    """

    n: int
    lower: Fraction
    upper: Fraction | None
    method: str | None
    conditional: bool
    methods: Mapping[str, Fraction | None]
    failed: Mapping[str, str]
    conditional_methods: tuple[str, ...]
    # Released pickles lack the rest, and find these defaults on the class.
    #: The lemmas that `lower` and `upper` rest on.
    trusts: tuple[Lemma, ...] = ()
    unrefereed_methods: tuple[str, ...] = ()
    only: str | None = None
    without: tuple[str, ...] = ()
    family: Family = Family()  # noqa: RUF009
    #: Statistical, not certified: a bracket that holds with confidence.
    sampled: tuple[Fraction, Fraction] | None = None
    #: With which the sampled brackets of all the rows of its table hold together.
    sampled_confidence: float = SHIPPED_CONFIDENCE

    @property
    def paper(self) -> Fraction:
        """The best lower bound by the paper's methods alone."""
        return printable(max((self.methods.get(name) or Fraction(0)) for name in PAPER_METHODS))

    @property
    def unrefereed(self) -> bool:
        """Whether either bound rests on an unrefereed proof."""
        return any(map(is_unrefereed, self.trusts))

    def __repr__(self) -> str:
        upper = "" if self.upper is None else f" ≤ {decimal_text(self.upper, up=True)}"
        kind = "conditional" if self.conditional else "certified"
        lower, graph = decimal_text(self.lower, up=False), self.family.member(self.n)
        text = f"{lower} ≤ E cr({graph}){upper}  ({kind})"
        if self.sampled:
            low, high = self.sampled
            ends = f"{decimal_text(low, up=False)}, {decimal_text(high, up=True)}"
            text += f"; sampled [{ends}]  (statistical)"
        return for_stdout(text)

    def _columns(self) -> dict[str, object]:
        columns: dict[str, object] = {
            "n": self.n,
            "lower": self.lower,
            "upper": math.nan if self.upper is None else self.upper,
            "method": self.method,
            "conditional": self.conditional,
            "unrefereed": self.unrefereed,
            "paper": self.paper,
            **{name: math.nan if value is None else value for name, value in self.methods.items()},
            "conditional_methods": " ".join(self.conditional_methods),
            "unrefereed_methods": " ".join(self.unrefereed_methods),
            "graph": str(self.family),
            "only": self.only or "",
            "without": ";".join(self.without),
        }
        if self.sampled:
            low, high = self.sampled
            columns |= {"sampled_low": low, "sampled_high": high, "sampled_kind": "statistical"}
            columns["sampled_confidence"] = self.sampled_confidence
        return columns

    def __getitem__(self, column: str) -> object:
        value = self._columns()[column]
        if isinstance(value, Fraction):
            return float_bound(value, up=column in ("upper", "sampled_high"))
        return value

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns())

    def __len__(self) -> int:
        return len(self._columns())
