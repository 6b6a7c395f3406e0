"""Reads the text form of a law, as `--weights` and certificates write it."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from math import lcm

from bounds.model.errors import InputError, quoted
from bounds.model.laws import (
    MAX_ATOMS,
    UNIFORM,
    Beta,
    Distribution,
    Exponential,
    Finite,
    MedianAtLeast,
    Uniform,
)
from bounds.model.numbers import MAX_INPUT_DIGITS, parse_rational

LAW_FORMS = (
    "uniform, uniform:a,b, constant:c, bernoulli:p, two-point:t,u, two-point:t, "
    "discrete:v=p,v=p,..., exponential:rate, beta:a,b, median:v"
)

# Past so many atoms, sums stay quick only if all the numbers share a short denominator.
FEW_ATOMS = 1_000
_MAX_DENOMINATOR_DIGITS = 1_000


@lru_cache(maxsize=8)  # the steps of a certificate repeat their law, which can be long
def parse_law(text: str, max_digits: int = MAX_INPUT_DIGITS) -> Distribution:
    """Read a law.

    >>> print(parse_law("two-point:0.1"))
    two-point:1/10,9/10
    """
    name, _, rest = text.strip().partition(":")
    try:
        return _build(name.lower(), rest.split(",") if rest else [], max_digits)
    except InputError as error:
        raise InputError(f"weights {quoted(text)}: {error}") from None


def check_atoms(count: int) -> None:
    if count > MAX_ATOMS:
        raise InputError(
            f"a law may have at most {MAX_ATOMS:,} atoms; round the values, so that some are equal"
        )


def finite_law(atoms: list[tuple[Fraction, Fraction]]) -> Finite:
    """`Finite.of`, for atoms that a user gave."""
    check_atoms(len(atoms))
    if len(atoms) > FEW_ATOMS:
        _check_denominators(number for atom in atoms for number in atom)
    return Finite.of(atoms)


def _check_denominators(numbers: Iterable[Fraction]) -> None:
    common, limit = 1, 10**_MAX_DENOMINATOR_DIGITS
    for number in numbers:
        common = lcm(common, number.denominator)
        if common > limit:
            raise InputError(
                f"a law of more than {FEW_ATOMS:,} atoms needs a common denominator of at most "
                f"{_MAX_DENOMINATOR_DIGITS:,} digits; write its numbers as decimals"
            )


def _build(name: str, parts: list[str], max_digits: int) -> Distribution:
    check_atoms(len(parts))
    if name == "discrete":
        return finite_law([_atom(part, place, max_digits) for place, part in enumerate(parts, 1)])
    numbers = [
        parse_rational(part, f"parameter {place}", max_digits)
        for place, part in enumerate(parts[:3], 1)
    ]
    half = Fraction(1, 2)
    match name, numbers:
        case ("uniform", []) | ("beta", [1, 1]):
            return UNIFORM
        case "uniform", [low, high]:
            return Finite.of([(low, 1)]) if low == high else Uniform(low, high)
        case "constant", [value]:
            return Finite.of([(value, 1)])
        case "bernoulli", [chance]:
            return Finite.bernoulli(chance)
        case "two-point", [t]:
            return Finite.of([(t, half), (1 - t, half)])
        case "two-point", [t, u]:
            return Finite.of([(t, half), (u, half)])
        case "exponential", [rate]:
            return Exponential(rate)
        case "beta", [a, b]:
            return Beta(a, b)
        case "median", [floor]:
            return MedianAtLeast(floor)
    raise InputError(f"expected one of {LAW_FORMS}")


def _atom(part: str, place: int, max_digits: int) -> tuple[Fraction, Fraction]:
    value, equals, chance = part.partition("=")
    if not equals:
        raise InputError(f"atom {place} must read value=probability")
    return (
        parse_rational(value, f"value {place}", max_digits),
        parse_rational(chance, f"probability {place}", max_digits),
    )
