"""Compiled loops over samples of K5 and K6, in double precision. Edges are in sorted order."""

import numpy as np
from numpy.typing import NDArray

from bounds.kernels import kernel, require_compiler
from bounds.kernels.arrays import aligned_zeros
from bounds.sampling.one_sided.vectors import WIDTH, sampler, solver
from bounds.sampling.streams import LANES, WARM_UP

Floats = NDArray[np.float64]

require_compiler()
_solve_k5, _solve_k6 = solver(5), solver(6)
_sample_k5, _sample_k6 = sampler(5), sampler(6)


@kernel()
def solve_rows(n: int, weights: Floats) -> Floats:
    """cr(K_n, w) for each row w; n is 5 or 6."""
    count, edges = weights.shape
    block, values = np.zeros((15, LANES)), np.empty(count + LANES)
    for start in range(0, count, LANES):
        for lane in range(min(LANES, count - start)):
            for edge in range(edges):
                block[edge, lane] = weights[start + lane, edge]
        for lane in range(0, LANES, WIDTH):
            if n == 5:
                _solve_k5(block, values[start:], lane)
            else:
                _solve_k6(block, values[start:], lane)
    return values[:count]


@kernel()
def uniform_sums(
    n: int, start_states: NDArray[np.uint64], grid: Floats, count: int, kept: Floats
) -> tuple[float, float, float]:
    """Draw and solve `count` samples of K_n, sample i from stream i mod `LANES`; n is 5 or 6.

    The weight of edge e is grid[e, 0] + grid[e, 1]·k, with k uniform on 0..2^32 - 1. Returns the
    first value p, and the sums of x - p and of (x - p)² over all the values x. Unless `kept` is
    empty, it gets the values themselves.
    """
    states = aligned_zeros(4 * LANES, start_states)
    for place, word in enumerate(start_states.flat):
        states[place] = word
    values = aligned_zeros(LANES, grid)
    sums = aligned_zeros(LANES, grid)
    squares = aligned_zeros(LANES, grid)
    steps_per_sample = 5 if n == 5 else 8
    pivot = 0.0
    for start in range(-LANES * (WARM_UP // steps_per_sample), count, LANES):
        if n == 5:
            for lane in range(0, LANES, WIDTH):
                _sample_k5(states, grid, values, lane)
        else:
            for lane in range(0, LANES, WIDTH):
                _sample_k6(states, grid, values, lane)
        if start == 0:
            pivot = values[0]
        if start >= 0:
            for lane in range(min(LANES, count - start)):
                excess = values[lane] - pivot
                sums[lane] += excess
                squares[lane] += excess * excess
            for lane in range(min(LANES, len(kept) - start)):
                kept[start + lane] = values[lane]
    return pivot, sums.sum(), squares.sum()
