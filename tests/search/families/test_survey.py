"""What the search reaches on K_n, K_{a,b} and graphs of a given size."""

import json
from fractions import Fraction as F
from itertools import pairwise
from math import comb, gcd, lcm

import pytest

import bounds

EU5 = F(35921, 1108800)
LAWS = [
    "uniform", "uniform:1,2", "uniform:0,7", "constant:3", "bernoulli:1/2", "bernoulli:0.01",
    "two-point:0.1", "two-point:0,5", "discrete:1=1/2,2=1/3,5=1/6", "discrete:1=0.95,100=0.05",
    "exponential:2", "beta:2,5", "beta:1/2,1/2", "median:1/3",
]  # fmt: skip
ORDERS = [*range(5, 42), 59, 60, 99, 100, 101, 200, 201, 999, 1000, 10**4, 10**6, 10**30, 10**100]
ORDERS += [10**1000]


def densities(rows):
    return [row.lower / comb(row.n, 4) for row in rows]


@pytest.mark.parametrize(
    ("n", "gain"),
    [
        (6, "1.99"),
        (7, "2.38"),
        (19, "2.38"),
        (20, "3.3"),
        (9999, "3.3"),
        (10**4, 5),
        (10**6, "7.3"),
    ],
)
def test_gains_over_the_paper(n, gain):
    found = bounds.expected_crossing_number(f"K{n}")
    assert bounds.check(found.certificate).lower >= F(gain) * comb(n, 4) * EU5 / 5


def test_the_enclosures_hold_the_independently_sampled_values():
    six, seven = bounds.table([6, 7])
    assert F("0.194") <= six.lower < F("0.22095") < six.upper <= F("0.240")
    assert F("0.54") <= seven.lower < F("0.7688") < seven.upper <= F("0.98")


def test_a_million_vertices_need_a_short_certificate_and_leave_a_factor_below_two():
    found = bounds.expected_crossing_number("K1e6")
    assert found.upper < 2 * found.lower
    assert len(json.dumps(found.certificate, indent=2)) < 20_000


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("dependent", [False, True])
def test_rows_are_brackets_that_never_fall_and_never_lose_to_the_paper(law, dependent):
    rows = list(bounds.table(ORDERS, law, dependent=dependent))
    papers = bounds.table(ORDERS, law, dependent=dependent, only="paper")
    assert all(a <= b for a, b in pairwise(densities(rows)))
    assert rows[-1].lower > 0
    for row, paper in zip(rows, papers, strict=True):
        assert row.lower >= paper.lower == row.paper
        assert paper.methods.items() <= row.methods.items()
        assert (row.upper is None) == law.startswith("median")
        assert row.upper is None or row.lower <= row.upper


@pytest.mark.parametrize("law", ["uniform", pytest.param("exponential:1", marks=pytest.mark.slow)])
def test_the_density_never_falls_across_the_sizes_that_are_routed(law):
    orders = [lead * 10**power for power in range(1, 8) for lead in range(10, 100, 3)]
    assert all(a <= b for a, b in pairwise(densities(bounds.table(orders, law))))


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("graph", ["K5", "K12", "K1000", "K3,3", "K5,5", "K9,500", "n=100,m=2000"])
def test_every_law_gets_a_certificate_on_every_family(graph, law):
    found = bounds.expected_crossing_number(graph, law)
    replayed = bounds.check(json.dumps(found.certificate))
    assert (replayed.lower, replayed.upper) == (found.lower, found.upper)
    assert found.lower > 0 or (graph, law) == ("n=100,m=2000", "bernoulli:0.01")
    assert found.upper is None or found.lower <= found.upper


def test_a_table_row_is_what_prove_certifies():
    for row in bounds.table([5, 6, 9, 19, 50, 12345]):
        found = bounds.expected_crossing_number(f"K{row.n}")
        assert (row.lower, row.upper) == (found.lower, found.upper)


@pytest.mark.parametrize("law", ["uniform", "exponential:1", "beta:2,2", "two-point:1,2"])
@pytest.mark.parametrize("n", [6, 100, 10**9])
def test_one_edge_past_eulers_bound_is_enough(law, n):
    assert bounds.expected_crossing_number(f"n={n},m={3 * n - 5}", law, dependent=True).lower > 0
    assert bounds.expected_crossing_number(f"n={n},m={3 * n - 6}", law).lower == 0


