"""Laws and numbers from other libraries, and the ways in which people type them."""

import subprocess
import sys
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from scipy import stats

from bounds.api.inputs import (
    ForeignLawError,
    count_from,
    is_scipy_law,
    law_from,
    number_from,
    parse_orders,
)
from bounds.model import law_text
from bounds.model.errors import InputError


@pytest.mark.parametrize(
    ("habit", "text"),
    [
        ("uniform(0,1)", "uniform"),
        (" Uniform [1, 3] ", "uniform:1,3"),
        ("uniform()", "uniform"),
        ("exponential", "exponential:1"),
        ("exponential(2)", "exponential:2"),
        ("two-point(0.25)", "two-point:1/4,3/4"),
        ("discrete(1=1/4, 2=3/4)", "discrete:1=1/4,2=3/4"),
    ],
)
def test_habits_are_read_but_not_in_certificates(habit, text):
    assert str(law_from(habit)) == text
    with pytest.raises(InputError):
        law_text.parse_law(habit)


def test_a_dictionary_is_a_finite_law():
    law = law_from({0.1: mpmath.mpf(0.25), "1/3": sympy.Rational(3, 4), 7: 0})
    assert law.atoms == ((Fraction(1, 10), Fraction(1, 4)), (Fraction(1, 3), Fraction(3, 4)))


@pytest.mark.parametrize(
    "frozen",
    [
        stats.uniform(),
        stats.uniform(1, 2),
        stats.uniform(scale=0.5, loc=3),
        stats.expon(),
        stats.expon(scale=4),
        stats.expon(0, 0.25),
        stats.gamma(1, scale=3),
        stats.beta(2, b=0.5),
        stats.beta(1, 1, 2, 3),
        stats.bernoulli(0.3),
        stats.bernoulli(0.3, 2),
        stats.binom(5, 0.2, loc=1),
        stats.randint(1, 7),
        stats.randint(-1, 3, loc=1),
        stats.rv_discrete(values=([1, 4], [0.2, 0.8])),
        stats.rv_discrete(values=([1, 4], [0.2, 0.8]))(loc=2),
    ],
)
def test_a_scipy_law_keeps_its_moments_and_its_tail(frozen):
    law = law_from(frozen)
    assert float(law.mean) == pytest.approx(frozen.mean())
    assert float(law.second_moment - law.mean**2) == pytest.approx(frozen.var())
    for t in (0.3, 1.7, 3.2):
        assert float(law.survival(Fraction(t)).lower) == pytest.approx(frozen.sf(t))


class Impostor(stats.rv_continuous):
    def _pdf(self, x):
        return 2 * x


@pytest.mark.parametrize(
    "frozen",
    [
        stats.lognorm(1),
        stats.expon(1),
        stats.gamma(2),
        stats.beta(2, 3, scale=2),
        stats.poisson(3),
        stats.randint(0, 10**9),
        stats.binom(10**9, 0.5),
        stats.rv_discrete(values=([1, 2, 3], [0.33333333] * 3)),
        stats.make_distribution(stats.gamma)(a=2),
        Impostor(a=0, b=1, name="uniform")(),
    ],
)
def test_other_scipy_laws_are_told_apart(frozen):
    assert is_scipy_law(frozen)
    with pytest.raises(ForeignLawError):
        law_from(frozen)


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ({1: 0.3333333, 2: 0.3333333, 3: 0.3333333}, "rounded; give them exactly"),
        ({1: 2, 2: 0.5}, "between 0 and 1"),
        ({1: 0.5}, "sum to 1/2"),
        ({}, "sum to 0"),
        ({-1: 1}, "negative"),
        ({Fraction(1, k): 1 for k in range(1, 3000)}, "common denominator"),
        ("discrete:" + "," * 10**6, "at most 1,000,000 atoms"),
        ({(0, 1): "uniform"}, "only `estimate`"),
        ("lognormal:0", "expected lognormal:mu,sigma"),
        ("gamma:-1,1", "shape must be from"),
        ("poisson:x", "mean: 'x' is not a number"),
        ("weibull:2", "data:FILE.*pareto:alpha"),
        (stats.uniform(-1, 2), "negative"),
        (stats.expon(scale=0), "must be positive"),
        (stats.bernoulli(2), "between 0 and 1"),
        (stats.uniform([0, 1]), "loc must be a number"),
        (stats.expon, "frozen scipy.stats law"),
        ("uniform(0,1", "expected one of"),
    ],
    ids=lambda value: value[:40] if isinstance(value, str) else "",
)
def test_bad_laws(weights, message):
    with pytest.raises(InputError, match=message) as caught:
        law_from(weights)
    assert not isinstance(caught.value, ForeignLawError)


def test_an_mpf_is_its_binary_value():
    assert number_from(mpmath.mpf(0.1), "x") == Fraction(0.1)
    with mpmath.workprec(300):
        near_one = -1 - mpmath.ldexp(1, -250)
    assert number_from(near_one, "x") == -1 - Fraction(1, 2**250)
    assert count_from(mpmath.mpf(2) ** 70, "n") == 2**70
    assert number_from(mpmath.mpf(0), "x") == 0
    assert number_from(sympy.Rational(2, 6), "x") == Fraction(1, 3)
    assert number_from(np.array(0.1, np.float32), "x") == Fraction(1, 10)


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (sympy.sqrt(2), r"sqrt\(2\), which is irrational"),
        (sympy.I, "not a finite real number"),
        (sympy.oo, "not a finite"),
        (sympy.Symbol("t"), "symbolic"),
        (mpmath.inf, "not a finite number"),
        (mpmath.nan, "not a finite number"),
        (mpmath.pi, "round it first"),
        (mpmath.ldexp(1, 10**12), "past the limit"),
        (mpmath.mpc(1, 1), "must be a number"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_numbers(value, message):
    with pytest.raises(InputError, match=message):
        number_from(value, "x")


def test_a_range_may_have_a_dash():
    assert parse_orders("5-7,1e2 – 1e3,50e-1") == [range(5, 8), range(100, 1001), range(5, 6)]
    for text in ("7-5", "-5", "5-", "5-7-9"):
        with pytest.raises(InputError):
            parse_orders(text)


def test_no_library_is_imported_for_the_caller():
    code = "import sys; from bounds.api.inputs import *\n"
    code += "law_from({1: 1}); number_from(0.5, 'x'); is_scipy_law(1); one_graph('K5')\n"
    code += "print({'scipy', 'pandas', 'mpmath', 'sympy', 'numpy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
