"""A stream's graphs share packings. The catalogue, which packs nothing, knows their values."""

from dataclasses import replace
from itertools import combinations

import pytest

import bounds
from bounds.api.options import search_options
from bounds.model.graphs import Graph
from bounds.search.weighted import screening
from bounds.search.weighted.precedents import Precedents

K34 = [(u, v) for u in range(3) for v in range(3, 7)]
K44 = [(u, v) for u in range(4) for v in range(4, 8)]


@pytest.fixture
def searches(monkeypatch):
    """The graphs for which a packing is searched, from a start with no precedents."""
    searched = []
    pack = screening.pack

    def counted(graph, *arguments, **choices):
        searched.append(graph)
        return pack(graph, *arguments, **choices)

    monkeypatch.setattr(screening, "_precedents", Precedents())
    monkeypatch.setattr(screening, "pack", counted)
    return searched


def screened(edges, **choices):
    """With an eighth vertex, so that the catalogue is not asked."""
    options = replace(search_options(**choices), one_of_many=True)
    found = screening.screened(Graph.plain(8, edges), options)
    return found.lower.lower, found.upper.upper


def test_a_packing_serves_the_graphs_that_have_its_edges_and_its_value(searches):
    values = []
    for extra in [[], *map(list, combinations(combinations(range(3, 7), 2), 3))]:
        exact = bounds.crossing_number(Graph.plain(7, [*K34, (0, 1), *extra])).lower
        assert screened([*K34, (0, 1), *extra]) == (exact, exact)
        values.append(exact)
    assert values.count(2) > 1
    assert len(searches) <= 1 + sum(value > 2 for value in values)


def test_a_packing_does_not_serve_a_graph_that_lacks_an_edge_of_it(searches):
    assert screened(K34) == (2, 2)
    assert screened([(u, v + 1) for u, v in K34]) == (2, 2)
    assert len(searches) == 2


def test_a_packing_that_decided_less_does_not_stand_for_the_value(searches):
    assert screened(K44, at_most=1)[0] > 1
    assert screened(K44) == (4, 4)
