import _thread
import random
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import combinations
from math import prod

import networkx as nx
import numpy as np
import pytest

from bounds.drawings import limits, planarizer, search
from bounds.drawings.conversion import to_drawing
from bounds.drawings.search import Draft, Found, find_drawing, heuristic_weights
from bounds.graphs.cores import nonplanar_cores
from bounds.model.drawing import check_drawing
from bounds.model.errors import InputError
from bounds.model.graphs import Bipartite, Complete, Graph, listed

K5, K6, K9 = (listed(Complete(n)) for n in (5, 6, 9))
ENDLESS = 10**12


def plain(graph):
    return Graph.plain(len(graph), nx.convert_node_labels_to_integers(graph).edges)


def weighted(graph, weights):
    return Graph(graph.n, graph.edges, tuple(map(Fraction, weights)))


def drawn_weight(graph, **options):
    found = find_drawing(graph, **options)
    check_drawing(graph, found.drawing)
    assert not found.cheap
    assert not found.interrupted
    return found.drawing.weight(graph)


def k5_value(weights):
    """Any two disjoint edges of K5 can be its only crossing, and some two must cross."""
    pairs = combinations(zip(K5.edges, weights, strict=True), 2)
    return min(w * x for (e, w), (f, x) in pairs if not set(e) & set(f))


@pytest.fixture
def rounds(monkeypatch):
    """The result of every round of search."""
    results, run = [], planarizer.Planarizer.round

    def record(self, enough, room):
        mesh = run(self, enough, room)
        if enough < np.inf:  # not the round that loads the kernels
            results.append(mesh)
        return mesh

    monkeypatch.setattr(planarizer.Planarizer, "round", record)
    return results


@pytest.mark.parametrize(
    ("graph", "value"),
    [
        (nx.petersen_graph(), 2),
        (nx.heawood_graph(), 3),
        (nx.pappus_graph(), 5),
        (nx.mycielski_graph(4), 5),
        (nx.chvatal_graph(), 6),
        (nx.LCF_graph(24, [12, 7, -7], 8), 8),
        (nx.complete_bipartite_graph(6, 7), 54),
        (nx.grid_2d_graph(5, 7, periodic=True), 21),
        (nx.from_graph6_bytes(b"GEjf~w"), 2),
        (nx.disjoint_union(nx.complete_graph(5), nx.empty_graph(1)), 1),
        (nx.disjoint_union(nx.complete_graph(5), nx.complete_graph(5)), 2),
        (nx.windmill_graph(3, 6), 9),
        (nx.empty_graph(0), 0),
        (nx.empty_graph(3), 0),
        (nx.icosahedral_graph(), 0),
    ],
)
def test_known_crossing_numbers(graph, value):
    assert drawn_weight(plain(graph)) == value


def test_tutte_coxeter_with_more_effort():
    graph = plain(nx.LCF_graph(30, [-13, -9, 7, -7, 9, 13], 5))
    assert drawn_weight(graph, effort=200, enough=Fraction(13)) == 13


