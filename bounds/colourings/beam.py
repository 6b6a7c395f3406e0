"""Keeps light drawings of a colouring's first 5, 6, 7, ... vertices. It is not trusted.

The beam for k + 1 vertices holds the cheapest ways to add a vertex to a drawing in the beam for k.
It depends on the colouring alone, so neither threads nor the order of work can change a result.
"""

from typing import NamedTuple

import numpy as np

from bounds.colourings.checking import DARTS_AT_A_CROSSING, MAX_DARTS, Plans
from bounds.colourings.insertion import (
    ROW,
    SCRATCH_ROWS,
    DrawingSlots,
    FaceTable,
    add_faces,
    insert_vertex,
    new_slots,
    shortest_route,
)
from bounds.colourings.seeds import SEED_ORDER, seeds
from bounds.colourings.symmetry import Array, StarColourings, unpack
from bounds.kernels import subkernel, wide
from bounds.kernels.arrays import aligned_zeros
from bounds.small.lanes import (
    add,
    less_bits,
    load,
    lowest_bit,
    minimum,
    multiply,
    spread,
    store,
)

# A face's key is its cost, followed by this many bits of its number: the least key decides ties.
_FACE_BITS = 15
_FACES = 2**_FACE_BITS
# From one beam's faces to the next's, with room for the vector stores that overrun.
_STRIDE = _FACES + 3 * ROW
_LAST_KEY = 2**31 - 1

# `Beams.vectors` has three parts, with a vector for each way to colour the first half of a star,
# for each way to colour its second half, and for each chosen star.
_HALF_STARS = 3**4  # no fewer than the ways to colour a half
_SECOND_HALVES = ROW * _HALF_STARS
_LEAST_KEYS = 2 * ROW * _HALF_STARS
# The places of a star's two halves share one number, so that the inner loop loads it once.
_PLACE_BITS = 16
_PLACE_MASK = 2**_PLACE_BITS - 1
_UNPLANNED = -1


class Beams(NamedTuple):
    """Beam k holds drawings of the first k vertices, and all their faces.

    Its drawings have the slots from `first_slots[k]`, and its `counts[k]` faces have the numbers
    from k·_STRIDE. It was built for the colouring `codes[k]`. A new vertex in a face has the key
    `keys[face]`, plus `slopes[v, face]` for each unit of weight on its edge to v. `matrix` holds
    the colouring's weights, and the four arrays after it are scratch.
    """

    drawings: DrawingSlots
    face_table: FaceTable
    first_slots: Array
    counts: Array
    codes: Array
    keys: Array
    slopes: Array  # flat
    seed_ends: Array
    atoms: Array
    matrix: Array
    best: Array
    plan_of: Array
    vectors: Array
    work: Array


def new_beams(widths: tuple[int, ...], atoms: Array) -> Beams:
    """Beams of the given widths from 6 vertices on, for a search with small positive `atoms`."""
    turns, tails, ends, sizes = seeds()
    first_slots = np.cumsum([0] * (SEED_ORDER + 1) + [len(sizes), *widths])
    levels = len(first_slots) - 1
    drawings = new_slots(first_slots[-1])
    rows, columns = turns.shape
    drawings.turns[:rows, :columns] = turns
    drawings.tails[:rows, :columns] = tails
    drawings.sizes[:rows] = sizes
    like = np.zeros(0, np.int32)
    faces = levels * _STRIDE
    face_table = FaceTable(
        np.zeros(faces, np.int32), np.zeros(faces, np.int32), aligned_zeros(ROW * faces, like)
    )
    return Beams(
        drawings,
        face_table,
        first_slots,
        counts=np.zeros(levels, np.int64),
        codes=np.full(levels, -1, np.int64),
        keys=aligned_zeros(faces, like),
        slopes=aligned_zeros(levels * faces, like),
        seed_ends=ends,
        atoms=atoms,
        matrix=np.zeros((levels, levels), np.int64),
        best=np.zeros(_FACES, np.int64),
        plan_of=np.zeros(_FACES, np.int64),
        vectors=aligned_zeros(_LEAST_KEYS + ROW * len(atoms) ** (levels - 1), like),
        work=np.zeros((SCRATCH_ROWS, ROW + MAX_DARTS), np.uint16),
    )