def test_dependent_weights_get_bounds_that_one_shared_weight_respects():
    # If every edge has the same uniform weight, the expectation is cr(K9)/3 = 12.
    found = bounds.expected_crossing_number("K9", dependent=True)
    assert 0 < found.lower < found.upper == 12
    assert found.failed["recurrence"] == "needs independent weights"


def test_only_results_that_use_a_conjecture_are_conditional():
    unproved = {"without": "hill-zarankiewicz"}
    assert not any(row.conditional for row in bounds.table([10, 10**6], assume="hill"))
    small, large = bounds.table([10, 10**6], assume="hill", **unproved)
    assert (small.conditional, large.conditional) == (False, True)
    assert large.conditional_methods == ("embedding",)
    assert not bounds.crossing_number("K14", assume="hill", **unproved).conditional
    assumed = bounds.crossing_number("K15", assume="hill", **unproved)
    assert (assumed.lower, assumed.exact, assumed.conditional) == (441, True, True)
    assert bounds.crossing_number("K15", **unproved).lower == 430


@pytest.mark.parametrize("graph", ["K6", "K500", "K5,5", "n=100,m=2000", "petersen"])
@pytest.mark.parametrize("law", ["uniform", "exponential:1", "constant:2"])
@pytest.mark.parametrize("only", ["paper", "cited"])
def test_restricted_searches_trust_only_published_results(graph, law, only):
    found = bounds.expected_crossing_number(graph, law, only=only)
    assert {lemma.kind for lemma in found.trusts if lemma.name != "simple-drawings"} == {"cited"}
    rules = {step["rule"] for step in found.certificate["steps"]}
    needed = bool(rules & {"recurrence", "order-cones", "finite-law"})
    assert ("simple-drawings" in [lemma.name for lemma in found.trusts]) == needed


@pytest.mark.parametrize("law", ["uniform:1,2", "exponential:1", "beta:1/2,3"])
def test_more_cells_close_in_on_a_sampled_value(law):
    coarse, fine = (bounds.expected_crossing_number("K6", law, cells=k) for k in (1, 3))
    sampled = bounds.estimate("K6", law, samples=200_000).mean
    assert coarse.lower <= fine.lower < sampled < fine.upper <= coarse.upper


def test_more_cells_than_the_default_tighten_both_bounds():
    usual, fine = (bounds.expected_crossing_number("K5", "uniform:1,2", cells=k) for k in (1, 40))
    assert usual.lower < fine.lower < fine.upper < usual.upper


def test_orders_below_five_give_zero():
    for law in ("uniform", "median:1"):
        assert {(row.lower, row.upper) for row in bounds.table(range(5), law)} == {(0, 0)}


@pytest.mark.parametrize(
    "law",
    ["constant:0", "median:0", "uniform:0,1e-3000", "exponential:1e-900", "two-point:1e-500,1e500"],
)
def test_extreme_laws(law):
    for graph in ("K5", "K30", "K1e9", "K4,7", "n=50,m=900"):
        found = bounds.expected_crossing_number(graph, law)
        assert (found.lower > 0) == (not law.endswith(":0"))


def test_a_size_that_only_the_complete_graph_has_is_the_complete_graph():
    assert bounds.crossing_number("n=13,m=78").lower == 225


def test_an_exact_two_point_value_is_lifted():
    lifted = bounds.expected_crossing_number("K8", "two-point:1,2")
    assert lifted.lower == 2 * bounds.edisc(7, 1, 2)


@pytest.mark.parametrize("law", ["beta:50,1000", "discrete:1e-90=.2,1=.2,2=.2,3=.2,1e90=.2"])
def test_the_solver_gets_short_atoms_for_any_law(law):
    steps = bounds.expected_crossing_number("K6", law).certificate["steps"]
    solved = [bounds.parse_law(step["weights"]) for step in steps if step["rule"] == "catalogue"]
    assert solved
    for finite in solved:
        unit = F(
            gcd(*(v.numerator for v in finite.values)), lcm(*(v.denominator for v in finite.values))
        )
        assert finite.maximum <= 2**28 * unit
