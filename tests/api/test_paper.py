"""The paper's theorems, against its printed values and against brute force."""

from fractions import Fraction as F
from itertools import combinations, product
from math import comb, prod

import mpmath
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import bounds
from bounds.model.graphs import Bipartite, Complete, listed
from bounds.theorems.binomial_sum import cubic_tail


def test_the_integrals_match_the_paper_and_an_independent_implementation():
    assert bounds.eu5() == F(35921, 1108800)
    assert bounds.exact_expectation("K5", moment=2) == F(5713, 2002000)
    assert F("0.03374819") < bounds.exact_expectation("K3,3") < F("0.03374820")
    assert bounds.exact_expectation("K5", "uniform:0,3") == 9 * bounds.eu5()


@pytest.mark.parametrize("graph", [Complete(5), Bipartite(3, 3)])
@pytest.mark.parametrize("atoms", [{0: 1, 2: 2, 3: 4}, {1: 3, 2: 1, 4: 1}, {2: 1, 3: 5}, {5: 1}])
def test_finite_laws_match_brute_force(graph, atoms):
    edges = listed(graph).edges
    pairs = [(i, j) for i, j in combinations(range(graph.m), 2) if len({*edges[i], *edges[j]}) == 4]
    totals = [0, 0]
    for weights in product(atoms, repeat=graph.m):
        least, mass = min(weights[i] * weights[j] for i, j in pairs), prod(map(atoms.get, weights))
        totals = [totals[0] + mass * least, totals[1] + mass * least**2]
    whole = sum(atoms.values())
    law = "discrete:" + ",".join(f"{value}/7={mass}/{whole}" for value, mass in atoms.items())
    for moment, total in enumerate(totals, 1):
        expected = F(total, whole**graph.m * 49**moment)
        assert bounds.exact_expectation(graph, law, moment=moment) == expected


@pytest.mark.filterwarnings("ignore:this formula holds only")
def test_edisc_at_symbolic_rational_and_algebraic_arguments():
    t, u = sympy.symbols("t u", nonnegative=True)
    assert sympy.expand(1024 * bounds.edisc(5, t, u)) == 948 * t**2 + 75 * t * u + u**2
    assert sympy.expand(1024 * bounds.edisc(5, t)) == 874 * t**2 + 73 * t + 1
    assert bounds.edisc(5, 2, 1) == bounds.edisc(5, 1, 2) == F(948 + 150 + 4, 1024)
    assert bounds.edisc(5, "(3-√3)/6") == (1973 - 947 * sympy.sqrt(3)) / 6144
    assert bounds.edisc(5, "(3+√3)/6") == (1973 - 947 * sympy.sqrt(3)) / 6144
    assert bounds.edisc(4, t, u) == 0
    assert [bounds.edisc(6, 0, 1), bounds.edisc(6, 1, 2)] == [F(357, 16384), F(66617, 16384)]
    assert bounds.edisc(7, 0) == F(313521, 2097152)


def test_formulas_for_other_expressions_hold_in_either_order():
    formula = bounds.exact_expectation("K5", "two-point:2*t,1")
    [t] = formula.free_symbols
    assert [formula.subs(t, value) for value in (0, 1)] == [F(1, 1024), F(1102, 1024)]


@pytest.mark.parametrize("weight", [sympy.I, sympy.nan, sympy.oo, sympy.Float(0.3), "-sqrt(2)"])
def test_edisc_refuses_what_is_not_an_exact_weight(weight):
    with pytest.raises(bounds.InputError, match="weight"):
        bounds.edisc(4, weight, 1)


@given(st.integers(4, 30), st.integers(0, 30), st.fractions(min_value=0))
def test_the_closed_form_is_the_recurrence_step_by_step(base, steps, value):
    stepped = value
    for n in range(base + 1, base + steps + 1):
        assert bounds.recurrence(n, n - 1, stepped) == F(n, n - 4) * stepped
        stepped *= F(n, n - 4)
    assert bounds.recurrence(base + steps, base, value) == stepped


def test_the_lemmas_have_the_printed_constants():
    assert bounds.crossing_lemma(16, 103) == F(1024, 31827) * 103**3 / 16**2
    assert bounds.symmetric_lemma(32, 412, 3) == F(64 * 9, 31827) * 412**3 / 32**2
    assert bounds.median_lemma(36, 630, 0.1) == F(128, 31827 * 100) * 630**3 / 36**2
    assert [bounds.upper_bound(n, "constant:1") for n in range(13)] == [
        *[0] * 5, 1, 3, 9, 18, 36, 60, 100, 150,
    ]  # fmt: skip


@given(st.integers(37, 10**60))
def test_each_threshold_is_decided_on_both_sides(n):
    with mpmath.workdps(150):
        median = int(mpmath.ceil(103 * n / (16 * (1 - 1 / mpmath.cbrt(4)))))
    for lemma, least in (
        (bounds.crossing_lemma, -(-103 * n // 16)),
        (bounds.symmetric_lemma, -(-103 * n // 8)),
        (bounds.median_lemma, median),
    ):
        assert lemma(n, least) > 0
        with pytest.raises(bounds.HypothesisError, match="needs m ≥"):
            lemma(n, least - 1)


def summed(n, m):
    ways, total = 1, 0
    for k in range(m + 1):
        total += ways * k**3 * (16 * k >= 103 * n)
        ways = ways * (m - k) // (k + 1)
    return F(1024 * total, 4 * 31827 * 2**m * n**2)


@settings(max_examples=40)
@given(st.integers(1, 60).flatmap(lambda n: st.tuples(st.just(n), st.integers(0, comb(n, 2)))))
def test_the_binomial_sum_matches_brute_force(size):
    assert bounds.binomial_sum(*size) == summed(*size)


def test_the_binomial_sum_is_exact_to_its_limit_and_a_close_lower_bound_beyond():
    assert bounds.binomial_sum(1500, 20_000) == summed(1500, 20_000)
    truth = summed(201, 20_100)
    assert truth * (1 - F(1, 10**50)) < bounds.binomial_sum(201, 20_100) < truth
    assert truth * (1 - F(1, 10**900)) < bounds.binomial_sum(201, 20_100, digits=900) < truth
    for n in (1500, 1540, 1553, 1554, 1600, 4000):
        assert 0 <= bounds.binomial_sum(n, 20_001) <= summed(n, 20_001)
    assert cubic_tail(10**200, 10**101, 200).denominator.bit_length() <= 201


def test_plain_functions_refuse_bad_input():
    for call in (
        lambda: bounds.median_lemma(36, 631),
        lambda: bounds.median_lemma(36, 630, -1),
        lambda: bounds.binomial_sum(36.5, 630),
        lambda: bounds.binomial_sum(36, 630, float("nan")),
        lambda: bounds.recurrence(8, 6),
        lambda: bounds.recurrence(4),
        lambda: bounds.upper_bound(8, "median:1"),
        lambda: bounds.edisc(5, -1, 1),
        lambda: bounds.edisc(12, 1, 2),
    ):
        with pytest.raises(bounds.BoundsError):
            call()
