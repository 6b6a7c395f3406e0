"""The search, against the catalogue's solver and published crossing numbers."""

import os
import random
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction as F
from itertools import combinations, count
from math import ceil, gcd, lcm

import highspy
import networkx as nx
import pytest

from bounds.drawings.book import book_drawing
from bounds.model.drawing import check_drawing
from bounds.model.facts import Subject
from bounds.model.graphs import Graph
from bounds.packing import branching, budget, redrawing, relaxation
from bounds.packing.aims import KURATOWSKI, permitted_shapes
from bounds.packing.search import MOST_EDGES, find_packing
from bounds.small.solver import exact_crossing_number
from bounds.theorems.packing import packing


def plain(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    return Graph.plain(len(graph), graph.edges)


def clique(n, weight):
    return Graph.from_edges(n, ((u, v, F(weight())) for u, v in combinations(range(n), 2)))


def proved(graph, parameters):
    """The rule's bound, rounded up as `integrality` would."""
    if parameters is None:
        return 0
    weights = graph.weights
    step = F(gcd(*(w.numerator for w in weights)), lcm(*(w.denominator for w in weights))) ** 2
    return ceil(packing.apply(Subject(graph), (), parameters)[0].lower / step) * step


def bracket(graph, **options):
    """From a poor drawing, so that the search must find the best one too."""
    given = book_drawing(graph, 10**6)
    found = find_packing(graph, given, **options)
    drawing = found.drawing or given
    check_drawing(graph, drawing)
    return proved(graph, found.parameters), drawing.weight(graph)


MCGEE = plain(nx.LCF_graph(24, [12, 7, -7], 8))
K7 = clique(7, lambda: 1)


@pytest.mark.parametrize("stride", [9, pytest.param(1, marks=pytest.mark.slow)])
def test_every_small_graph_agrees_with_the_catalogue(stride):
    for graph in map(plain, nx.graph_atlas_g()[::-stride]):
        assert bracket(graph, work=None) == (exact_crossing_number(graph),) * 2, graph.edges


WEIGHTS = {
    "with zeros": lambda source: source.randrange(4),
    "floats": lambda source: source.random(),
    "floats with ties": lambda source: source.choice((0.1, 0.2, 0.3)),
    "fractions": lambda source: F(1, source.randrange(1, 1000)),
    "far apart": lambda source: 10 ** source.uniform(-30, 30),
    "two scales": lambda source: source.choice((1, 10**40)),
}


@pytest.mark.parametrize("orders", [(5, 6, 7), pytest.param([7] * 25, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", WEIGHTS)
def test_weighted_graphs_agree_with_the_catalogue(name, orders):
    source = random.Random(name)
    for n in orders:
        graph = clique(n, lambda: WEIGHTS[name](source))
        assert bracket(graph, work=None) == (exact_crossing_number(graph),) * 2, graph


def test_weights_that_differ_in_their_last_bit():
    source = random.Random(1)
    graph = clique(6, lambda: 1 + source.randrange(3) * 2.0**-52)
    assert bracket(graph, work=None) == (exact_crossing_number(graph),) * 2


def test_highs_still_serves_a_thread_that_has_used_it_otherwise():
    def search():
        solver = highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.setOptionValue("threads", 2)
        solver.run()
        return bracket(graph, work=1)

    source = random.Random(1)
    graph = clique(6, lambda: source.choice((0.1, 0.3)))
    with ThreadPoolExecutor(1) as thread:
        assert thread.submit(search).result() == (exact_crossing_number(graph),) * 2


def test_highs_takes_any_number_of_threads_afterwards():
    def search():
        bracket(graph, work=1)
        solver = highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.setOptionValue("threads", 2)
        return solver.run()

    graph = plain(nx.petersen_graph())
    with ThreadPoolExecutor(1) as thread:
        assert thread.submit(search).result() == highspy.HighsStatus.kOk


def test_a_graph_with_only_three_corners_to_choose_from():
    graph = plain(nx.complete_bipartite_graph(3, 30))
    # Each K3,3 has a crossing, and each crossing lies in 28 of them: 4060/28 = 145.
    assert 135 < bracket(graph, work=0.3, branch=False, shapes=KURATOWSKI)[0] <= 145
    assert bracket(graph, work=0.3, branch=False)[0] == 15 * 14


@pytest.mark.parametrize(
    ("graph", "known"),
    [
        (nx.petersen_graph(), 2),
        (nx.heawood_graph(), 3),
        (nx.desargues_graph(), 6),
        (nx.hypercube_graph(4), 8),
        (nx.grid_2d_graph(4, 5, periodic=True), 10),
        (nx.complete_bipartite_graph(4, 5), 8),
        (nx.complete_graph(8), 18),
        (nx.LCF_graph(24, [12, 7, -7], 8), 8),
        (nx.complete_multipartite_graph(3, 3, 3), 15),
        (nx.circulant_graph(101, [1, 2]), 1),
    ],
)
def test_published_crossing_numbers(graph, known):
    assert bracket(plain(graph)) == (known, known)


def test_the_tree_alone_finds_an_optimal_drawing(monkeypatch):
    monkeypatch.setattr(redrawing, "_SHARE", 0)
    source = random.Random(2)
    for _ in range(3):
        graph = clique(7, lambda: source.randrange(1, 100))
        best = exact_crossing_number(graph)
        assert book_drawing(graph, 100).weight(graph) > best
        assert bracket(graph, work=None) == (best, best)


def test_a_planar_graph_gets_a_drawing_and_no_packing():
    graph = plain(nx.icosahedral_graph())
    found = find_packing(graph, None)
    assert (found.parameters, found.drawing.crossings) == (None, ())


def test_without_branching_there_is_one_case():
    assert len(find_packing(K7, None, shapes=KURATOWSKI).parameters["cases"]) > 1
    assert find_packing(K7, None, shapes=KURATOWSKI, branch=False).parameters["cases"] == ((),)


def test_a_group_makes_the_proof_short():
    torus = plain(nx.grid_2d_graph(6, 6, periodic=True))
    found = find_packing(torus, None).parameters
    assert proved(torus, found) == (6 - 2) * 6
    assert len(found["subdivisions"]) < 10
    assert "groups" not in find_packing(torus, None, work=0.02, groups=False).parameters


@pytest.mark.parametrize(("left_out", "cited"), [((), True), (("known-value K7",), False)])
def test_only_permitted_shapes_are_packed(left_out, cited):
    found = find_packing(K7, None, shapes=permitted_shapes(left_out.__contains__)).parameters
    lemmas = packing.apply(Subject(K7), (), found)[1].lemmas
    assert any(lemma.name == "known-value K7" for lemma in lemmas) == cited
    assert proved(K7, found) == 9


@pytest.mark.parametrize(("at_most", "passed"), [(F(11, 2), True), (7, True), (8, False)])
def test_at_most_ends_the_search_once_it_is_decided(at_most, passed):
    lower, upper = bracket(MCGEE, at_most=F(at_most))
    assert lower > at_most if passed else upper <= at_most
    assert lower < 8 or at_most >= 7


def test_a_symmetric_graph_is_closed_in_few_cases():
    graph = plain(nx.complete_multipartite_graph(2, 4, 5))
    found = find_packing(graph, None, work=2).parameters
    assert proved(graph, found) == 34
    assert 1 < len(found["cases"]) < 40


def test_a_gap_saves_work():
    graph = clique(8, lambda source=random.Random(3): source.randrange(1, 2**30))  # noqa: B008
    lower, upper = bracket(graph, gap=0.2)
    assert F(4, 5) * upper <= lower < upper
    assert find_packing(graph, None, gap=0.2).spent < find_packing(graph, None).spent


def test_a_seed_gives_one_result_in_any_thread():
    def search(seed):
        return find_packing(MCGEE, None, seed=seed, work=0.05)

    with ThreadPoolExecutor(3) as threads:
        first, again, other = threads.map(search, (1, 1, 2))
    assert first == again == search(1) != other
    assert 0.05 <= first.spent < 0.07


@pytest.mark.slow
def test_a_seed_gives_one_result_on_any_processor():
    script = (
        "import bounds, json, networkx as nx;"
        "graphs = nx.gnm_random_graph(24, 70, 1), nx.complete_multipartite_graph(2, 5, 5);"
        "print([json.dumps(bounds.crossing_number(g, effort=1).certificate) for g in graphs])"
    )
    own, generic = (
        subprocess.check_output([sys.executable, "-c", script], env=os.environ | changes)
        for changes in ({}, {"NUMBA_CPU_NAME": "generic"})
    )
    assert b"packing" in own
    assert own == generic


def test_progress_is_told_true_and_closing_brackets():
    told = []
    find_packing(MCGEE, None, progress=lambda *pair: told.append(pair))
    lowers, uppers = zip(*told, strict=True)
    assert list(lowers) == sorted(lowers)
    assert list(uppers) == sorted(uppers, reverse=True)
    assert (told[0][0], told[-1]) == (0, (8, 8))


@pytest.mark.parametrize("rounds", [3, 20, 45, 70])
def test_ctrl_c_leaves_a_valid_packing(monkeypatch, rounds):
    original, calls = relaxation.purge, count()

    def purge(*arguments):
        if next(calls) == rounds:
            raise KeyboardInterrupt
        original(*arguments)

    monkeypatch.setattr(relaxation, "purge", purge)
    graph = clique(9, lambda: 1)
    found = find_packing(graph, None, shapes=KURATOWSKI)
    assert found.interrupted
    assert 10 < proved(graph, found.parameters) < 36


def test_the_deadline_ends_a_search_with_no_limit_on_work(monkeypatch):
    class Clock:
        now = time.monotonic()

        def monotonic(self):
            self.now += 0.002
            return self.now

    graph = clique(11, lambda: 1)
    assert find_packing(graph, None, work=None, deadline=time.monotonic()).parameters is None
    monkeypatch.setattr(budget, "time", clock := Clock())
    deadline = clock.now + 5
    found = find_packing(graph, None, work=None, deadline=deadline, shapes=KURATOWSKI)
    assert clock.now < deadline + 0.1
    assert 30 < proved(graph, found.parameters) < 100


@pytest.mark.parametrize(
    ("module", "limit"), [(branching, "_MOST_STEPS"), (relaxation, "_MOST_BYTES")]
)
def test_a_limit_of_memory_ends_the_search_with_a_note(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 50_000)
    graph = clique(10, lambda: 1)
    found = find_packing(graph, None, work=None, shapes=KURATOWSKI)
    assert "limit of size" in found.note
    assert 0 < proved(graph, found.parameters) < 60


def total_of_pieces(graph, found):
    used = [edge for piece in found.pieces for edge in piece.core.block.edges]
    assert len(used) == len(set(used))
    for core, _ in found.pieces:
        named = [tuple(core.block.vertices[v] for v in edge) for edge in core.block.graph.edges]
        assert named == [graph.edges[edge] for edge in core.block.edges]
    assert found.parameters is None
    assert "only at pieces" in found.note
    return sum(proved(core.graph, parameters) for core, parameters in found.pieces)


def test_a_large_graph_is_cut_into_disjoint_pieces():
    graph = plain(nx.gnm_random_graph(600, 2 * MOST_EDGES, seed=1))
    assert total_of_pieces(graph, find_packing(graph, None, work=0.5)) > 100


def test_a_large_graph_with_no_small_obstruction_still_gets_a_bound():
    ladder = nx.circulant_graph(2_000, [1, 1_000])
    graph = Graph.from_edges(2_000, ((u, v, F(3)) for u, v in ladder.edges))
    assert total_of_pieces(graph, find_packing(graph, None, work=0.01)) == 9
