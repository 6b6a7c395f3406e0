from collections import Counter
from itertools import product

import networkx as nx
import numpy as np
import pytest

from bounds.model.graphs import Bipartite, Complete, Graph, listed
from bounds.weightings import canonical, group, lattice


def orbits_by_brute_force(graph, colours):
    """The least member of each colouring's orbit, under NetworkX's automorphisms."""
    own = nx.Graph(graph.edges)
    images = [
        [graph.edges.index(tuple(sorted((g[u], g[v])))) for u, v in graph.edges]
        for g in nx.vf2pp_all_isomorphisms(own, own)
    ]
    return {
        c: min(tuple(c[e] for e in image) for image in images)
        for c in product(range(colours), repeat=graph.m)
    }


@pytest.mark.parametrize(
    ("edges", "colours"),
    [(nx.complete_graph(4).edges, 3), (nx.wheel_graph(6).edges, 2), (nx.path_graph(5).edges, 4)],
)
def test_each_orbit_comes_once_with_its_size(edges, colours):
    graph = Graph.plain(1 + max(map(max, edges)), edges)
    least = orbits_by_brute_force(graph, colours)
    found = [
        (least[tuple(colouring)], size)
        for level in lattice.levels(graph, colours)
        for colouring, size in zip(level.colourings.tolist(), level.sizes, strict=True)
    ]
    assert sorted(found) == sorted(Counter(least.values()).items())[1:]


def test_two_colours_on_a_complete_graph_list_the_graphs():
    found = sum(len(level.sizes) for level in lattice.levels(listed(Complete(7)), 2))
    assert 1 + found == sum(len(graph) == 7 for graph in nx.graph_atlas_g())


def test_a_group_past_the_limit_gives_way_to_a_subgroup(monkeypatch):
    graph = listed(Bipartite(3, 4))
    assert len(group.whole_group(graph)) == 144
    monkeypatch.setattr(group, "MOST_SYMMETRIES", 50)
    members = group.whole_group(graph)
    known = set(map(bytes, members))
    assert 1 < len(known) == len(members) <= 50
    assert {bytes(g[h]) for g in members for h in members} == known


@pytest.mark.parametrize(
    "false", [[1, 0, 2, 3], [0, 1, 0, 1]], ids=["no automorphism", "a folding"]
)
def test_a_false_symmetry_is_refused(monkeypatch, false):
    monkeypatch.setattr(lattice, "whole_group", lambda _: np.array([range(4), false], np.uint8))
    with pytest.raises(AssertionError, match="not an automorphism"):
        lattice.symmetries.__wrapped__(Graph.plain(4, nx.path_graph(4).edges))


def test_the_sizes_need_no_canonical_form(monkeypatch):
    monkeypatch.setattr(canonical, "canonical_rows", lambda rows, *_: np.zeros(len(rows), int))
    sizes = [size for level in lattice.levels(listed(Complete(4)), 3) for size in level.sizes]
    assert sizes == [1] * (3**6 - 1)
