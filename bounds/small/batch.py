"""cr(K7, w) in floating point, for sampling. See docs/proofs/catalogue.md."""

from functools import cache
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bounds.kernels import kernel, subkernel, wide
from bounds.kernels.arrays import aligned_zeros
from bounds.small.catalogue import classes, independent_pairs, pair_images
from bounds.small.distances import SCRATCH_ROWS, face_distances
from bounds.small.insertion import LABELLINGS, PAIRS, Insertions, insertions
from bounds.small.lanes import (
    LANE_BYTES,
    add,
    load,
    minimum,
    multiply,
    spread,
    store,
)

Floats = NDArray[np.float64]

_ORDER = 7
_BASE_ORDER = 6
# See `_Drawings`: three groups of five quadruples, each with three ways to cross and one not to.
_GROUPS = 3
_QUADS = 5
_WAYS = 3
_CODES = (_WAYS + 1) ** _QUADS
# The columns of `runs`, and of `origins`.
_FIRST_CODE, _START, _MINIMAL_END, _END = range(4)
_CLASS, _LABELLING = range(2)
# So many of the deletions of one vertex leave a given crossing.
_SURVIVALS = _ORDER - 4
_WIDTH = LANE_BYTES // 8
# A waiting drawing has 15 edge weights, 6 weights at the deleted vertex, and its own weight.
_STAR = 15
_OWN = 21
_FIELDS = 22
# Rows solved together, so that drawings of one class fill the lanes.
_BLOCK = 256


class _Drawings(NamedTuple):
    """The labelled drawings of K6, in runs that agree on the K5 without the last vertex.

    The 15 quadruples of vertices fall into three groups of five, the first being that K5. A
    quadruple has no crossing or one of three, so five base-4 digits code a group's crossings.
    """

    quad_edges: NDArray[np.uint16]  # [quadruple, crossing] -> its two edges
    runs: NDArray[np.uint32]  # each with its minimal sets first
    codes: NDArray[np.uint16]  # the three codes
    origins: NDArray[np.uint16]


class _Queues(NamedTuple):
    """For each class, the drawings that wait for their insertion, one in each lane."""

    fields: Floats  # [class, field, lane], flat
    rows: NDArray[np.intp]  # [class, lane]
    sizes: NDArray[np.intp]
    lengths: Floats
    distances: Floats


def solve_rows(weights: Floats) -> Floats:
    return _solve_rows(weights, _drawings(), insertions(_BASE_ORDER))


@cache
def _drawings() -> _Drawings:
    edges = list(combinations(range(_BASE_ORDER), 2))
    pairs = independent_pairs(_BASE_ORDER)
    by_quad = np.lexsort(np.sort([edges[e] + edges[f] for e, f in pairs]).T)
    code_of = np.empty(len(pairs), np.int64)
    code_of[by_quad] = np.outer(
        (_WAYS + 1) ** np.arange(_GROUPS * _QUADS), range(1, _WAYS + 1)
    ).ravel()
    table = insertions(_BASE_ORDER)
    minimal = classes(_BASE_ORDER, minimal=True)
    parts = []
    for index, system in enumerate(classes(_BASE_ORDER)):
        start, end = table.starts[index : index + 2]
        labellings = table.labellings[start[LABELLINGS] : end[LABELLINGS]]
        crossings = pair_images(_BASE_ORDER)[
            np.ix_(table.pairs[start[PAIRS] : end[PAIRS]], labellings)
        ]
        columns = code_of[crossings].sum(axis=0), index, labellings, system not in minimal
        parts.append(np.stack(np.broadcast_arrays(*columns), axis=1))
    rows = np.concatenate(parts)
    rows = rows[np.lexsort((rows[:, 3], rows[:, 0] % _CODES))]
    codes = rows[:, :1] // _CODES ** np.arange(_GROUPS) % _CODES
    firsts, starts, sizes = np.unique(codes[:, 0], return_index=True, return_counts=True)
    ends = starts + sizes
    runs = np.stack([firsts, starts, ends - np.add.reduceat(rows[:, 3], starts), ends], axis=1)
    return _Drawings(
        np.array(pairs, np.uint16)[by_quad].reshape(_GROUPS * _QUADS, _WAYS, 2),
        runs.astype(np.uint32),
        codes.astype(np.uint16),
        rows[:, 1:3].astype(np.uint16),
    )


@kernel()
def _solve_rows(weights: Floats, drawings: _Drawings, table: Insertions) -> Floats:
    best = np.full(len(weights), np.inf)
    kinds = len(table.starts) - 1
    queues = _Queues(
        aligned_zeros(kinds * _FIELDS * _WIDTH, best),
        np.zeros((kinds, _WIDTH), np.intp),
        np.zeros(kinds, np.intp),
        aligned_zeros(SCRATCH_ROWS * _WIDTH, best),
        aligned_zeros(SCRATCH_ROWS * _WIDTH, best),
    )
    prices = aligned_zeros(_GROUPS * _CODES, best)[: _GROUPS * _CODES].reshape(_GROUPS, _CODES)
    parts = np.empty((_BLOCK, _ORDER, _OWN))
    floors = np.empty((_BLOCK, _ORDER))
    limits = np.empty((_BLOCK, _ORDER))
    found = np.empty(len(drawings.codes), np.uint32)
    for start in range(0, len(weights), _BLOCK):
        block = best[start : start + _BLOCK]
        for row in range(len(block)):
            _split(weights[start + row], parts[row])
        # The first pass completes the lightest K6 of each deletion, the second all within limits.
        for first_pass in (True, False):
            for row in range(len(block)):
                for v in range(_ORDER):
                    _price_codes(parts[row, v], drawings.quad_edges, prices)
                    if first_pass:
                        floors[row, v], found[0] = _lightest(prices, drawings)
                    count = 1 if first_pass else _lighter(limits[row, v], prices, drawings, found)
                    _enqueue(
                        found[:count], row, parts[row, v], prices, drawings, table, queues, block
                    )
            for kind in range(kinds):
                _insert(kind, table, queues, block)
            for row in range(len(block)):
                # Each crossing survives three of the seven deletions, so a lighter drawing than
                # the best known is below its limit after one of them.
                limits[row] = floors[row] + (_SURVIVALS * block[row] - floors[row].sum()) / _ORDER
    return best