@subkernel
def propose(
    beams: Beams,
    code: int,
    bits: int,
    stars: StarColourings,
    chosen: Array,
    count: int,
    plans: Plans,
) -> int:
    """Choose a plan for each of the first `count` chosen stars; return the number of plans."""
    n = stars.weights.shape[1]
    unpack(code, n, bits, beams.atoms, beams.matrix)
    for level in range(SEED_ORDER, n + 1):
        later_edges = (n * (n - 1) - level * (level - 1)) // 2
        prefix = code >> bits * later_edges
        if prefix != beams.codes[level]:
            beams.codes[level] = prefix
            beams.counts[level] = 0
            if level == SEED_ORDER:
                _weigh_seeds(beams)
            else:
                _extend(beams, level - 1)
        if not beams.counts[level]:
            return 0
    _least_keys(beams, stars, chosen, count, plans.choices)
    # In the order of their faces, the plans for one drawing come together and it is checked once.
    used = beams.best
    made = 0
    for i in range(count):
        face = plans.choices[i]
        if beams.plan_of[face] != _UNPLANNED:
            beams.plan_of[face] = _UNPLANNED
            _put(used, made, face)
            made += 1
    for plan in range(made):
        beams.plan_of[used[plan]] = plan
    for i in range(count):
        plans.choices[i] = beams.plan_of[plans.choices[i]]
    for plan in range(made):
        face = n * _STRIDE + used[plan]
        plans.slots[plan] = beams.face_table.slots[face]
        plans.starts[plan] = beams.face_table.darts[face]
        for v in range(n):
            route = plans.routes[plan, v]
            plans.steps[plan, v] = shortest_route(beams.drawings, beams.face_table, face, v, route)
    return made


