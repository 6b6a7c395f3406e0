from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest

from bounds.model.graphs import Graph
from bounds.packing.automorphisms import automorphisms, has_few_orbits
from bounds.packing.budget import Budget
from bounds.packing.symmetry import Symmetries
from bounds.theorems.packing_cases import Case


def root_of(graph, heavy=()):
    graph = nx.convert_node_labels_to_integers(graph)
    edges = ((u, v, Fraction(1 + ((u, v) in heavy))) for u, v in graph.edges)
    return Case.every_drawing(Graph.from_edges(len(graph), edges))


def closure(generators):
    found = {tuple(g) for g in generators}
    waiting = list(found)
    for member in waiting:
        new = {tuple(g[v] for v in member) for g in generators} - found
        found |= new
        waiting += new
    return found


@pytest.mark.parametrize(
    ("graph", "heavy", "order"),
    [
        (nx.petersen_graph(), (), 120),
        (nx.heawood_graph(), (), 336),
        (nx.complete_bipartite_graph(4, 4), (), 2 * 24**2),
        (nx.grid_2d_graph(5, 7, periodic=True), (), 10 * 14),
        (nx.frucht_graph(), (), 1),
        (nx.complete_graph(6), [(0, 1)], 2 * 24),
    ],
)
def test_the_whole_group_is_found(graph, heavy, order):
    root = root_of(graph, heavy)
    generators = list(automorphisms(root.graph, Budget(None, None)))
    for generator in generators:
        root.edge_images(generator)
    assert len(closure([range(root.graph.n), *generators])) == order


def test_orbits_agree_with_every_automorphism():
    root = root_of(graph := nx.petersen_graph())
    symmetries = Symmetries(root.graph, 0, Budget(None, None))
    column = symmetries.orbits(symmetries.group_of(root)).column.reshape(15, 15)
    images = [
        root.edge_images([g[v] for v in range(10)]) for g in nx.vf2pp_all_isomorphisms(graph, graph)
    ]
    pairs = list(combinations(range(15), 2))
    for e, f in pairs:
        expected = {tuple(sorted((image[e], image[f]))) for image in images}
        assert {pair for pair in pairs if column[pair] == column[e, f]} == expected


def test_a_case_keeps_the_stabiliser_of_its_crossings():
    root = root_of(nx.complete_graph(6))
    symmetries = Symmetries(root.graph, 0, Budget(None, None))

    def order(case):
        written = [symmetries.written(g, case) for g in symmetries.group_of(case).members]
        for symmetry in written:
            case.edge_images(symmetry)
        return len(closure(written))

    assert len(symmetries.onto_its_orbit(symmetries.group_of(root), (0, 9), root)) == 45 - 1
    _, once = root.split(0, 9)  # 01 and 23
    assert order(once) == 8 * 2
    # With 45 across 01 too, either of 23 and 45 may turn over, but 01 may not.
    _, *twice = once.split(0, 14)
    assert [order(case) for case in twice] == [4, 4]


def test_a_torus_has_few_orbits_and_a_random_graph_has_many():
    torus = root_of(nx.grid_2d_graph(6, 9, periodic=True)).graph
    assert has_few_orbits(torus, Budget(None, None))
    assert not has_few_orbits(root_of(nx.gnm_random_graph(54, 108, 1)).graph, Budget(None, None))