@pytest.mark.parametrize("n", range(5, 17))
def test_the_search_reaches_hills_number_without_the_cheap_drawing(n, monkeypatch):
    monkeypatch.setattr(search, "book_drawing", lambda graph, room: None)
    hill = prod((n - k) // 2 for k in range(4)) // 4
    assert drawn_weight(listed(Complete(n)), enough=Fraction(hill)) == hill


def test_weights_are_no_heavier_than_ogdfs_best_of_20():
    weights = [1, 9, 7, 7, 9, 8, 9, 7, 10, 5, 5, 2, 10, 3, 9, 6, 3, 6, 2, 4, 6, 2, 1, 4, 8, 2, 10]
    assert drawn_weight(weighted(K9, [*weights, 10, 1, 3, 6, 4, 4, 6, 7, 3])) <= 483


@pytest.mark.parametrize(
    "weight",
    [
        lambda rng: 65536,
        lambda rng: Fraction(rng.randrange(50), 7),
        lambda rng: rng.randrange(1, 9) * Fraction(10) ** 5000,
        lambda rng: rng.randrange(1, 9) * Fraction(10) ** rng.choice([-500, -500, 500]),
        lambda rng: 10**20 + rng.randrange(2),
    ],
    ids=["2^16", "sevenths", "huge", "spread", "equal as floats"],
)
def test_k5_is_exact_for_weights_of_any_size(weight):
    rng = random.Random(0)
    for _ in range(6):
        graph = weighted(K5, [weight(rng) for _ in K5.edges])
        assert drawn_weight(graph, effort=300) == k5_value(graph.weights)


def test_the_weight_is_the_sum_over_the_cores():
    rng = random.Random(1)
    for seed in range(60):
        graph = nx.disjoint_union(*(nx.gnm_random_graph(9, 22, seed + k) for k in (0, 99)))
        graph.add_edge(0, 9)
        for middle in range(18, 18 + seed):
            u, v = rng.choice(list(graph.edges))
            graph.add_edges_from([(u, middle), (middle, v)])
            if rng.random() < 0.4:
                graph.remove_edge(u, v)
        name = rng.sample(range(len(graph)), len(graph))
        edges = [(name[u], name[v], Fraction(rng.randrange(15), 2)) for u, v in graph.edges]
        whole = Graph.from_edges(len(graph), edges)
        parts = [drawn_weight(core.graph, effort=1) for core in nonplanar_cores(whole)]
        assert drawn_weight(whole, effort=1) == sum(parts)


def test_edges_of_weight_zero_are_drawn_at_no_cost():
    assert drawn_weight(weighted(K9, [0] * K9.m)) == 0
    assert drawn_weight(weighted(K9, [int(v < 6) for _, v in K9.edges])) == 3


def test_a_large_grid_with_a_few_crossed_squares():
    grid = nx.grid_2d_graph(40, 40)
    for i, j in ((3, 30), (12, 12), (20, 25), (33, 8)):
        grid.add_edges_from([((i, j), (i + 1, j + 1)), ((i + 1, j), (i, j + 1))])
    grid.add_edge((28, 30), (28, 36))  # beside a row, it crosses five edges
    assert drawn_weight(plain(grid), effort=3) <= 4 + 5


def test_seed_and_effort_decide_the_drawing():
    graph = plain(nx.random_regular_graph(3, 120, seed=0))
    first, again, other = (find_drawing(graph, seed=seed, effort=2) for seed in (-5, -5, 2**70))
    assert first == again != other
    assert drawn_weight(graph, seed=-5, effort=4) <= first.drawing.weight(graph)


def test_a_descent_goes_on_where_its_work_ran_out(monkeypatch, rounds):
    monkeypatch.setattr(limits, "ROUND_WORK", 20_000)
    graph = plain(nx.gnm_random_graph(20, 80, seed=0))
    find_drawing(graph, effort=30)
    drawings = [to_drawing(mesh, graph.m) for mesh in rounds]
    check_drawing(graph, drawings[-1])
    counts = [len(drawing.crossings) for drawing in drawings]
    assert counts == sorted(counts, reverse=True)
    assert counts[-1] < counts[0]


def test_stops_at_enough(rounds):
    two = plain(nx.disjoint_union(nx.petersen_graph(), nx.heawood_graph()))
    assert drawn_weight(two, effort=1000, enough=Fraction(5)) == 5
    assert len(rounds) < 20


def test_a_time_limit_ends_the_search(rounds):
    assert drawn_weight(K9, seconds=0) == 36
    assert not rounds
    check_drawing(K9, find_drawing(K9, seconds=0.05, effort=ENDLESS).drawing)
    assert drawn_weight(K9, seconds=1e300, effort=2) == 36


def test_a_solved_core_is_not_searched(rounds):
    petersen = plain(nx.petersen_graph())
    optimal = find_drawing(petersen).drawing
    rounds.clear()
    draft = Draft(petersen, nonplanar_cores(petersen))
    draft.solve(lambda core: None)
    assert not draft.satisfied(0)
    draft.solve(lambda core: optimal)
    draft.search(0, 20, None, 0)
    assert draft.finish(False) == Found(optimal)
    assert not rounds


@pytest.mark.parametrize(
    ("short", "long", "effort"),
    [(10, 14, 4), pytest.param(20, 20, 20, marks=pytest.mark.slow)],
)
def test_a_product_of_cycles_gets_its_usual_drawing(short, long, effort):
    torus = plain(nx.grid_2d_graph(short, long, periodic=True))
    assert drawn_weight(torus, effort=effort) == (short - 2) * long


def test_ctrl_c_keeps_the_best_so_far(monkeypatch):
    graph, run, calls = plain(nx.heawood_graph()), planarizer.Planarizer.round, []

    def press_in_round_ten(self, *arguments):
        calls.append(threading.current_thread())
        if len(calls) == 10:
            _thread.interrupt_main()
        return run(self, *arguments)

    monkeypatch.setattr(planarizer.Planarizer, "round", press_in_round_ten)
    found = find_drawing(graph, effort=ENDLESS)
    calls[0].join()
    check_drawing(graph, found.drawing)
    assert (found.interrupted, found.cheap, found.drawing.weight(graph)) == (True, False, 3)


@pytest.mark.parametrize("first_weight", [0, 1])
def test_ctrl_c_does_not_wait_for_the_compiler(monkeypatch, first_weight):
    returned = threading.Event()

    def press_and_hang(graphs):
        _thread.interrupt_main()
        returned.wait()

    monkeypatch.setattr(planarizer, "compile_kernels", press_and_hang)
    graph = weighted(K9, [first_weight] + [1] * (K9.m - 1))
    found = find_drawing(graph)
    returned.set()
    check_drawing(graph, found.drawing)
    assert found.interrupted


def test_past_the_limit_of_work_the_drawing_is_cheap(monkeypatch):
    monkeypatch.setattr(limits, "MAX_START_WORK", 100)
    for graph in (K9, plain(nx.random_regular_graph(3, 120, seed=0))):
        found = find_drawing(graph)
        check_drawing(graph, found.drawing)
        assert found.cheap


@pytest.mark.parametrize("room", [0, 20, 35])
def test_past_the_limit_of_crossings_there_is_no_drawing(monkeypatch, room):
    monkeypatch.setattr(limits, "MAX_CROSSINGS", room)
    assert find_drawing(K9) == Found(None, cheap=True)


def test_a_full_mesh_only_rejects_a_step(monkeypatch):
    monkeypatch.setattr(limits, "MAX_CROSSINGS", 38)
    found = find_drawing(weighted(K9, range(1, K9.m + 1)))
    check_drawing(K9, found.drawing)
    assert len(found.drawing.crossings) <= 38


def test_crossings_that_multiply_on_expansion_count_towards_the_limit(monkeypatch):
    paths = [
        (end, 5 + 8 * e + k) for e, edge in enumerate(K5.edges) for k in range(8) for end in edge
    ]
    graph = Graph.plain(85, paths)
    assert drawn_weight(graph) == 64
    monkeypatch.setattr(limits, "MAX_CROSSINGS", 63)
    assert find_drawing(graph).drawing is None


def test_a_large_dense_graph_is_refused():
    assert find_drawing(listed(Bipartite(120, 120))) == Found(None, cheap=True)


def test_planar_and_solved_graphs_do_not_import_numba():
    code = """
import sys
from bounds.drawings.search import Draft, find_drawing
from bounds.graphs.cores import nonplanar_cores
from bounds.model.graphs import Complete, listed
for n in range(7):
    find_drawing(listed(Complete(n)))
k7 = listed(Complete(7))
draft = Draft(k7, nonplanar_cores(k7))
draft.solve(lambda core: find_drawing(core, seconds=0).drawing)
assert draft.finish(False).drawing
sys.exit("numba" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize("options", [{"effort": 0}, {"seconds": -1}, {"seconds": float("nan")}])
def test_bad_options(options):
    with pytest.raises(InputError, match=r"effort|time limit"):
        find_drawing(K5, **options)


def test_rows_match_the_formula_for_a_subdivided_k5():
    graph = Graph.plain(7, [*K5.edges[1:], (0, 5), (1, 5), (5, 6)])
    rng = np.random.default_rng(0)
    rows = rng.random((100, graph.m)) * (rng.random((100, graph.m)) > 0.05)
    rows[0], rows[1] = 0, rows[1] ** 90
    expected = []
    for row in rows:
        weight = dict(zip(graph.edges, row, strict=True))
        weight[0, 1] = min(weight[0, 5], weight[1, 5])
        expected.append(k5_value([weight[edge] for edge in K5.edges]))
    np.testing.assert_allclose(heuristic_weights(graph, rows, seed=0, effort=10), expected)


def test_rows_with_many_zeros_are_never_too_light():
    rows = np.random.default_rng(0).random((100, K9.m)) < np.linspace(0.1, 0.8, 100)[:, None]
    drawn = heuristic_weights(K9, rows, seed=0, effort=3)
    planar = [nx.is_planar(nx.Graph(np.array(K9.edges)[row].tolist())) for row in rows]
    assert (drawn == 0).tolist() == planar
    assert (drawn >= rows.sum(axis=1) - 21).all()


def test_rows_on_a_large_sparse_graph():
    grid = nx.grid_2d_graph(16, 16)
    grid.add_edges_from([((7, 7), (8, 8)), ((8, 7), (7, 8))])
    graph = plain(grid)
    rows = np.random.default_rng(0).random((6, graph.m)) < np.linspace(0.2, 1, 6)[:, None]
    planar = [nx.is_planar(nx.Graph(np.array(graph.edges)[row].tolist())) for row in rows]
    drawn = heuristic_weights(graph, 3 * rows, seed=0, effort=2)
    assert drawn.tolist() == [0 if flat else 9 for flat in planar]


def test_rows_are_the_same_in_any_thread():
    rows = np.random.default_rng(0).random((10, K9.m))
    with ThreadPoolExecutor(3) as pool:
        results = list(pool.map(lambda _: heuristic_weights(K9, rows, seed=1).tolist(), range(3)))
    assert results == [heuristic_weights(K9, rows, seed=1).tolist()] * 3


@pytest.mark.parametrize(
    "rows", [np.ones(15), np.ones((1, 14)), -np.ones((1, 15)), [[np.nan] * 15]]
)
def test_bad_rows(rows):
    with pytest.raises(InputError, match="15 finite weights"):
        heuristic_weights(K6, rows, seed=0)


def test_rows_past_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_CROSSINGS", 2)
    with pytest.raises(InputError, match="past the limit"):
        heuristic_weights(K6, np.ones((1, 15)), seed=0)