@subkernel
def _weigh_seeds(beams: Beams) -> None:
    drawings = beams.drawings
    for slot in range(len(beams.seed_ends)):
        for dart in range(drawings.sizes[slot]):
            u = beams.seed_ends[slot, dart >> 1, 0]
            v = beams.seed_ends[slot, dart >> 1, 1]
            drawings.weights[slot, dart] = beams.matrix[u, v]
        cost = 0
        for dart in range(drawings.sizes[slot]):
            if drawings.tails[slot, dart] >= SEED_ORDER:
                turned = drawings.turns[slot, dart]
                cost += wide(drawings.weights[slot, dart]) * drawings.weights[slot, turned]
        _admit(beams, SEED_ORDER, slot, cost // DARTS_AT_A_CROSSING)


@subkernel
def _extend(beams: Beams, level: int) -> None:
    """Fill the next beam from the faces of this one with the least keys."""
    star = beams.matrix[level]
    slot = beams.first_slots[level + 1]
    best = beams.best
    width = beams.first_slots[level + 2] - slot
    kept = 0
    worst = _LAST_KEY
    faces = len(beams.counts) * _STRIDE
    for at in range(level * _STRIDE, level * _STRIDE + beams.counts[level], ROW):
        keys = load(beams.keys, at)
        for v in range(level):
            slopes = load(beams.slopes, v * faces + at)
            keys = add(keys, multiply(slopes, spread(beams.keys, star[v])))
        store(beams.vectors, 0, keys)
        lanes = less_bits(keys, spread(beams.keys, worst))
        while lanes:
            _put(best, kept, beams.vectors[lowest_bit(lanes)])
            lanes &= lanes - 1
            kept = min(kept + 1, width)
            if kept == width:
                worst = best[kept - 1]
    for i in range(kept):
        face = level * _STRIDE + best[i] % _FACES
        if insert_vertex(beams.drawings, beams.face_table, face, level, star, slot + i, beams.work):
            _admit(beams, level + 1, slot + i, best[i] >> _FACE_BITS)


@subkernel
def _admit(beams: Beams, level: int, slot: int, cost: int) -> None:
    """Add the faces of a drawing to its beam, if there is room."""
    start = level * _STRIDE
    faces = len(beams.counts) * _STRIDE
    first = start + beams.counts[level]
    if beams.counts[level] + beams.drawings.sizes[slot] > _FACES:
        return
    end = add_faces(beams.drawings, slot, beams.face_table, first)
    for face in range(first, end):
        beams.keys[face] = (cost << _FACE_BITS) | (face - start)
    # The lanes past the last face must never win.
    store(beams.keys, end, spread(beams.keys, _LAST_KEY))
    for v in range(level):
        slopes = beams.slopes[v * faces + first :]
        distances = beams.face_table.distances[ROW * first + v :]
        for face in range(end - first):
            slopes[face] = distances[ROW * face] << _FACE_BITS
        store(beams.slopes, v * faces + end, spread(beams.slopes, 0))
    beams.counts[level] = end - start


@subkernel
def _least_keys(
    beams: Beams, stars: StarColourings, chosen: Array, count: int, winners: Array
) -> None:
    """Find the best face of the last beam for each chosen star.

    A key is the sum of two parts, each of which depends on half of the star and is tabulated.
    """
    n = stars.weights.shape[1]
    vectors = beams.vectors
    half = n // 2
    faces = len(beams.counts) * _STRIDE
    # Until the winners are known, their array holds the places of each star's halves.
    places = winners
    for i in range(count):
        first, second = divmod(stars.numbers[chosen[i]], len(beams.atoms) ** (n - half))
        first_place = ROW * first
        second_place = _SECOND_HALVES + ROW * second
        places[i] = (first_place << _PLACE_BITS) | second_place
        store(vectors, _LEAST_KEYS + ROW * i, spread(vectors, _LAST_KEY))
    # Each lane follows its own faces.
    for at in range(n * _STRIDE, n * _STRIDE + beams.counts[n], ROW):
        store(vectors, 0, load(beams.keys, at))
        store(vectors, _SECOND_HALVES, spread(vectors, 0))
        _tabulate(vectors, 0, beams.slopes, at, faces, 0, half, beams.atoms)
        _tabulate(vectors, _SECOND_HALVES, beams.slopes, at, faces, half, n, beams.atoms)
        for i in range(count):
            first_part = load(vectors, places[i] >> _PLACE_BITS)
            second_part = load(vectors, places[i] & _PLACE_MASK)
            least = _LEAST_KEYS + ROW * i
            store(vectors, least, minimum(add(first_part, second_part), load(vectors, least)))
    for i in range(count):
        key = _LAST_KEY
        lanes = vectors[_LEAST_KEYS + ROW * i :]
        for lane in range(ROW):
            key = min(key, lanes[lane])
        winners[i] = key % _FACES


@subkernel
def _tabulate(
    table: Array, start: int, slopes: Array, at: int, faces: int, first: int, end: int, atoms: Array
) -> None:
    """Grow one vector into one for each colouring of the edges to the vertices first..end - 1."""
    size = ROW
    for v in range(end - 1, first - 1, -1):
        for colour in range(len(atoms) - 1, -1, -1):
            rise = multiply(load(slopes, v * faces + at), spread(table, atoms[colour]))
            for entry in range(start, start + size, ROW):
                store(table, colour * size + entry, add(load(table, entry), rise))
        size *= len(atoms)


@subkernel
def _put(ordered: Array, count: int, value: int) -> None:
    """Insert a value among the first `count` entries, which ascend."""
    while count and ordered[count - 1] > value:
        ordered[count] = ordered[count - 1]
        count -= 1
    ordered[count] = value
