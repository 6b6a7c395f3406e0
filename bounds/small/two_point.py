"""E cr for weights that are t or u with chance 1/2 each, as a formula in t and u."""

from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from math import comb, isqrt
from typing import NamedTuple

import sympy

from bounds.model.errors import InputError
from bounds.model.graphs import Graph
from bounds.small.expressions import checked_weight, sign
from bounds.small.solver import exact_crossing_number
from bounds.small.sums.profiles import Form, fronts
from bounds.small.sums.symmetry import require_moment, require_unweighted_and_small

MAX_TERMS = 5_000
# SymPy prints and reads integers through `int`, which stops at 4,300 digits.
MAX_DIGITS = 4_000

# Distinct ratios at which two profiles tie differ by more than 2^-40.
_ROOT_BITS = 64

_RATIO = sympy.Dummy("ratio")


class Profile(NamedTuple):
    """The numbers of crossings that weigh t·t, t·u and u·u."""

    tt: int
    tu: int
    uu: int


class _Piece(NamedTuple):
    """Up to t/u = end, the value is Σ coefficients[i]·t^i·u^(degree - i)."""

    end: sympy.Expr
    coefficients: tuple[sympy.Rational, ...]

    def at(self, t: sympy.Expr, u: sympy.Expr) -> sympy.Expr:
        degree = len(self.coefficients) - 1
        terms = (c * t**i * u ** (degree - i) for i, c in enumerate(self.coefficients))
        return sympy.expand(sympy.Add(*terms))


def two_point_expectation(
    graph: Graph,
    t: sympy.Expr,
    u: sympy.Expr,
    moment: int = 1,
    *,
    ordered: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> sympy.Expr:
    """E cr(G, w)^moment wherever t, u ≥ 0, or with `ordered` wherever 0 ≤ t ≤ u.

    It is one expression if that is enough, and otherwise a Piecewise with exact breakpoints.

    >>> from bounds.model.graphs import Complete, listed
    >>> t, u = sympy.symbols("t u", nonnegative=True)
    >>> 1024 * two_point_expectation(listed(Complete(5)), t, u, ordered=True)
    948*t**2 + 75*t*u + u**2
    """
    require_unweighted_and_small(graph)
    require_moment(moment)
    t, u = checked_weight(t), checked_weight(u)
    _require_few_terms(2 * moment, t, u)
    if not exact_crossing_number(graph):
        return sympy.Integer(0)
    counts: Counter[frozenset[Profile]] = Counter()
    for (front, _), colourings in fronts(graph, 2, progress).items():
        counts[frozenset(map(_profile, front))] += colourings
    return _printable(_evaluate(_pieces(counts, moment), t, u, ordered))


def _profile(form: Form) -> Profile:
    """The form is in t and u - t."""
    crossings, heavy_edges, both_heavy = form
    mixed = heavy_edges - 2 * both_heavy
    return Profile(crossings - mixed - both_heavy, mixed, both_heavy)


def polynomial_at(coefficients: Sequence[sympy.Expr | int], value: sympy.Expr) -> sympy.Expr:
    """Expanded, within the same limits. The highest coefficient comes first."""
    _require_few_terms(len(coefficients) - 1, value, sympy.Integer(1))
    terms = (c * value**i for i, c in enumerate(reversed(coefficients)))
    return _printable(sympy.expand(sympy.Add(*terms)))


def _require_few_terms(degree: int, *values: sympy.Expr) -> None:
    terms = sum(len(sympy.Add.make_args(value)) for value in values)
    if comb(degree + terms - 1, terms - 1) > MAX_TERMS:
        raise InputError(f"this moment of these weights would have more than {MAX_TERMS:,} terms")


def _printable(result: sympy.Expr) -> sympy.Expr:
    if any(max(abs(r.p), r.q) >= 10**MAX_DIGITS for r in result.atoms(sympy.Rational)):
        raise InputError(f"the formula has numbers of more than {MAX_DIGITS:,} digits")
    return result


def _evaluate(pieces: list[_Piece], t: sympy.Expr, u: sympy.Expr, ordered: bool) -> sympy.Expr:
    both_ways = _merged(pieces + _mirrored(pieces))
    ratio = t / u if u.is_number else sympy.cancel(t / u)
    if u == 0 or (u.is_number and sign(u) == 0):
        return both_ways[-1].at(t, u)
    if ratio.is_number:
        holding = (p for p in both_ways if p.end == sympy.oo or sign(p.end - ratio) >= 0)
        return next(holding).at(t, u)
    if (t - u).is_nonnegative:
        t, u = u, t
    *inner, last = pieces if ordered or (u - t).is_nonnegative else both_ways
    return sympy.Piecewise(*((p.at(t, u), t <= p.end * u) for p in inner), (last.at(t, u), True))


def _pieces(counts: Counter[frozenset[Profile]], moment: int) -> list[_Piece]:
    """The expectation for 0 ≤ t/u ≤ 1. Between two ties, each front has one lightest profile."""
    ends = {sympy.Integer(0): Fraction(0), sympy.Integer(1): Fraction(1)}
    for front in counts:
        for first, second in combinations(front, 2):
            ends |= _ties(*(a - b for a, b in zip(first, second, strict=True)))
    pieces = []
    for start, end in pairwise(sorted(ends, key=ends.__getitem__)):
        ratio = (ends[start] + ends[end]) / 2
        winners: Counter[Profile] = Counter()
        for front, count in counts.items():
            winners[min(front, key=lambda p: (p.tt * ratio + p.tu) * ratio + p.uu)] += count
        terms = (count * sympy.Poly(list(p), _RATIO) ** moment for p, count in winners.items())
        total = sum(terms, sympy.Poly(0, _RATIO))
        coefficients = (total.nth(i) / counts.total() for i in range(2 * moment + 1))
        pieces.append(_Piece(end, tuple(coefficients)))
    return _merged(pieces)


def _ties(a: int, b: int, c: int) -> dict[sympy.Expr, Fraction]:
    """The roots of a·r² + b·r + c between 0 and 1, each with a rational within 2^-64 of it."""
    discriminant = b * b - 4 * a * c
    roots = {}
    if a and discriminant >= 0:
        rough = Fraction(isqrt(discriminant << 2 * _ROOT_BITS), 2**_ROOT_BITS)
        for side in (1, -1):
            exact = sympy.expand((side * sympy.sqrt(discriminant) - b) / (2 * a))
            roots[exact] = (side * rough - b) / (2 * a)
    elif b and not a:
        roots[sympy.Rational(-c, b)] = Fraction(-c, b)
    return {root: near for root, near in roots.items() if 0 < near < 1}


def _mirrored(pieces: list[_Piece]) -> list[_Piece]:
    """The pieces for t/u ≥ 1: the law does not change when t and u are exchanged."""
    ends = [sympy.oo, *(sympy.expand(sympy.radsimp(1 / piece.end)) for piece in pieces[:-1])]
    return [_Piece(end, p.coefficients[::-1]) for end, p in zip(ends, pieces, strict=True)][::-1]


def _merged(pieces: list[_Piece]) -> list[_Piece]:
    return [a for a, b in pairwise(pieces) if a.coefficients != b.coefficients] + pieces[-1:]
