"""`exact` past the catalogue's 7 vertices."""

from fractions import Fraction as F
from itertools import combinations

import networkx as nx
import pytest
import sympy

import bounds
from bounds.api.exact import least_crossings

p = sympy.Symbol("p")


def test_the_polynomial_of_petersen_counts_its_subgraphs_that_are_not_planar():
    # With an edge gone, one crossing is enough.
    edges = nx.petersen_graph().edges
    expected = 2 * p**15
    for k in range(12, 15):
        count = sum(not nx.is_planar(nx.Graph(kept)) for kept in combinations(edges, k))
        expected += count * p**k * (1 - p) ** (15 - k)
    assert bounds.exact_expectation("petersen", "bernoulli:p") == sympy.expand(expected)


def test_a_subdivided_edge_weighs_the_less_of_its_halves():
    graph = nx.complete_bipartite_graph(3, 3)
    for new, (u, v) in enumerate([(0, 3), (1, 4)], 6):
        graph.remove_edge(u, v)
        nx.add_path(graph, [u, new, v])
    assert bounds.exact_expectation(graph, "bernoulli:p", moment=3) == p**11


def test_k8_needs_no_sum(monkeypatch):
    monkeypatch.setattr("bounds.weightings.oracle.census_of", None)
    polynomial = sympy.Poly(bounds.exact_expectation("K8", "bernoulli:p", moment=2), p)
    assert (polynomial.eval(1), polynomial.terms()[-1]) == (18**2, ((9,), 280))
    assert [least_crossings(k, 8) for k in (18, 19, 24, 27, 28)] == [0, 1, 6, 15, 18]


def test_progress_runs_to_the_number_of_orbits():
    reports = []
    bounds.exact_expectation("K4,4", "two-point:5,11", progress=lambda *at: reports.append(at))
    assert reports == sorted(reports)
    assert reports[0][0] < reports[-1][0] == reports[-1][1] == 192


@pytest.mark.parametrize(
    ("graph", "law", "message"),
    [
        ("karate", "bernoulli:1/2", r"2\^\d\d weightings"),
        ("K1000000", "two-point:1,2", r"2\^499999500000 weightings"),
        ("Q4", "two-point:1,2", r"2\^32 weightings, with at least 11,184,811 to solve"),
        ("K6,6", "two-point:1,2", r"orbits and would take about [\d,]+ CPU hours"),
        ("petersen", "two-point:1,1e200", "100 digits"),
    ],
)
def test_a_sum_past_the_limit_is_refused_with_its_size(graph, law, message):
    with pytest.raises(bounds.InputError, match=message):
        bounds.exact_expectation(graph, law)


@pytest.mark.slow
def test_edisc_of_8(cli):
    done = cli("exact", "K8", "--weights", "two-point:1,2")
    value = F(done.stdout.split(" = ")[1])
    assert 2 * bounds.edisc(7, 1, 2) < value < 18 * F(3, 2) ** 2
