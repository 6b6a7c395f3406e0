from fractions import Fraction
from functools import partial
from itertools import permutations, product

import numpy as np
import pytest

from bounds.drawings.search import find_drawing
from bounds.model.graphs import Bipartite, Complete, Graph, listed
from bounds.model.law_text import parse_law
from bounds.sampling.laws.whole import Weights
from bounds.sampling.streams import generator
from bounds.sampling.two_sided import blocks as module
from bounds.sampling.two_sided.blocks import Certified
from bounds.sampling.two_sided.ceiling import Ceiling
from bounds.sampling.two_sided.sampler import CONTROLS, HEADROOM, LOWER, UPPER, Brackets
from bounds.sampling.two_sided.solvers import both_sides
from bounds.small.solver import exact_crossing_number

K5 = listed(Complete(5))
SUBDIVIDED = Graph.plain(6, [*K5.edges[1:], (0, 5), (1, 5)])
LAWS = ["uniform", "uniform:2,5", "exponential:3", "beta:1/5,2", "discrete:0=1/9,2=5/9,70=1/3"]


def prepared(graph, law, solver=None):
    return Brackets.prepare(graph, parse_law(law), 0, solver or partial(both_sides, 1))


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("graph", [listed(Complete(6)), SUBDIVIDED])
def test_a_coarse_grid_still_brackets_the_unrounded_weights(monkeypatch, graph, law):
    monkeypatch.setattr(module, "_FINE_BITS", 0)
    brackets, random, gaps = prepared(graph, law), generator(1, 0), []
    for _ in range(12):
        [drawn], seed = brackets.draw(random)
        row = brackets.row([drawn], seed)
        numerators = [drawn.numerators.get(edge, 0) for edge in graph.edges]
        weights = [Fraction(w, drawn.denominator) * brackets.unit for w in numerators]
        truth = exact_crossing_number(Graph(graph.n, graph.edges, tuple(weights)))
        assert row[LOWER] <= float(truth / brackets.scale) <= row[UPPER]
        gaps.append(row[UPPER] - row[LOWER])
    assert any(gaps) != law.startswith("discrete")


@pytest.mark.parametrize("law", LAWS)
def test_the_ceiling_and_the_controls_have_their_stated_means(law):
    brackets = prepared(listed(Bipartite(3, 4)), law, lambda graph, seed: Certified())
    rows = brackets.chunk(0, 1200)
    ceiling, controls = rows[:, UPPER] + rows[:, HEADROOM], rows[:, CONTROLS:]
    assert 0 <= controls.min() < controls.max() <= 1
    for values, mean in zip([ceiling, *controls.T], [1, *brackets.controls.means], strict=True):
        assert abs(values.mean() - mean) < 4 * values.std() / len(values) ** 0.5


def test_the_controls_means_are_exact_for_a_finite_law():
    controls = prepared(K5, "discrete:1=3/4,9=1/4").controls
    total = np.zeros(len(controls.means))
    for weights in product((1, 9), repeat=10):
        chance = 0.75 ** weights.count(1) * 0.25 ** weights.count(9)
        total += chance * np.array(controls.values([Weights.of(K5.edges, weights, 3)]))
    assert total == pytest.approx(controls.means, abs=1e-13)


@pytest.mark.parametrize("family", [Complete(6), Bipartite(3, 4)])
def test_the_standard_ceiling_is_an_optimal_drawing_averaged_over_symmetries(family):
    graph = listed(family)
    weights = np.random.default_rng(0).integers(1, 99, graph.m).tolist()
    weight = dict(zip(map(frozenset, graph.edges), weights, strict=True))
    crossings, images = find_drawing(graph).drawing.crossings, []
    for image in permutations(range(graph.n)):
        moved = [weight.get(frozenset((image[u], image[v]))) for u, v in graph.edges]
        if all(moved):
            images.append(sum(moved[e] * moved[f] for e, f in crossings))
    ceiling = Ceiling.standard(graph, family).weight(dict(zip(graph.edges, weights, strict=True)))
    assert ceiling == Fraction(sum(images), len(images))


def test_a_short_chunk_is_the_start_of_the_whole_one():
    brackets = prepared(K5, "exponential:1")
    assert (brackets.chunk(3, 5) == brackets.chunk(3, 16)[:5]).all()
