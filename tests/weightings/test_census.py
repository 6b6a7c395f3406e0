from collections import Counter
from dataclasses import replace
from fractions import Fraction as F
from itertools import combinations, product

import networkx as nx
import pytest

from bounds.model.errors import HypothesisError, LimitError
from bounds.model.graphs import Bipartite, Complete, Graph, listed
from bounds.model.law_text import parse_law
from bounds.small.sums.finite_law import finite_expectation
from bounds.theorems.rule import SIMPLE_DRAWINGS
from bounds.weightings import canonical, values
from bounds.weightings.census import take_census
from bounds.weightings.oracle import moment_of

K6 = listed(Complete(6))


@pytest.mark.parametrize("atoms", [(0, 1, 3), (2, 3, 7), (1, 10**30 + 1)])
def test_the_census_of_k33_has_the_least_product_of_each_weighting(atoms):
    graph = listed(Bipartite(3, 3))
    ends = list(map(set, graph.edges))
    pairs = [(e, f) for e in range(9) for f in range(e) if not ends[e] & ends[f]]
    expected = Counter(
        (tuple(map(w.count, atoms)), min(w[e] * w[f] for e, f in pairs))
        for w in product(atoms, repeat=9)
    )
    assert take_census(graph, atoms) == expected


@pytest.mark.parametrize(
    ("graph", "law"),
    [
        (K6, "discrete:2/3=1/3,5/3=2/3"),
        (Graph.plain(6, K6.edges[1:]), "discrete:0=1/4,7=3/4"),
        (listed(Bipartite(3, 4)), "two-point:3,100"),
    ],
)
def test_moments_agree_with_the_catalogue_of_drawings(graph, law):
    law = parse_law(law)
    assert moment_of(graph, law, 2) == finite_expectation(graph, law, moment=2)


def test_the_planar_subgraphs_of_petersen_are_those_that_networkx_finds():
    graph = Graph.plain(10, nx.petersen_graph().edges)
    census = take_census(graph, (0, 1))
    for gone in (1, 2):
        kept = combinations(graph.edges, 15 - gone)
        planar = sum(nx.is_planar(nx.Graph(edges)) for edges in kept)
        assert census[(gone, 15 - gone), 0] == planar
    assert census[(0, 15), 2] == 1


def test_a_drawing_that_is_not_plane_stops_the_sum(monkeypatch):
    honest = values._light_drawing

    def without_crossings(graph, enough):
        return replace(honest(graph, enough), crossings=(), routes=((),) * graph.m)

    monkeypatch.setattr(values, "_light_drawing", without_crossings)
    with pytest.raises(HypothesisError, match="Euler"):
        take_census(K6, (0, 1))


def test_a_packing_that_falls_short_stops_the_sum(monkeypatch):
    honest = values.find_packing

    def halved(*arguments, **choices):
        packed = honest(*arguments, **choices)
        multipliers = tuple(F(y // 2) for y in packed.parameters["multipliers"])
        return replace(packed, parameters=packed.parameters | {"multipliers": multipliers})

    monkeypatch.setattr(values, "find_packing", halved)
    with pytest.raises(LimitError, match="did not meet"):
        take_census(K6, (1, 2))


def test_a_packing_in_floats_is_refused(monkeypatch):
    honest = values.find_packing

    def in_floats(*arguments, **choices):
        packed = honest(*arguments, **choices)
        unit = float(packed.parameters["unit"])
        return replace(packed, parameters=packed.parameters | {"unit": unit})

    monkeypatch.setattr(values, "find_packing", in_floats)
    with pytest.raises(AssertionError, match="not exact"):
        take_census(K6, (1, 2))


def test_the_kernel_cannot_spoil_the_weightings(monkeypatch):
    honest = canonical.canonical_rows

    def spoiling(*arrays):
        chosen = honest(*arrays)
        for array in arrays[0], *arrays[3:]:
            array.sort()
        return chosen

    expected = take_census(K6, (0, 1))
    monkeypatch.setattr(canonical, "canonical_rows", spoiling)
    assert take_census(K6, (0, 1)) == expected


def test_a_packing_may_trust_only_the_listed_lemmas(monkeypatch):
    monkeypatch.setattr(values, "lemmas_behind", lambda _: (SIMPLE_DRAWINGS,))
    with pytest.raises(HypothesisError, match="own lemmas"):
        take_census(K6, (1, 2))
