"""Adds a vertex to a drawing of K_n, in any face, along shortest routes. It is not trusted.

Drawings are held as in `checking.py`. A dart's face is the one on its right; in `drawings/` it is
the one on its left.
"""

from typing import NamedTuple

import numpy as np

from bounds.colourings.checking import CROSSING, MAX_DARTS, MAX_ROUTE
from bounds.colourings.symmetry import Array
from bounds.kernels import subkernel, wide
from bounds.small.lanes import add, less_bits, load, minimum, spread, store

# A face's distances to all the vertices fill one vector.
ROW = 16
_FAR = 2**20
# The rows of scratch for `insert_vertex`. For each old dart: its piece nearest to its head, and
# whether the tree crosses it. Then the darts crossed so far, and a dart of each route's last face.
SCRATCH_ROWS = 4
_PIECES, _IN_TREE, _PATH, _GOALS = range(SCRATCH_ROWS)
# A segment has two darts. Each crossing on a route adds the rest of the segment that it cuts, and
# the route's next segment.
_SEGMENT = 2
_NEW_AT_A_CROSSING = 2 * _SEGMENT


class DrawingSlots(NamedTuple):
    """Drawings, one in each slot, with the weight of each dart and the face to its right."""

    turns: Array
    tails: Array
    weights: Array
    faces: Array
    sizes: Array


class FaceTable(NamedTuple):
    """Faces of many drawings: the slot and one dart of each, and its distance to each vertex."""

    slots: Array
    darts: Array
    distances: Array


def new_slots(slots: int) -> DrawingSlots:
    turns, tails, weights = np.zeros((3, slots, MAX_DARTS), np.uint16)
    return DrawingSlots(
        turns, tails, weights, np.zeros(turns.shape, np.uint32), np.zeros(slots, np.int64)
    )


@subkernel
def add_faces(drawings: DrawingSlots, slot: int, face_table: FaceTable, first_face: int) -> int:
    """Number the faces of a drawing from `first_face`, with their distances; return the next."""
    turns = drawings.turns[slot]
    tails = drawings.tails[slot]
    faces = drawings.faces[slot]
    distances = face_table.distances
    size = drawings.sizes[slot]
    face = first_face
    for dart in range(size):
        faces[dart] = _FAR
    for first in range(size):
        if faces[first] != _FAR:
            continue
        face_table.slots[face] = slot
        face_table.darts[face] = first
        store(distances, ROW * face, spread(distances, _FAR))
        dart = first
        while faces[dart] == _FAR:
            faces[dart] = face
            # Crossings share the last lane, which no vertex uses.
            distances[ROW * face + (tails[dart] & (ROW - 1))] = 0
            dart = turns[dart ^ 1]
        distances[ROW * face + ROW - 1] = 0
        face += 1
    # Relax every segment, sweeping forward and backward in turn, until no distance falls.
    changed = 1
    backward = False
    while changed:
        changed = 0
        for step in range(0, size, 2):
            dart = size - 2 - step if backward else step
            left = ROW * wide(faces[dart + 1])
            right = ROW * wide(faces[dart])
            a = load(distances, left)
            b = load(distances, right)
            length = spread(distances, drawings.weights[slot, dart])
            by_a = add(a, length)
            by_b = add(b, length)
            changed |= less_bits(by_a, b) | less_bits(by_b, a)
            store(distances, left, minimum(a, by_b))
            store(distances, right, minimum(b, by_a))
        backward = not backward
    return face


@subkernel
def shortest_route(
    drawings: DrawingSlots, face_table: FaceTable, face: int, v: int, route: Array
) -> int:
    """Write the darts to cross on the way from a face to v, and return their number."""
    slot = face_table.slots[face]
    steps = 0
    turns = drawings.turns[slot]
    faces = drawings.faces[slot]
    weights = drawings.weights[slot]
    left = face_table.distances[ROW * face + v]
    while left and steps < MAX_ROUTE:
        dart = face_table.darts[face]
        while face_table.distances[ROW * faces[dart ^ 1] + v] + weights[dart] != left:
            dart = turns[dart ^ 1]
        route[steps] = dart
        face = faces[dart ^ 1]
        left -= weights[dart]
        steps += 1
    return steps


