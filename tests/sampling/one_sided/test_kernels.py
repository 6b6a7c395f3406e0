from itertools import combinations
from math import comb, fsum

import numpy as np
import pytest

from bounds.sampling.one_sided.kernels import solve_rows, uniform_sums
from bounds.sampling.streams import LANES, generator, lane_states
from bounds.small.catalogue import minimal_crossing_sets


def lightest_set(n, weights):
    costs = [sum(weights[:, e] * weights[:, f] for e, f in s) for s in minimal_crossing_sets(n)]
    return np.min(costs, axis=0)


def test_k5_is_the_lightest_pair_of_disjoint_edges():
    weights = np.random.default_rng(1).random((300, 10))
    edges = enumerate(combinations(range(5), 2))
    pairs = [(e, f) for (e, a), (f, b) in combinations(edges, 2) if not {*a} & {*b}]
    expected = np.min([weights[:, e] * weights[:, f] for e, f in pairs], axis=0)
    assert (solve_rows(5, weights) == expected).all()


@pytest.mark.parametrize("power", [1, 3, 6])
def test_k6_equals_the_minimum_over_the_catalogue(power):
    weights = np.random.default_rng(power).integers(0, 12, (3001, 15)).astype(float) ** power
    assert (solve_rows(6, weights) == lightest_set(6, weights)).all()


def test_k6_counts_the_labelled_planar_graphs():
    subsets = (np.arange(2**15)[:, None] >> np.arange(15) & 1).astype(float)
    crossings = solve_rows(6, subsets)
    assert (crossings == 0).sum() == 32071
    assert crossings.mean() == 357 / 16384


@pytest.mark.parametrize("n", [5, 6])
@pytest.mark.parametrize("count", [1, LANES, 3 * LANES + 5])
def test_fused_kernel_solves_the_bits_of_numpys_sfc64(n, count):
    edges = comb(n, 2)
    grid = np.column_stack([np.arange(edges) / 8, np.arange(1, edges + 1) * 2.0**-32])
    words = [
        generator(7, 3, lane).bit_generator.random_raw((4, (edges + 1) // 2))
        for lane in range(LANES)
    ]
    words = np.stack(words, axis=1).reshape(4 * LANES, -1)[:count]
    cells = np.stack([words % 2**32, words // 2**32], axis=2).reshape(count, -1)[:, :edges]
    values = lightest_set(n, grid[:, 0] + grid[:, 1] * cells)

    kept = np.empty(count)
    pivot, excess, squares = uniform_sums(n, lane_states(7, 3), grid, count, kept)
    assert kept == pytest.approx(values, rel=1e-14)
    assert pivot == pytest.approx(values[0], rel=1e-14)
    assert count * pivot + excess == pytest.approx(fsum(values), rel=1e-13)
    assert squares == pytest.approx(fsum((values - values[0]) ** 2), rel=1e-12)
