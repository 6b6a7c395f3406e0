"""What can be passed as a graph."""

from fractions import Fraction
from itertools import combinations

import mpmath
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import sympy
from scipy import sparse

import bounds
from bounds.api.inputs import one_graph, without_weights
from bounds.model.graphs import Bipartite, Complete, OfSize

EDGES = [(u, v, (1 + u + 3 * v) / 10) for u, v in combinations(range(5), 2)]
EXPECTED = {(u, v): Fraction(1 + u + 3 * v, 10) for u, v, _ in EDGES}
G = nx.Graph((u, v, {"weight": w}) for u, v, w in EDGES)
MATRIX = nx.to_numpy_array(G)
K5 = list(combinations(range(5), 2))

WAYS = {
    "triples": EDGES,
    "lists": [list(edge) for edge in EDGES],
    "generator": iter(EDGES),
    "view": G.edges(data=True),
    "rows": np.array(EDGES),
    "matrix": MATRIX,
    "float32": MATRIX.astype(np.float32),
    "triangle": np.triu(MATRIX),
    "nested": MATRIX.tolist(),
    "csr": sparse.csr_array(MATRIX),
    "old lil": sparse.lil_matrix(MATRIX),
    "numpy.matrix": sparse.csr_matrix(MATRIX).todense(),
    "sympy": sympy.Matrix((MATRIX * 10).round().astype(int)) / 10,
    "frame": nx.to_pandas_edgelist(G),
    "shuffled frame": nx.to_pandas_edgelist(G)[["weight", "target", "source"]].iloc[::-1],
    "unnamed frame": pd.DataFrame(EDGES),
    "paired names": pd.DataFrame(EDGES, columns=["stop_a", "stop_b", "cost"]),
    "square frame": nx.to_pandas_adjacency(G)[[4, 2, 0, 1, 3]],
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("way", WAYS)
def test_every_way_gives_the_same_graph(way):
    source = one_graph(WAYS[way])
    assert (source.graph.weight_of, source.labels) == (EXPECTED, (0, 1, 2, 3, 4))


@pytest.mark.filterwarnings("error")
def test_unweighted_data():
    for data in (K5, set(map(frozenset, K5)), np.array(K5), MATRIX > 0, pd.DataFrame(K5), G.edges):
        graph = one_graph(data).graph
        assert (graph.edges, graph.weighted) == (tuple(K5), False)
    assert one_graph([(0, 1, 1), (1, 2, 1), (0, 2, 5)]).graph.weights == (1, 5, 1)
    assert one_graph([((0, 0), "a")]).labels == ((0, 0), "a")


def test_the_weight_can_be_named_or_ignored():
    frame = pd.DataFrame({"from": ["a"], "to": ["b"], "km": [2**60 + 1], "weight": [0.5]})
    assert one_graph(frame, weight="km").graph.weights == (2**60 + 1,)
    for data in (frame, EDGES, MATRIX, one_graph(G).graph):
        assert not one_graph(data, weight=None).graph.weighted
    for data in (frame, EDGES, MATRIX):
        with pytest.raises(bounds.InputError, match="no edge has a value named 'miles'"):
            one_graph(data, weight="miles")
    for name in ("K5", "petersen"):
        with pytest.warns(bounds.BoundsWarning, match="named 'miles'"):
            assert one_graph(name, weight="miles").graph == one_graph(name).graph
    with pytest.warns(bounds.BoundsWarning, match="named 'miles'; the edges have 'weight'"):
        assert not one_graph(G, weight="miles").graph.weighted


def test_weights_of_mpmath_and_sympy_are_exact():
    edges = [(0, 1, mpmath.mpf(0.1)), (1, 2, sympy.Rational(1, 3))]
    assert one_graph(edges).graph.weights == (Fraction(0.1), Fraction(1, 3))
    with pytest.raises(bounds.InputError, match=r"sqrt\(2\), which is irrational.* from 0 to 1"):
        one_graph(nx.Graph([(0, 1, {"weight": sympy.sqrt(2)})]))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (np.array([[0, 1], [1, 2]]), "2 by 2 matrix or 2 edges"),
        (np.ones((3, 3)), "3 by 3 matrix or 3 edges"),
        ([[0, 1, 1], [1, 0, 1], [1, 1, 0]], "3 by 3 matrix or 3 edges"),
        (pd.DataFrame(np.ones((3, 3))), "3 by 3 matrix or 3 edges"),
        (np.array(K5).T, "neither square nor rows"),
        (np.ones((4, 3)), "not square"),
        (pd.DataFrame(np.ones((4, 3))), "not square"),
        (np.arange(16).reshape(4, 4), "neither symmetric nor 0"),
        (np.random.default_rng(0).random((5, 2)), "whole numbers"),
        (np.zeros(4), "2 dimensions"),
        (-MATRIX, "negative.* row 0 and column 1"),
        (MATRIX * np.nan, "'nan' is not a number"),
        (sparse.eye_array(3, 4), "this is 3 by 4"),
        (sparse.coo_array((10**9, 10**9)), "past the limit"),
        (pd.DataFrame({"p": [1], "q": [2]}), "'p', 'q' do not say which"),
        (pd.DataFrame({"source": [1, None], "target": [2, 3]}), "NaN for a vertex"),
        ([list(nx.petersen_graph()[v]) for v in range(10)], "neighbours of vertices"),
        (list(nx.MultiGraph(K5).edges), "multigraph's keys"),
        ([(0, 1), (1, 2, 3)], "a weight is missing"),
        (["K5", "K6"], "item 0 is no edge"),
        ([(0, 1), ([1], 2)], "item 1 is no edge"),
        ({0: [1]}, "not a value of type dict"),
        (5, "not a value of type int"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refused(data, message):
    with pytest.raises(bounds.InputError, match=message):
        one_graph(data)


def test_habits():
    assert one_graph("K(5, 3)").graph == Bipartite(3, 5)
    assert one_graph("K(7)").graph == Complete(7)
    assert one_graph("m=400, n=1e2").graph == OfSize(100, 400)


def test_which_of_a_file_and_a_name_is_meant(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = ("Q5", "Q99", "C3xC5", "K3,3,3", "P(10,3)", "coxeter", "K(5,5)", "m=4,n=9")
    names = {"K5": 10, "Q4": 32, "petersen": 15}
    for name in (*files, *names):
        (tmp_path / name).write_text("a b\n")
        assert one_graph(name).graph.m == names.get(name, 1)
    (tmp_path / "Q6").mkdir()
    assert one_graph("Q6").graph.n == 64


@pytest.mark.filterwarnings("ignore::bounds.BoundsWarning")
@pytest.mark.parametrize(
    ("listed", "parallel"),
    [
        ([(0, 1, 1), (0, 1, 1)], True),
        ([(0, 1, 0.5), (0, 1, 0.5)], True),
        ([(0, 1, 0.25), (1, 0, 0.75)], True),
        ([(0, 1, 2), (1, 0, 2)], False),
        ([(0, 1, 2), (0, 1, 0)], False),
        ([(0, 1, 1), (1, 1, 1), (1, 1, 1)], False),
    ],
)
def test_parallel_edges_get_no_random_weights(tmp_path, listed, parallel):
    edges = listed + [(u, v, 1) for u, v in K5[1:]]
    (path := tmp_path / "edges").write_text("".join(f"{u} {v} {w}\n" for u, v, w in edges))
    network = nx.MultiDiGraph()
    network.add_weighted_edges_from(edges)
    for graph in (edges, path, network):
        if not parallel:
            assert without_weights(one_graph(graph)).graph.weights == (1,) * 10
            continue
        for function in (
            bounds.expected_crossing_number,
            bounds.exact_expectation,
            bounds.estimate,
        ):
            with pytest.raises(bounds.InputError, match="parallel edges join '0' to '1'"):
                function(graph, "constant:1")


def test_a_random_graph_is_pointed_to_its_law():
    with pytest.raises(bounds.InputError, match="bernoulli:p"):
        bounds.exact_expectation("G(9,1/3)")