@subkernel
def insert_vertex(
    drawings: DrawingSlots,
    face_table: FaceTable,
    face: int,
    n: int,
    star: Array,
    slot: int,
    work: Array,
) -> bool:
    """Put into `slot` the drawing of `face`, with vertex n in that face. False if it is too large.

    The routes form a tree of faces. A walk around that tree meets them in their order about the
    new vertex, which is also their order along each segment that they cross.
    """
    source = face_table.slots[face]
    old_turns = drawings.turns[source]
    old_tails = drawings.tails[source]
    faces = drawings.faces[source]
    turns = drawings.turns[slot]
    tails = drawings.tails[slot]
    weights = drawings.weights[slot]
    pieces = work[_PIECES]
    in_tree = work[_IN_TREE]
    path = work[_PATH]
    goals = work[_GOALS]
    size = drawings.sizes[source]
    for dart in range(size):
        turns[dart] = old_turns[dart]
    for dart in range(size):
        tails[dart] = old_tails[dart]
    for dart in range(size):
        weights[dart] = drawings.weights[source, dart]
    for dart in range(size):
        pieces[dart] = dart
        in_tree[dart] = 0
    _grow_tree(drawings, face_table, face, n, in_tree, path, goals)

    dart = face_table.darts[face]
    depth = 0
    first = size
    last = size
    waiting = (1 << n) - 1
    for _ in range(drawings.sizes[source]):
        if in_tree[dart]:
            path[depth] = dart
            depth += 1
            dart ^= 1
        elif in_tree[dart ^ 1]:
            depth -= 1
            dart ^= 1
        v = old_tails[dart ^ 1]
        if v < n and waiting >> v & 1 and faces[goals[v]] == faces[dart]:
            if size + _NEW_AT_A_CROSSING * depth + _SEGMENT > MAX_DARTS:
                return False
            waiting ^= 1 << v
            turns[size] = last
            turns[first] = size
            tails[size] = n
            last = size
            for step in range(depth):
                _cross(turns, tails, weights, pieces[path[step]], size, star[v])
                pieces[path[step]] = size + _SEGMENT
                size += _NEW_AT_A_CROSSING
            back = pieces[dart] ^ 1
            turns[size + 1] = turns[back]
            turns[back] = size + 1
            tails[size + 1] = v
            weights[size] = weights[size + 1] = star[v]
            size += _SEGMENT
        if not waiting:
            break
        dart = old_turns[dart ^ 1]
    drawings.sizes[slot] = size
    return not waiting


@subkernel
def _grow_tree(
    drawings: DrawingSlots,
    face_table: FaceTable,
    root: int,
    n: int,
    in_tree: Array,
    route: Array,
    goals: Array,
) -> None:
    """Mark the darts by which shortest routes first enter each face; keep a dart of each goal."""
    slot = face_table.slots[root]
    faces = drawings.faces[slot]
    # Beyond the goals there is a mark for each face, at the face's own dart.
    entered = goals[ROW:]
    for dart in range(drawings.sizes[slot]):
        entered[dart] = 0
    for v in range(n):
        goals[v] = face_table.darts[root]
        for step in range(shortest_route(drawings, face_table, root, v, route)):
            goals[v] = face_table.darts[faces[route[step] ^ 1]]
            if not entered[goals[v]]:
                entered[goals[v]] = in_tree[route[step]] = 1


@subkernel
def _cross(turns: Array, tails: Array, weights: Array, dart: int, route: int, weight: int) -> None:
    """End the new segment whose dart is `route` at a crossing with `dart`, which ends there too.

    The next two segments are the rest of the one that is cut, and the route's continuation.
    """
    back = dart ^ 1
    arrival = route + 1
    rest = route + _SEGMENT
    rest_back = rest + 1
    onward = route + _NEW_AT_A_CROSSING
    # At the old head, the rest takes the place of the segment that is cut.
    before = back
    while turns[before] != back:
        before = turns[before]
    after = turns[back]
    turns[before] = rest_back
    turns[rest_back] = after
    tails[rest_back] = tails[back]
    # Counterclockwise about the crossing.
    turns[rest] = onward
    turns[onward] = back
    turns[back] = arrival
    turns[arrival] = rest
    tails[rest] = tails[onward] = tails[back] = tails[arrival] = CROSSING
    weights[rest] = weights[rest_back] = weights[dart]
    weights[route] = weights[arrival] = weight
