"""Exact values as text: fractions, algebraic numbers and expressions."""

import re
from fractions import Fraction
from typing import TYPE_CHECKING

from bounds.model.numbers import decimal_text, exact_text

if TYPE_CHECKING:
    import sympy


def csv_text(text: str) -> str:
    """A cell for the user's own text."""
    text = "'" * text.lstrip().startswith(tuple("=+-@")) + text  # A spreadsheet would run it.
    return '"{}"'.format(text.replace('"', '""')) if re.search('[,"\r\n]', text) else text


def expression_text(value: "Fraction | int | sympy.Expr") -> str:
    """Text that SymPy reads back, whatever the length of the numbers in it."""
    if isinstance(value, Fraction | int):
        return exact_text(value)
    from sympy.printing.str import StrPrinter

    class Printer(StrPrinter):  # type: ignore[misc]
        def _print_Rational(self, number: "sympy.Rational") -> str:
            return exact_text(Fraction(number.p, number.q))

        _print_Integer = _print_Rational

    return str(Printer().doprint(value))


def leading_digits(value: "Fraction | int | sympy.Expr", digits: int) -> str | None:
    """The first digits of a number, with `...` if more follow; None for an expression."""
    if not isinstance(value, Fraction | int):
        if value.free_symbols:
            return None
        import sympy

        near = value if value.is_Rational else sympy.Rational(value.evalf(digits + 40, maxn=10**6))
        value = Fraction(near.p, near.q)
    low = decimal_text(value, digits, up=False)
    if low == decimal_text(value, digits, up=True):
        return low
    mantissa, e, exponent = low.partition("e")
    return f"{mantissa}...{e}{exponent}"
