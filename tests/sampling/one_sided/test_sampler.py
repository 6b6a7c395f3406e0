from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from bounds.graphs.cores import nonplanar_cores
from bounds.model.graphs import Bipartite, Complete, Graph, listed
from bounds.model.law_text import parse_law
from bounds.model.laws import UNIFORM
from bounds.sampling.laws.floats import ScaledLaw
from bounds.sampling.one_sided import sampler as module
from bounds.sampling.one_sided.pricing import price
from bounds.sampling.one_sided.sampler import Experiment
from bounds.sampling.streams import generator
from bounds.small.solver import exact_crossing_number

K5_EDGES = list(combinations(range(5), 2))
SMALL_GRAPHS = {
    "K3,3": listed(Bipartite(3, 3)),
    "K3,4": listed(Bipartite(3, 4)),
    "K6": listed(Complete(6)),
    "subdivided": Graph.plain(7, [*K5_EDGES[1:], (0, 5), (5, 6), (1, 6)]),
    "bypassed": Graph.plain(
        7, [(u + 2, v + 2) for u, v in K5_EDGES] + [(0, 2), (0, 6), (1, 2), (1, 6)]
    ),
}


@pytest.mark.parametrize("name", SMALL_GRAPHS)
def test_prices_equal_the_rational_solver_on_the_unreduced_graph(name):
    graph = SMALL_GRAPHS[name]
    [core] = nonplanar_cores(graph)
    rows = np.random.default_rng(2).integers(1, 30, (5, graph.m))
    weighted = (Graph(graph.n, graph.edges, tuple(map(Fraction, row))) for row in rows.tolist())
    assert price(core, rows.astype(float), 0).tolist() == list(map(exact_crossing_number, weighted))


@pytest.mark.parametrize(
    "text",
    ["uniform:2,5", "discrete:1=1/2,2=1/3,5=1/6", "bernoulli:0.01", "exponential:3", "beta:1/2,4",
     "beta:1/1000,1/1000"],
)  # fmt: skip
def test_draws_have_the_laws_first_two_moments(text):
    law = parse_law(text)
    scaled = ScaledLaw.of(law)
    draws = scaled.draw(generator(0, 0), (20_000, 10)) * float(scaled.unit)
    for values, moment in ((draws, law.mean), (draws**2, law.second_moment)):
        assert abs(values.mean() - moment) < 4.5 * values.std() / values.size**0.5


@pytest.mark.parametrize("n", [5, 6, 7])
def test_bias_is_far_below_the_standard_error_of_10_to_the_12_samples(n):
    experiment = Experiment.prepare(listed(Complete(n)), UNIFORM, 0)
    deviation = float(experiment.chunk(0, 200).variance) ** 0.5
    assert 2.0**-32 < experiment.support.bias < deviation / 10**6 / 100


def test_a_poor_heuristic_is_clipped_to_the_range_that_the_interval_assumes(monkeypatch):
    experiment = Experiment.prepare(listed(Complete(8)), UNIFORM, 0)
    monkeypatch.setattr(module, "price", lambda core, weights, seed: np.full(len(weights), 1e6))
    assert experiment.chunk(0, 3).mean == experiment.support.most == 18
