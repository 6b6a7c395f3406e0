"""Completes colourings of a base by every star that makes the pivot a lightest vertex."""

from itertools import combinations
from math import lcm
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bounds.kernels import kernel, subkernel
from bounds.small.catalogue import independent_pairs
from bounds.small.insertion import LABELLINGS, insertions
from bounds.small.lanes import (
    LANE_BYTES,
    add,
    is_less,
    lane_count,
    less_bits,
    load,
    lowest_bit,
    spread,
    store,
    subtract,
)
from bounds.small.sums.cost import integer_type, line_ceiling
from bounds.small.sums.envelope import LEVELS, Numbers, Setting, Work, lower_envelope, new_work
from bounds.small.sums.symmetry import Split

# A colouring in which t vertices tie for lightest has the share WHOLE_SHARE / t.
_MOST_TIES = 7
WHOLE_SHARE = lcm(*range(1, _MOST_TIES + 1))
_SHARES = WHOLE_SHARE // np.arange(_MOST_TIES + 1).clip(1)


class Completions(NamedTuple):
    """For each colouring: its base in the batch, its star, its share, and its crossing number."""

    bases: NDArray[np.int32]
    stars: NDArray[np.int32]
    shares: NDArray[np.int32]
    values: Numbers


class _Grid(NamedTuple):
    weights: Numbers  # [vertex, star], padded to whole lanes
    needs: Numbers  # [rival, star]: the base degree at which the rival ties with the pivot
    incidence: NDArray[np.bool_]  # [rival, edge of the base]
    size: int


class Completer:
    """Holds the tables for one graph and one list of integer atoms. Threads may share it."""

    def __init__(self, split: Split, atoms: list[int]) -> None:
        ceiling = line_ceiling(split.n, atoms[-1])
        dtype = integer_type(split.n, atoms[-1])
        vertices = split.n - 1
        width = LANE_BYTES // np.dtype(dtype).itemsize
        self._atoms = np.array(atoms, dtype)
        self._edges = split.base.edges
        present = np.isin(range(vertices), split.neighbours)
        choices = self._atoms * present[:, None]
        counts = np.where(present, len(atoms), 1)
        pairs = np.array(independent_pairs(vertices), np.uint16)
        self._setting = Setting(
            insertions(vertices),
            pairs,
            _distinct_labellings(vertices, width),
            choices,
            counts,
            _levels(atoms).astype(dtype),
            ceiling,
        )
        colours = np.indices(counts.tolist(), np.int16).reshape(vertices, -1)
        self.star_colours = colours[present].T
        self._grid = _grid(np.take_along_axis(choices, colours, 1), list(split.rivals), width)

    def complete(self, colourings: NDArray[np.int64]) -> Completions:
        bases = np.zeros((len(colourings), self._grid.incidence.shape[1]), self._atoms.dtype)
        bases[:, self._edges] = self._atoms[colourings]
        most = len(bases) * self._grid.size
        rows, stars, shares = np.empty((3, most), np.int32)
        out = Completions(rows, stars, shares, np.empty(most, bases.dtype))
        count = _complete(bases, self._grid, self._setting, out)
        return Completions(*(column[:count] for column in out))


def _grid(weights: Numbers, rivals: list[int], width: int) -> _Grid:
    vertices, size = weights.shape
    padded = np.zeros((vertices, size + -size % width + width), weights.dtype)
    padded[:, :size] = weights
    needs = np.ascontiguousarray(padded.sum(axis=0, dtype=padded.dtype) - padded[rivals])
    incidence = [[v in ends for ends in combinations(range(vertices), 2)] for v in range(vertices)]
    return _Grid(padded, needs, np.array(incidence)[rivals], size)


def _levels(atoms: list[int]) -> NDArray[np.int64]:
    """Short distances to round down to. Any that ascend from 0 are sound; these sift well."""
    positive = [atom for atom in atoms if atom]
    if len(positive) < LEVELS - 1:
        low = positive[0]
        high = positive[-1]
        positive = sorted([low, high, low + high])
    return np.array([0, *positive[: LEVELS - 1]])


def _distinct_labellings(n: int, width: int) -> NDArray[np.int64]:
    table = insertions(n)
    bits = np.zeros((len(table.starts) - 1, -(-len(table.images) // width)), np.int64)
    kinds = np.repeat(range(len(bits)), np.diff(table.starts[:, LABELLINGS]))
    blocks, lanes = np.divmod(table.labellings.astype(np.int64), width)
    np.add.at(bits, (kinds, blocks), 1 << lanes)
    return bits


@kernel()
def _complete(bases: Numbers, grid: _Grid, setting: Setting, out: Completions) -> int:
    work = new_work(setting, grid.weights.shape[1])
    degrees = np.empty(len(grid.needs), np.int64)
    total = 0
    for row, base in enumerate(bases):
        for rival in range(len(degrees)):
            degrees[rival] = (base * grid.incidence[rival]).sum()
        count = _choose_stars(degrees, grid, work, out.shares[total:])
        if count:
            lower_envelope(base, count, setting, work)
        for j in range(count):
            out.bases[total + j] = row
            out.stars[total + j] = work.places[j]
            out.values[total + j] = work.envelope[j]
        total += count
    return total


@subkernel
def _choose_stars(
    degrees: NDArray[np.int64], grid: _Grid, work: Work, shares: NDArray[np.int32]
) -> int:
    """Put into `work` the stars with which no rival is lighter than the pivot, and count them."""
    needs = grid.needs
    (vertices, stride) = grid.weights.shape
    count = 0
    width = lane_count(needs)
    for start in range(0, grid.size, width):
        bits = (1 << min(width, grid.size - start)) - 1
        ties = spread(needs, 1)
        for rival in range(len(degrees)):
            need = load(needs, rival * stride + start)
            degree = spread(needs, degrees[rival])
            bits &= ~less_bits(degree, need)
            ties = add(ties, subtract(spread(needs, 1), is_less(need, degree)))
        store(work.line, 0, ties)
        while bits:
            lane = lowest_bit(bits)
            for vertex in range(vertices):
                work.stars[vertex * stride + count] = grid.weights[vertex, start + lane]
            work.places[count] = start + lane
            shares[count] = _SHARES[work.line[lane]]
            count += 1
            bits &= bits - 1
    return count
