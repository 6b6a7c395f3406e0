"""Missing edges, the graph's own weights, and a law for each edge."""

from collections import Counter
from fractions import Fraction as F
from itertools import combinations, product
from math import prod

import networkx as nx
import numpy as np
import pytest

from bounds import InputError, estimate
from bounds.model.graphs import Bipartite, Complete, Graph, listed
from bounds.model.law_text import parse_law
from bounds.sampling.laws import edges as module
from bounds.sampling.laws.edges import kept_edges
from bounds.sampling.two_sided.blocks import Certified
from bounds.sampling.two_sided.sampler import CONTROLS, HEADROOM, UPPER, Brackets

K5_EDGES = list(combinations("abcde", 2))
DISJOINT = [(e, f) for e, f in combinations(range(10), 2) if not {*K5_EDGES[e]} & {*K5_EDGES[f]}]


@pytest.mark.parametrize("graph", [Complete(7), Bipartite(3, 5), listed(Bipartite(4, 4))])
def test_each_edge_is_kept_independently(graph):
    random, runs, chance = np.random.default_rng(0), 3000, 0.2
    samples = [kept_edges(random, graph, chance) for _ in range(runs)]
    counts = Counter(edge for sample in samples for edge in sample)
    assert sorted(counts) == list(listed(graph).edges)
    assert all(abs(count / runs - chance) < 0.03 for count in counts.values())
    variance = np.var([len(set(sample)) for sample in samples])
    assert variance == pytest.approx(graph.m * chance * (1 - chance), rel=0.1)
    assert (len(kept_edges(random, graph, 1)), kept_edges(random, graph, 1e-320)) == (graph.m, [])


def test_a_huge_sparse_graph_is_never_listed():
    result = estimate("K1000000", "bernoulli:1e-10", samples=3, two_sided=True)
    assert (result.upper_mean, result.solved, result.interval[0]) == (0, 1, 0)
    with pytest.raises(InputError, match="edges in an average sample"):
        estimate("K1000", "bernoulli:0.5")


def test_the_solver_sees_only_what_is_left():
    seen = []
    law = parse_law("bernoulli:0.03")
    Brackets.prepare(Complete(100), law, 0, lambda g, _: seen.append(g) or Certified()).chunk(0, 1)
    [graph] = seen
    assert 100 < graph.m < 200
    assert all(graph.weights)
    assert all(graph.neighbours())


def test_a_listed_graph_past_the_limits_is_sampled_if_little_is_left():
    graph = Graph.plain(130, listed(Complete(130)).edges[1:])
    assert estimate(graph, "bernoulli:0.005", samples=2).mean == 0


HOSTS = [Complete(16), Bipartite(9, 12), Graph.plain(16, listed(Complete(16)).edges[9:])]


@pytest.mark.parametrize("graph", HOSTS, ids=str)
def test_a_sparse_ceiling_and_its_controls_have_their_stated_means(graph):
    law = parse_law("discrete:0=4/5,1=1/10,3=1/10")
    brackets = Brackets.prepare(graph, law, 0, lambda *_: Certified())
    rows = brackets.chunk(0, 300)
    columns = [rows[:, UPPER] + rows[:, HEADROOM], *rows[:, CONTROLS:].T]
    for values, mean in zip(columns, [1, *brackets.controls.means], strict=True):
        assert abs(values.mean() - mean) < 4 * values.std() / len(values) ** 0.5


@pytest.mark.slow
@pytest.mark.parametrize("two_sided", [False, True])
def test_coverage_when_edges_are_skipped(monkeypatch, two_sided):
    monkeypatch.setattr(module, "_FEWEST_EDGES_TO_SKIP", 0)
    run = {"samples": 48, "confidence": 0.8, "two_sided": two_sided}
    results = [estimate("K6", "bernoulli:1/2", seed=seed, **run) for seed in range(40)]
    assert {result.method for result in results} == {"betting"}
    assert sum(not r.interval[0] <= 357 / 16384 <= r.interval[1] for r in results) <= 8
    assert np.mean([result.mean for result in results]) == pytest.approx(357 / 16384, abs=0.012)


def k5_by_enumeration(choices):
    """Each edge takes each of its choices with the same chance."""
    total = sum(min(w[e] * w[f] for e, f in DISJOINT) for w in product(*choices))
    return float(F(total, prod(map(len, choices))))


def k5(weights=None):
    graph = nx.Graph(K5_EDGES)
    if weights:
        nx.set_edge_attributes(graph, dict(zip(K5_EDGES, weights, strict=True)), "weight")
    return graph


OWN = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3]
CHOICES = [[1, 2], [5], [0, 4, 4], [2, 3], [1, 9], [3], [2, 7], [1, 2, 3], [4], [2, 5]]
EACH = {(v, u): c if len(c) > 1 else c[0] for (u, v), c in zip(K5_EDGES, CHOICES, strict=True)}
MODELS = {
    "scaled": (k5(OWN), "two-point:1,3", True, [[w, 3 * w] for w in OWN]),
    "each": (k5(), EACH, False, CHOICES),
    "both": (k5(OWN), EACH, True, [[w * x for x in c] for w, c in zip(OWN, CHOICES, strict=True)]),
}


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.parametrize(("two_sided", "samples"), [(False, 10**5), (True, 100)])
def test_unequal_edges_against_enumeration(name, two_sided, samples):
    graph, weights, scaled, choices = MODELS[name]
    truth = k5_by_enumeration(choices)
    result = estimate(graph, weights, scaled=scaled, samples=samples, two_sided=two_sided)
    assert truth / 2 < result.interval[0] < truth < result.interval[1] < 2 * truth
    assert abs(result.mean - truth) < 4 * result.stderr


@pytest.mark.slow
@pytest.mark.parametrize("name", MODELS)
@pytest.mark.parametrize("two_sided", [False, True])
def test_coverage_with_unequal_edges(name, two_sided):
    graph, weights, scaled, choices = MODELS[name]
    truth = k5_by_enumeration(choices)
    run = {"scaled": scaled, "samples": 48, "confidence": 0.8, "two_sided": two_sided}
    intervals = [estimate(graph, weights, seed=seed, **run).interval for seed in range(30)]
    assert sum(not low <= truth <= high for low, high in intervals) <= 6


def test_the_fused_kernel_scales_each_edge():
    fused = estimate(k5(OWN), "uniform:1,2", scaled=True, samples=10**5)
    laws = {edge: f"uniform:{w},{2 * w}" for edge, w in zip(K5_EDGES, OWN, strict=True)}
    apart = estimate(k5(), laws, samples=10**5)
    assert abs(fused.mean - apart.mean) < 6 * apart.stderr < apart.mean / 100


def test_a_checkpoint_tells_own_weights_apart(tmp_path):
    run = {"scaled": True, "samples": 16, "two_sided": True, "checkpoint": tmp_path / "run.json"}
    assert estimate(k5(OWN), **run) == estimate(k5(OWN), **run)
    with pytest.raises(InputError, match="other weights"):
        estimate(k5([2 * w for w in OWN]), **run)


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ({("a", "b"): 1}, "'a', 'c'.* has no law"),
        (EACH | {("a", "z"): 1}, "not an edge"),
        (EACH | {("a", "b"): 1}, "each direction"),
        (EACH | {("b", "a"): "normal"}, "the edge .*expected one of"),
        (EACH | {("b", "a"): 1e70}, "factor of at most 1e60"),
    ],
)
def test_bad_laws_for_edges(weights, message):
    with pytest.raises(InputError, match=message):
        estimate(k5(), weights)
