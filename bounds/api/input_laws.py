"""Turns what users pass as a law of weights into a `Distribution`."""

import re
import sys
from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import comb
from typing import Any, Protocol, TypeAlias

from bounds.api.input_data import law_of_chances, law_of_data, law_of_file
from bounds.api.input_numbers import count_from, number_from
from bounds.model import law_text
from bounds.model.errors import InputError, clipped, quoted
from bounds.model.law_text import FEW_ATOMS
from bounds.model.laws import Beta, Distribution, Exponential, Finite, Uniform
from bounds.model.numbers import MAX_INPUT_DIGITS, parse_rational

# The laws that can only be sampled, with the range of each parameter.
_INEXACT = {
    "lognormal": {"mu": ("-250", "250"), "sigma": ("0", "10")},
    "gamma": {"shape": ("0.001", "1e12"), "rate": ("1e-100", "1e100")},
    "pareto": {"alpha": ("0.01", "1e12")},
    "poisson": {"mean": ("1e-100", "1e9")},
}
_INEXACT_FORMS = ", ".join(f"{name}:{','.join(ranges)}" for name, ranges in _INEXACT.items())
LAW_FORMS = f"{law_text.LAW_FORMS}, data:FILE; and only to be sampled, {_INEXACT_FORMS}"

# The families of scipy.stats that can have an exact form, with the names of their shapes.
_SHAPES = {
    "uniform": [], "expon": [], "gamma": ["a"], "beta": ["a", "b"],
    "bernoulli": ["p"], "binom": ["n", "p"], "randint": ["low", "high"],
}  # fmt: skip


class ScipyLaw(Protocol):
    """A frozen law of `scipy.stats`."""

    def ppf(self, q: Any, /) -> Any: ...


class NewerScipyLaw(Protocol):
    """A law such as `scipy.stats.Uniform(a=0, b=1)`, or one from `make_distribution`."""

    def icdf(self, p: Any, /) -> Any: ...


LawLike: TypeAlias = str | Distribution | Iterable[Any] | ScipyLaw | NewerScipyLaw


class ForeignLawError(InputError):
    """A law that has no exact form here, though it might be sampled.

    named: its family and parameters, unless it is SciPy's.
    """

    named: tuple[str, list[Fraction]] | None = None


def law_from(weights: LawLike) -> Distribution:
    """A law from text, data, a dictionary from values to probabilities or counts, or SciPy.

    >>> law_from({1: 0.25, 3: "3/4"})
    parse_law('discrete:1=1/4,3=3/4')
    >>> law_from([3, 1, 3, 3]) == law_from({1: 10, 3: 30}) == _
    True
    """
    if isinstance(weights, Distribution):
        return weights
    if isinstance(weights, str):
        return parse_law(weights)
    if isinstance(weights, Mapping):
        if is_law_for_each_edge(weights):
            raise InputError("only `estimate` takes a law for each edge")
        return law_of_chances(weights.items())
    if is_scipy_law(weights):
        return _from_scipy(weights)
    if isinstance(weights, Iterable) and not isinstance(weights, bytes | bytearray):
        return law_of_data(weights)
    raise InputError(
        "weights must be text, a Distribution, an array of data, a dictionary from values to "
        "probabilities or counts, or a frozen scipy.stats law such as expon(), not "
        + quoted(weights)
    )


def is_law_for_each_edge(weights: object) -> bool:
    return isinstance(weights, Mapping) and any(isinstance(key, tuple) for key in weights)


def parse_law(text: str, max_digits: int = MAX_INPUT_DIGITS) -> Distribution:
    """Read a law, as `--weights` takes it.

    >>> print(parse_law("two-point:0.1"), parse_law("uniform(0, 2)"), parse_law("exponential"))
    two-point:1/10,9/10 uniform:0,2 exponential:1
    """
    spelt = law_spelling(text)
    name, _, rest = spelt.strip().partition(":")
    family = name.lower()
    if family == "data":
        return law_of_file(rest)
    if family in _INEXACT:
        parameters = _inexact_parameters(family, rest, f"weights {quoted(text)}")
        if family == "gamma" and parameters[0] == 1:
            return Exponential(parameters[1])
        error = ForeignLawError(
            f"weights {quoted(text)} have no exact form here, so they can only be sampled: "
            "use `estimate`, or `table --sampled`"
        )
        error.named = family, parameters
        raise error
    try:
        return law_text.parse_law(spelt, max_digits)
    except InputError as error:
        raise InputError(str(error).replace(law_text.LAW_FORMS, LAW_FORMS)) from None


def _inexact_parameters(family: str, text: str, place: str) -> list[Fraction]:
    ranges, parts = _INEXACT[family], text.split(",")
    if not text or len(parts) != len(ranges):
        raise InputError(f"{place}: expected {family}:{','.join(ranges)}")
    parameters = []
    for part, (name, (least, most)) in zip(parts, ranges.items(), strict=True):
        parameters.append(parse_rational(part, f"{place}: {name}"))
        if not Fraction(least) <= parameters[-1] <= Fraction(most):
            raise InputError(f"{place}: {name} must be from {least} to {most}")
    return parameters


