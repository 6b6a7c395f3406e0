from collections import Counter
from fractions import Fraction

import pytest
import sympy
from sympy import Rational, sqrt

from bounds.model.errors import InputError
from bounds.model.graphs import Bipartite, Complete, Graph, listed
from bounds.model.laws import Finite
from bounds.small.expressions import parse_expression
from bounds.small.sums.finite_law import finite_expectation
from bounds.small.two_point import Profile, _pieces, two_point_expectation

K5, K6, K7 = (listed(Complete(n)) for n in (5, 6, 7))
t, u = sympy.symbols("t u", nonnegative=True)


def summed(graph, a, b, moment=1):
    law = Finite.of([(a, Fraction(1, 2)), (b, Fraction(1, 2))])
    return Rational(finite_expectation(graph, law, moment=moment))


def test_the_papers_formulas_for_k5():
    assert 1024 * two_point_expectation(K5, t, u, ordered=True) == 948 * t**2 + 75 * t * u + u**2
    assert 1024 * two_point_expectation(K5, t, 1 - t, ordered=True) == 874 * t**2 + 73 * t + 1
    low = (3 - sqrt(3)) / 6
    assert two_point_expectation(K5, 1 - low, low) == (1973 - 947 * sqrt(3)) / 6144


@pytest.mark.parametrize(
    ("graph", "moment"),
    [
        (K5, 1),
        (listed(Bipartite(3, 3)), 3),
        (K6, 1),
        (K6, 2),
        (Graph.plain(6, K6.edges[2:]), 1),
        (listed(Bipartite(3, 4)), 1),
        pytest.param(K7, 1, marks=pytest.mark.slow),
    ],
)
def test_the_printed_formula_matches_the_sum_over_colourings(graph, moment):
    formula = sympy.sympify(str(two_point_expectation(graph, t, u, moment)))
    for a in (0, 1, 4, 5, 6, 7, 8, 11, 12, 14, 16, 17, 18, 21, 24):
        expected = summed(graph, a, 24, moment)
        assert formula.subs({"t": a, "u": 24}) == formula.subs({"t": 24, "u": a}) == expected


def test_a_known_order_or_ratio_leaves_fewer_pieces():
    assert two_point_expectation(K6, 2 * t, t) == t**2 * Rational(66617, 16384)
    assert two_point_expectation(K6, t, t) == 3 * t**2
    assert two_point_expectation(K6, t, sympy.Integer(0)) == t**2 * Rational(357, 16384)
    assert two_point_expectation(K5, t + u, u).is_polynomial()
    assert two_point_expectation(listed(Complete(4)), t, u) == 0


@pytest.mark.parametrize("offset", ["", "+1e-50", "-1e-50"])
def test_numbers_at_and_beside_a_breakpoint(offset):
    # The first factor is 1 in disguise.
    low = parse_expression(f"(√(3+2*√2) - √2)/2 {offset}")
    error = two_point_expectation(K6, low, sympy.Integer(1)) - summed(
        K6, Fraction(1, 2) + Fraction(offset or 0), 1
    )
    assert abs(error.evalf(10, maxn=300)) < 1e-200


def test_an_irrational_breakpoint_is_exact():
    first, second = _pieces(Counter([frozenset([Profile(2, 0, 0), Profile(0, 0, 1)])]), 1)
    assert (first.end, first.at(t, u), second.at(t, u)) == (sqrt(2) / 2, 2 * t**2, u**2)


@pytest.mark.parametrize(
    ("a", "b", "moment", "message"),
    [
        (1 - sqrt(2), u, 1, "negative"),
        (t, -u, 1, "negative"),
        (t, u, 0, "moment"),
        (t + 1, u + sqrt(2), 100, "terms"),
        (t, Rational(10**50), 100, "digits"),
    ],
)
def test_refusals(a, b, moment, message):
    with pytest.raises(InputError, match=message):
        two_point_expectation(K5, a, b, moment)
