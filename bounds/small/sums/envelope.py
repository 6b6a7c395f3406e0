"""The crossing numbers of one weighted base with many stars at once, in exact small integers.

A drawing of the base and a face of it give a line: its weight plus the star times the distances
from that face. The crossing number is the lower envelope of these lines. See "Finite laws" in
docs/proofs/catalogue.md.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bounds.kernels import kernel, subkernel
from bounds.kernels.arrays import aligned_zeros
from bounds.small.distances import SCRATCH_ROWS, face_distances
from bounds.small.insertion import PAIRS, Insertions
from bounds.small.lanes import (
    add,
    is_less,
    lane_count,
    less_bits,
    load,
    lowest_bit,
    maximum,
    minimum,
    multiply,
    spread,
    store,
    store_interleaved,
    subtract,
)

Numbers = NDArray[Any]

# A line can lower the envelope only if its constant is below the worth of its distances. That is
# looked up with each distance rounded down to one of this many levels.
_LEVEL_BITS = 2
LEVELS = 2**_LEVEL_BITS
# The envelope starts from the lightest labelling in each of this many classes.
_SEEDS = 3


class Setting(NamedTuple):
    """What all bases share. Numbers have the one integer type that the kernels compute in."""

    table: Insertions
    pairs: NDArray[np.uint16]  # the independent pairs of edges
    distinct: NDArray[np.int64]  # [class, block of lanes]: a bit for each of its labellings
    choices: Numbers  # [vertex, i]: the weights that the star may have there
    choice_counts: NDArray[np.intp]
    levels: Numbers
    ceiling: int  # above every crossing number


class Work(NamedTuple):
    """The stars in hand, their envelope so far, and scratch."""

    stars: Numbers  # [vertex, j], flat
    places: NDArray[np.int32]  # where star j is in the grid of all stars
    envelope: Numbers
    worth: Numbers
    spare: Numbers
    prices: Numbers  # [pair, labelling], flat
    costs: Numbers  # [labelling], for one class
    queue: NDArray[np.intp]
    fields: Numbers
    lengths: Numbers
    distances: Numbers
    line: Numbers


@kernel()
def new_work(setting: Setting, stride: int) -> Work:
    like = setting.levels
    width = lane_count(like)
    vertices = len(setting.choices)
    labellings = setting.distinct.shape[1] * width
    grid = np.maximum(setting.choice_counts, LEVELS).prod()
    return Work(
        aligned_zeros(vertices * stride, like),
        np.zeros(stride, np.int32),
        aligned_zeros(stride, like)[:stride],
        aligned_zeros(grid, like),
        aligned_zeros(grid, like),
        aligned_zeros(len(setting.pairs) * labellings, like),
        aligned_zeros(labellings, like),
        np.zeros(labellings, np.intp),
        aligned_zeros(SCRATCH_ROWS * width, like),
        aligned_zeros(SCRATCH_ROWS * width, like),
        aligned_zeros(SCRATCH_ROWS * width, like),
        aligned_zeros(2 * width, like),
    )


@subkernel
def lower_envelope(base: Numbers, count: int, setting: Setting, work: Work) -> None:
    """Leave in `work.envelope` the crossing numbers of `base` with the first `count` stars."""
    width = lane_count(base)
    for j in range(0, count, width):
        store(work.envelope, j, spread(base, setting.ceiling))
    store(work.envelope, count, spread(base, 0))
    _price_pairs(base, setting, work)
    for kind in range(_SEEDS):
        for labelling in work.queue[: _price_class(kind, setting.ceiling, setting, work)]:
            if work.costs[labelling] < work.costs[work.queue[0]]:
                work.queue[0] = labelling
        _try_drawings(kind, 0, 1, False, base, count, setting, work)
    _tabulate_worth(count, setting, work)
    for kind in range(len(setting.distinct)):
        waiting = _price_class(kind, work.worth[0], setting, work)
        for start in range(0, waiting, width):
            size = min(width, waiting - start)
            if _try_drawings(kind, start, size, True, base, count, setting, work):
                _tabulate_worth(count, setting, work)


@subkernel
def _price_pairs(base: Numbers, setting: Setting, work: Work) -> None:
    width = lane_count(base)
    images = setting.table.images
    blocks = setting.distinct.shape[1]
    for block in range(blocks):
        for lane in range(min(width, len(images) - block * width)):
            image = images[block * width + lane]
            for edge in range(len(base)):
                work.fields[edge * width + lane] = base[image[edge]]
        for pair in range(len(setting.pairs)):
            e = setting.pairs[pair, 0]
            f = setting.pairs[pair, 1]
            price = multiply(load(work.fields, e * width), load(work.fields, f * width))
            store(work.prices, (pair * blocks + block) * width, price)


@subkernel
def _price_class(kind: int, limit: int, setting: Setting, work: Work) -> int:
    """Queue the labellings of a class that weigh less than `limit`, and count them."""
    table = setting.table
    prices = work.prices
    blocks = setting.distinct.shape[1]
    width = lane_count(prices)
    waiting = 0
    pairs = table.pairs[table.starts[kind, PAIRS] : table.starts[kind + 1, PAIRS]]
    for block in range(blocks):
        cost = spread(prices, 0)
        for pair in pairs:
            cost = add(cost, load(prices, (pair * blocks + block) * width))
        store(work.costs, block * width, cost)
        bits = less_bits(cost, spread(prices, limit)) & setting.distinct[kind, block]
        while bits:
            work.queue[waiting] = block * width + lowest_bit(bits)
            waiting += 1
            bits &= bits - 1
    return waiting


@subkernel
def _try_drawings(
    kind: int,
    start: int,
    size: int,
    sift: bool,
    base: Numbers,
    count: int,
    setting: Setting,
    work: Work,
) -> int:
    """Apply the lines of some queued drawings. Return how many lowered the envelope."""
    width = lane_count(base)
    vertices = len(setting.choices)
    edges = len(base)
    fields = work.fields
    distances = work.distances
    images = setting.table.images
    # Rows of lanes: the edges' weights, the vertices' place values in a key, the cost, the key.
    places = fields[edges * width :]
    costs = fields[(edges + vertices) * width :]
    keys = costs[width:]
    for lane in range(size):
        labelling = work.queue[start + lane]
        image = images[labelling]
        for edge in range(edges):
            fields[edge * width + lane] = base[image[edge]]
        for vertex in range(vertices):
            later_digits = vertices - 1 - image[edges + vertex]
            places[vertex * width + lane] = 1 << (_LEVEL_BITS * later_digits)
        costs[lane] = work.costs[labelling]
    slots = face_distances(setting.table, kind, fields, work.lengths, distances)
    lowered = 0
    for face in range(0, slots, vertices):
        _write_keys(distances[face * width :], places, vertices, setting.levels, keys)
        bits = 0
        for lane in range(size):
            bits |= int(costs[lane] < work.worth[np.uint16(keys[lane])]) << lane
        bits = bits if sift else 1
        while bits:
            lane = lowest_bit(bits)
            image = images[work.queue[start + lane]]
            for vertex in range(vertices):
                work.line[image[edges + vertex]] = distances[(face + vertex) * width + lane]
            lowered += _apply_line(costs[lane], vertices, count, work)
            bits &= bits - 1
    return lowered


@subkernel
def _write_keys(
    distances: Numbers, places: Numbers, vertices: int, levels: Numbers, keys: Numbers
) -> None:
    """In each lane, where the table of worth holds these distances, rounded down to levels."""
    key = spread(keys, 0)
    for at in range(0, vertices * lane_count(keys), lane_count(keys)):
        digit = spread(keys, 0)
        for level in range(1, LEVELS):
            digit = add(digit, is_less(spread(keys, levels[level] - 1), load(distances, at)))
        key = add(key, multiply(digit, load(places, at)))
    store(keys, 0, key)


@subkernel
def _apply_line(cost: int, vertices: int, count: int, work: Work) -> bool:
    envelope = work.envelope
    stride = len(work.envelope)
    lower = 0
    for j in range(0, count, lane_count(envelope)):
        value = spread(envelope, cost)
        for vertex in range(vertices):
            star = load(work.stars, vertex * stride + j)
            value = add(value, multiply(star, spread(envelope, work.line[vertex])))
        lower |= less_bits(value, load(envelope, j))
        store(envelope, j, minimum(value, load(envelope, j)))
    return lower != 0


@subkernel
def _tabulate_worth(count: int, setting: Setting, work: Work) -> None:
    """For each d made of levels, the most of 0 and envelope(s) - d·s, found an axis at a time."""
    like = setting.levels
    vertices = len(setting.choices)
    width = lane_count(like)
    size = 1
    for choices in setting.choice_counts:
        size *= choices
    source, target = (work.spare, work.worth) if vertices % 2 else (work.worth, work.spare)
    for at in range(0, size, width):
        store(source, at, spread(like, 0))
    for j in range(count):
        source[work.places[j]] = work.envelope[j]
    for vertex in range(vertices):
        rest = size // setting.choice_counts[vertex]
        for at in range(0, rest, width):
            # The worth at each of the four levels, of which the first is 0.
            a = b = c = d = spread(like, 0)
            for choice in range(setting.choice_counts[vertex]):
                value = load(source, choice * rest + at)
                weight = setting.choices[vertex, choice]
                a = maximum(a, value)
                b = maximum(b, subtract(value, spread(like, weight * like[1])))
                c = maximum(c, subtract(value, spread(like, weight * like[2])))
                d = maximum(d, subtract(value, spread(like, weight * like[3])))
            store_interleaved(target, LEVELS * at, (a, b, c, d))
        source, target = target, source
        size = LEVELS * rest
