"""Lets a bracket stand for the number in it, wherever all its points give the same answer."""

import math
import operator
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import Any, TypeVar

from bounds.formats.scalars import exact_number
from bounds.model.errors import BoundsError, clipped

T = TypeVar("T")
End = Fraction | float  # a float only if it is infinite or nan


class Comparable:
    """For a class with `lower` and `upper`. What they leave open raises `BoundsError`."""

    def _span(self: Any) -> tuple[End, End]:
        return self.lower, math.inf if self.upper is None else self.upper

    def _agreed(self, first: T, second: T, question: str) -> T:
        if first != second:
            raise self._undecided(question)
        return first

    def _undecided(self, question: str) -> BoundsError:
        advice = "use its `lower` and `upper`"
        return BoundsError(f"{self!r} does not decide {question}; {advice}")

    def _equals_number(self, other: object) -> Any:
        if (span := _span_of(other)) is None:
            return NotImplemented
        lower, upper = self._span()
        inside = lower <= span[0] <= upper
        return self._agreed(inside, inside and lower == upper, f"== {clipped(other)}")

    def _ordered(self, holds: Callable[[End, End], bool], sign: str, other: object) -> Any:
        if (span := _span_of(other)) is None:
            return NotImplemented
        lower, upper = self._span()
        return self._agreed(
            holds(lower, span[1]), holds(upper, span[0]), f"{sign} {clipped(other)}"
        )

    def __lt__(self, other: object) -> Any:
        return self._ordered(operator.lt, "<", other)

    def __le__(self, other: object) -> Any:
        return self._ordered(operator.le, "<=", other)

    def __gt__(self, other: object) -> Any:
        return self._ordered(operator.gt, ">", other)

    def __ge__(self, other: object) -> Any:
        return self._ordered(operator.ge, ">=", other)

    def _converted(self, monotone: Callable[[Fraction], T], name: str) -> T:
        lower, upper = self._span()
        if isinstance(lower, float) or isinstance(upper, float):
            raise self._undecided(f"{name}()")
        return self._agreed(monotone(lower), monotone(upper), f"{name}()")

    def __int__(self) -> int:
        return self._converted(int, "int")

    def __floor__(self) -> int:
        return self._converted(Fraction.__floor__, "floor")

    def __ceil__(self) -> int:
        return self._converted(Fraction.__ceil__, "ceil")

    def __round__(self, digits: int | None = None) -> Any:
        return self._converted(lambda end: round(end, digits), "round")

    def __float__(self) -> float:
        return self._converted(float, "float")


def _span_of(value: Any) -> tuple[End, End] | None:
    """None for what is neither a number nor a result."""
    if isinstance(value, Comparable):
        return value._span()
    numpy_scalar = getattr(value, "shape", None) == () and hasattr(value, "dtype")
    if not (isinstance(value, Real | Decimal) or numpy_scalar or getattr(value, "is_number", 0)):
        return None
    finite = value == value and abs(value) != math.inf
    number = exact_number(value, "a number to compare with") if finite else float(value)
    return number, number