def law_spelling(text: str) -> str:
    """The text of a law as certificates spell it: `name:parameters` for `name(parameters)`."""
    if called := re.fullmatch(r"([A-Za-z-]+) *(?:\((.*)\)|\[(.*)\])", text.strip(), re.DOTALL):
        text = f"{called[1]}:{(called[2] or called[3] or '').strip()}"
    return "exponential:1" if text.strip().lower() in ("exponential", "exponential:") else text


def is_scipy_law(value: object) -> bool:
    """Whether this is a law of `scipy.stats` with all its parameters given."""
    if (stats := sys.modules.get("scipy.stats")) is None:
        return False
    families = (stats.rv_continuous, stats.rv_discrete)
    return (
        isinstance(getattr(value, "dist", None), families)
        or isinstance(value, stats.rv_histogram)
        or (isinstance(value, stats.rv_discrete) and hasattr(value, "xk"))
        or _is_newer(value)
    )


def _is_newer(value: object) -> bool:
    """SciPy does not export the class that these share."""
    methods = ("icdf", "sample", "support")
    return not isinstance(value, type) and all(hasattr(value, name) for name in methods)


def _from_newer(law: Any) -> Distribution:
    stats = sys.modules["scipy.stats"]
    if type(law) is getattr(stats, "Uniform", None):
        return Uniform(number_from(law.a, "the law's a"), number_from(law.b, "the law's b"))
    if type(law) is getattr(stats, "Binomial", None):
        return _from_scipy(stats.binom(law.n, law.p))
    raise _foreign(f"the law {clipped(law, 40)}")


def _from_scipy(frozen: Any) -> Distribution:
    if _is_newer(frozen):
        return _from_newer(frozen)
    family = getattr(frozen, "dist", frozen)
    if hasattr(family, "xk"):
        return _from_values(family, _parameters(frozen, [])["loc"])
    stats, name = sys.modules["scipy.stats"], str(family.name)
    # Anyone can give a law of their own a name such as "beta", so the class decides.
    if name not in _SHAPES or type(family) is not type(getattr(stats, name)):
        raise _foreign(f"the law {clipped(name, 40)}")
    given = _parameters(frozen, _SHAPES[name])
    if given["scale"] <= 0:
        raise InputError(f"the scale of scipy.stats.{name} must be positive")
    if given["loc"] + given.get("low", 0) < 0:
        raise InputError(f"this scipy.stats.{name} takes negative values; weights cannot")
    return _in_family(name, given)


def _parameters(frozen: Any, shapes: list[str]) -> dict[str, Fraction]:
    given = dict(zip([*shapes, "loc", "scale"], getattr(frozen, "args", ()), strict=False))
    given = {"loc": 0, "scale": 1} | given | getattr(frozen, "kwds", {})
    return {key: number_from(value, f"the law's {key}") for key, value in given.items()}


def _in_family(name: str, given: dict[str, Fraction]) -> Distribution:
    loc, scale = given["loc"], given["scale"]
    if name == "uniform" or (name == "beta" and given["a"] == given["b"] == 1):
        return Uniform(loc, loc + scale)
    if name == "beta" and (loc, scale) == (Fraction(0), Fraction(1)):
        return Beta(given["a"], given["b"])
    if name in ("expon", "gamma") and not loc and given.get("a", 1) == 1:
        return Exponential(1 / scale)
    if name in ("bernoulli", "binom"):
        n, p = count_from(given.get("n", 1), "the law's n"), given["p"]
        if not 0 <= p <= 1:
            raise InputError("a probability must lie between 0 and 1")
        if n < FEW_ATOMS and n * p.denominator.bit_length() < MAX_INPUT_DIGITS:
            return Finite.of(
                (loc + k, comb(n, k) * p**k * (1 - p) ** (n - k)) for k in range(n + 1)
            )
    if name == "randint":
        low, high = given["low"], given["high"]
        if low >= high or low.denominator != 1 or high.denominator != 1:
            raise InputError("scipy.stats.randint needs whole numbers low < high")
        if high - low <= FEW_ATOMS:
            return Finite.of((loc + k, 1 / (high - low)) for k in range(int(low), int(high)))
    raise _foreign(f"{name} with these parameters")


def _from_values(family: Any, loc: Fraction) -> Finite:
    """`rv_discrete(values=...)`. SciPy lets its probabilities be rounded, so it can be sampled."""
    values = [loc + number_from(value, "a weight") for value in family.xk]
    try:
        return law_of_chances(zip(values, family.pk, strict=True))
    except InputError as error:
        if min(values) < 0:
            raise
        raise ForeignLawError(str(error)) from None


def _foreign(law: str) -> ForeignLawError:
    return ForeignLawError(
        f"{law} has no exact form here. Of scipy.stats, these have: uniform, expon with loc 0, "
        "beta on [0,1], bernoulli, binom, randint and rv_discrete(values=...). "
        "`estimate` samples any law that is not negative"
    )
