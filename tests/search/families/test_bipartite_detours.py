from fractions import Fraction
from itertools import pairwise
from math import comb

import pytest

import bounds


def test_the_ratio_for_uniform_weights():
    rows = bounds.table([25, 100, 1000, 10**6, 10**100], graph="Kn,n")
    for row, most in zip(rows, (4.1, 2.5, 2.03, 1.88, 1.87), strict=True):
        assert (1 + 3**0.5) ** 2 / 4 < row.upper / row.lower < most
        assert (row.method, row.unrefereed) == ("embedding", True)


@pytest.mark.parametrize(
    "weights",
    [
        "exponential:1",
        "beta:2,3",
        "bernoulli:1/2",
        "median:3",
        "two-point:1e-400,1e400",
        "uniform:1e-300,2e-300",
    ],
)
def test_unequal_sides_and_other_laws_give_certificates_that_pass(weights):
    result = bounds.expected_crossing_number("K3000,200", weights=weights)
    verdict = bounds.check(result.certificate)
    [row] = bounds.table([3000], weights, graph="K200,n")
    assert verdict.lower == result.lower >= row.methods["embedding"] > 0
    assert "bipartite-detours" in {lemma.name for lemma in verdict.trusts}


def test_the_bound_per_quadruple_never_falls():
    rows = bounds.table([*range(14, 30), *range(500, 506), 10**6, 10**9], graph="Kn,n")
    shares = [Fraction(row.lower, comb(row.n, 2) ** 2) for row in rows]
    assert all(first <= second for first, second in pairwise(shares))


@pytest.mark.parametrize(
    ("choice", "reason"),
    [
        ({"dependent": True}, "independent"),
        ({"without": "hill-zarankiewicz"}, "left out"),
        ({"without": "bipartite-detours"}, "left out"),
        ({"only": "cited"}, "unrefereed"),
        ({"weights": "bernoulli:1e-40"}, "nothing above 0"),
    ],
)
def test_where_it_may_not_be_used_the_row_says_why(choice, reason):
    [row] = bounds.table([100], graph="Kn,n", **choice)
    assert reason in row.failed["embedding"]
