from fractions import Fraction as F
from itertools import combinations, pairwise
from math import comb

import pytest

import bounds
from bounds.model.facts import Subject
from bounds.model.graphs import Bipartite, Complete, Graph, OfSize
from bounds.model.law_text import parse_law
from bounds.search.derivation import Options
from bounds.search.families.complete import CompleteSearch
from bounds.search.families.known_values import known_lower
from bounds.search.families.missing_edges import missing_edges_lower
from bounds.search.writing import certificate_for

WITHOUT = Options(without=("hill-zarankiewicz",))
# Up to 10^7, every n at which the search tries another size.
ORDERS = [*range(9, 530), *(k * 10**e for e in range(1, 6) for k in range(53, 100, 1))]
ORDERS = sorted({*ORDERS, *(k * 10**e for e in range(2, 6) for k in range(10, 53)), 10**100})
TARGETS = {27: "0.025", 51: "0.035", 101: "0.043", 431: "0.053", 10**4: "0.061", 10**6: "0.0635"}


def densities(law, method, orders, dependent=False, options=None):
    law = parse_law(law)
    bound = CompleteSearch(law, dependent, options or Options()).methods[method]
    return {n: bound(Subject(Complete(n), law, dependent)).lower / comb(n, 4) for n in orders}


def checked(found):
    return bounds.check(certificate_for(found.subject, found, None)).lower


@pytest.mark.parametrize(
    "orders",
    [sorted({*range(9, 40), *TARGETS, 10**100}), pytest.param(ORDERS, marks=pytest.mark.slow)],
)
def test_uniform_weights_meet_the_targets_and_never_fall(orders):
    found = densities("uniform", "embedding", orders)
    assert all(a <= b for a, b in pairwise(found.values()))
    assert all(found[n] >= F(target) for n, target in TARGETS.items())
    assert found[10**100] < (2**0.5 - 1) ** 2 * 3 / 8


@pytest.mark.parametrize(
    "law",
    [
        "exponential:3",
        "bernoulli:0.3",
        "two-point:0.99,1.01",
        "median:2",
        "discrete:0=0.1,1=0.899,1e400=0.001",
        "discrete:1e-400=0.2,1e-200=0.8",
    ],
)
def test_other_laws_give_bounds_that_check(law):
    law = parse_law(law)
    found = CompleteSearch(law, False, Options()).methods["embedding"](Subject(Complete(60), law))
    assert checked(found) == found.lower > 0
    assert "expected-detours" in {step.rule.name for step in found.walk()}


def test_without_the_preprints_the_older_rule_serves():
    assert densities("uniform", "embedding", [10**4], options=WITHOUT)[10**4] > F("0.047")
    assert (
        known_lower(Complete(20), WITHOUT).lower
        < 1620
        == known_lower(Complete(20), Options()).lower
    )


@pytest.mark.parametrize("graph", [Complete(14), Bipartite(6, 50), Bipartite(8, 10)])
def test_a_refereed_value_is_preferred(graph):
    assert known_lower(graph, Options()).rule.name == "known-value"


def test_missing_edges_serve_dependent_weights_and_never_fall():
    found = densities("uniform:9,10", "truncated-mean", range(5, 130), dependent=True)
    assert all(a <= b for a, b in pairwise(found.values()))
    assert found[21] * comb(21, 4) > 81 * 45**2


@pytest.mark.parametrize("absent", [0, 3])
def test_given_weights_get_the_square_of_the_lightest_total(absent):
    edges = tuple(combinations(range(11), 2))[absent:]
    graph = Graph(11, edges, tuple(F(100 + 7 * i % 53) for i in range(len(edges))))
    found = missing_edges_lower(Subject(graph))
    assert checked(found) == found.lower == sum(sorted(graph.weights)[: 10 - absent]) ** 2


@pytest.mark.parametrize(
    ("graph", "law", "lower"),
    [
        (OfSize(21, 205), "constant:1", 40**2),
        (OfSize(21, 205), "constant:3", 9 * 40**2),
        (OfSize(21, 200), "bernoulli:0.99", 33**2),
        (OfSize(21, 165), "constant:1", None),
        (Complete(21), "bernoulli:0.7", None),
        (Complete(21), "median:1", None),
        (Complete(21), "constant:0", None),
        (Bipartite(9, 9), "constant:1", None),
    ],
)
def test_missing_edges_by_size(graph, law, lower):
    found = missing_edges_lower(Subject(graph, parse_law(law)))
    assert (found and checked(found)) == lower