@kernel()
def _split(weights: Floats, parts: Floats) -> None:
    """Delete each vertex in turn. Light vertices go last, so that the K5 prunes the most."""
    matrix = np.zeros((_ORDER, _ORDER))
    degrees = np.zeros(_ORDER)
    order = np.arange(_ORDER)
    edge = 0
    for a in range(_ORDER):
        for b in range(a + 1, _ORDER):
            matrix[a, b] = matrix[b, a] = weights[edge]
            degrees[a] += weights[edge]
            degrees[b] += weights[edge]
            edge += 1
    for a in range(_ORDER):
        for b in range(a + 1, _ORDER):
            if degrees[order[a]] < degrees[order[b]]:
                order[a], order[b] = order[b], order[a]
    for v in range(_ORDER):
        edge = 0
        for a in range(_BASE_ORDER):
            around = matrix[order[a + (a >= v)]]
            parts[v, _STAR + a] = around[order[v]]
            for b in range(a + 1, _BASE_ORDER):
                parts[v, edge] = around[order[b + (b >= v)]]
                edge += 1


@subkernel
def _price_codes(base: Floats, quad_edges: NDArray[np.uint16], prices: Floats) -> None:
    for group in range(_GROUPS):
        prices[group, 0] = 0.0
        size = 1
        for quad in range(_QUADS * group, _QUADS * (group + 1)):
            for crossing in range(_WAYS):
                price = base[quad_edges[quad, crossing, 0]] * base[quad_edges[quad, crossing, 1]]
                source = group * _CODES
                target = source + (crossing + 1) * size
                # A store that overruns a short table is overwritten by the next one.
                for code in range(0, size, _WIDTH):
                    total = add(load(prices, source + code), spread(prices, price))
                    store(prices, target + code, total)
            size *= _WAYS + 1


@subkernel
def _lightest(prices: Floats, drawings: _Drawings) -> tuple[float, int]:
    least = np.inf
    lightest = 0
    for run in range(len(drawings.runs)):
        inner = prices[0, drawings.runs[run, _FIRST_CODE]]
        if inner < least:
            for d in range(drawings.runs[run, _START], drawings.runs[run, _MINIMAL_END]):
                weight = inner + prices[1, drawings.codes[d, 1]] + prices[2, drawings.codes[d, 2]]
                if weight < least:
                    least = weight
                    lightest = wide(d)
    return least, lightest


@subkernel
def _lighter(limit: float, prices: Floats, drawings: _Drawings, found: NDArray[np.uint32]) -> int:
    """List the drawings that weigh less than `limit`, and count them."""
    count = 0
    for run in range(len(drawings.runs)):
        inner = prices[0, drawings.runs[run, _FIRST_CODE]]
        if inner < limit:
            for d in range(drawings.runs[run, _START], drawings.runs[run, _END]):
                weight = inner + prices[1, drawings.codes[d, 1]] + prices[2, drawings.codes[d, 2]]
                if weight < limit:
                    found[count] = d
                    count += 1
    return count


@subkernel
def _enqueue(
    found: NDArray[np.uint32],
    row: int,
    part: Floats,
    prices: Floats,
    drawings: _Drawings,
    table: Insertions,
    queues: _Queues,
    best: Floats,
) -> None:
    for d in found:
        kind = int(drawings.origins[d, _CLASS])
        images = table.images[drawings.origins[d, _LABELLING]]
        lane = queues.sizes[kind]
        codes = drawings.codes[d]
        fields = queues.fields[kind * _FIELDS * _WIDTH + lane :]
        for edge in range(_STAR):
            fields[edge * _WIDTH] = part[images[edge]]
        for edge in range(_STAR, _OWN):
            fields[edge * _WIDTH] = part[_STAR + images[edge]]
        fields[_OWN * _WIDTH] = prices[0, codes[0]] + prices[1, codes[1]] + prices[2, codes[2]]
        queues.rows[kind, lane] = row
        queues.sizes[kind] += 1
        if lane + 1 == _WIDTH:
            _insert(kind, table, queues, best)


@subkernel
def _insert(kind: int, table: Insertions, queues: _Queues, best: Floats) -> None:
    """Put the deleted vertex back into the waiting drawings of a class, in its best face."""
    if not queues.sizes[kind]:
        return
    fields = queues.fields[kind * _FIELDS * _WIDTH :]
    distances = queues.distances
    least = spread(best, np.inf)
    slots = face_distances(table, kind, fields, queues.lengths, distances)
    for face in range(0, slots, _BASE_ORDER):
        weight = load(fields, _OWN * _WIDTH)
        for vertex in range(_BASE_ORDER):
            distance = load(distances, (face + vertex) * _WIDTH)
            weight = add(weight, multiply(load(fields, (_STAR + vertex) * _WIDTH), distance))
        least = minimum(least, weight)
    store(distances, 0, least)
    for lane in range(queues.sizes[kind]):
        row = queues.rows[kind, lane]
        best[row] = min(best[row], distances[lane])
    queues.sizes[kind] = 0
