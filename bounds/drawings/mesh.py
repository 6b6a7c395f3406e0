"""A drawing that compiled code can edit: rings of darts around vertices and crossings.

Segment s has the darts 2s and 2s + 1, and the even one points to the edge's higher vertex, as in
`bounds.model.drawing.planarization`. A crossing is a ring of four darts and has no other record.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bounds.kernels import entry, inner, require_compiler, wide

require_compiler()

Ints = NDArray[np.int32]
Floats = NDArray[np.float64]

NEXT, PREVIOUS, VERTEX, EDGE = range(4)  # columns of `darts`; NEXT is counterclockwise
USED, FREE, CROSSINGS, ROOM = range(4)  # places in `counts`
NONE = -1  # as a VERTEX: a crossing; as an EDGE: a free dart; in `first`: a vertex with no edge yet
ABSENT = -2  # in `first`: a vertex that is not drawn


class Mesh(NamedTuple):
    darts: Ints  # a row for each dart: its neighbours in its ring, where it starts, and its edge
    first: Ints  # a dart at each vertex
    counts: Ints  # darts ever used, the head of the list of free segments, crossings, their limit


def empty_mesh(n: int, m: int, room: int) -> Mesh:
    """Space for n vertices, m edges and `room` crossings."""
    darts = np.empty((2 * m + 4 * room, 4), np.int32)
    return Mesh(darts, np.full(n, ABSENT, np.int32), np.array([0, NONE, 0, room], np.int32))


@entry
def copy_mesh(source: Mesh, target: Mesh) -> None:
    for dart in range(source.counts[USED]):
        for column in range(4):
            target.darts[dart, column] = source.darts[dart, column]
    for v in range(len(source.first)):
        target.first[v] = source.first[v]
    for place in range(ROOM):
        target.counts[place] = source.counts[place]


@entry
def weigh(mesh: Mesh, weights: Floats) -> float:
    darts = mesh.darts
    total = 0.0
    for dart in range(0, mesh.counts[USED], 2):
        # Of a crossing's two even darts, exactly one is followed by the other.
        if darts[dart, VERTEX] == NONE and darts[dart, EDGE] != NONE and darts[dart, NEXT] & 1 == 0:
            total += weights[darts[dart, EDGE]] * weights[darts[darts[dart, NEXT], EDGE]]
    return total


@inner
def join(mesh: Mesh, edge: int, u: int, after_u: int, v: int, after_v: int) -> int:
    """Add an edge with its ends after the given darts (or NONE); return its dart from u."""
    dart = _new_segment(mesh, edge) + (u > v)
    for end, vertex, after in ((dart, u, after_u), (dart ^ 1, v, after_v)):
        mesh.darts[end, VERTEX] = vertex
        mesh.first[vertex] = end
        _link(mesh.darts, end, end if after == NONE else mesh.darts[after, NEXT])
        _link(mesh.darts, end if after == NONE else after, end)
    return dart


@inner
def cross(mesh: Mesh, dart: int, other: int) -> None:
    """Let `other` cross `dart` from right to left. Both then start at the crossing."""
    darts = mesh.darts
    back = _cut(mesh, dart)
    other_back = _cut(mesh, other)
    for a, b in ((dart, other), (other, back), (back, other_back), (other_back, dart)):
        _link(darts, a, b)
        darts[a, VERTEX] = NONE
    mesh.counts[CROSSINGS] += 1


@inner
def remove_star(mesh: Mesh, weights: Floats, v: int) -> float:
    """Erase v and its edges; return the weight of the crossings that go with them."""
    darts = mesh.darts
    saved = 0.0
    while mesh.first[v] >= 0:
        dart = wide(mesh.first[v])
        weight = weights[darts[dart, EDGE]]
        _detach(mesh, dart)
        while darts[dart ^ 1, VERTEX] == NONE:
            right = wide(darts[dart ^ 1, NEXT])
            left = wide(darts[dart ^ 1, PREVIOUS])
            onward = wide(darts[right, NEXT])
            saved += weight * weights[darts[left, EDGE]]
            _replace(mesh, left ^ 1, right)
            _release(mesh, left)
            _release(mesh, dart)
            mesh.counts[CROSSINGS] -= 1
            dart = onward
        _detach(mesh, dart ^ 1)
        _release(mesh, dart)
    mesh.first[v] = ABSENT
    return saved


@inner
def _link(darts: Ints, dart: int, following: int) -> None:
    darts[dart, NEXT] = following
    darts[following, PREVIOUS] = dart


@inner
def _new_segment(mesh: Mesh, edge: int) -> int:
    darts = mesh.darts
    counts = mesh.counts
    dart = wide(counts[FREE])
    if dart == NONE:
        dart = wide(counts[USED])
        counts[USED] += 2
    else:
        counts[FREE] = darts[dart, NEXT]
    darts[dart, EDGE] = darts[dart + 1, EDGE] = edge
    return dart


@inner
def _release(mesh: Mesh, dart: int) -> None:
    darts = mesh.darts
    even = dart & ~1
    darts[even, EDGE] = darts[even + 1, EDGE] = NONE
    darts[even, NEXT] = mesh.counts[FREE]
    mesh.counts[FREE] = even


@inner
def _cut(mesh: Mesh, dart: int) -> int:
    """Put a new segment in place of the start of `dart`; return the dart at its loose end."""
    start = _new_segment(mesh, wide(mesh.darts[dart, EDGE])) + (dart & 1)
    _replace(mesh, dart, start)
    return start ^ 1


@inner
def _replace(mesh: Mesh, old: int, new: int) -> None:
    darts = mesh.darts
    before = darts[old, PREVIOUS]
    after = darts[old, NEXT]
    vertex = darts[old, VERTEX]
    _link(darts, new if before == old else before, new)
    _link(darts, new, new if after == old else after)
    darts[new, VERTEX] = vertex
    if vertex != NONE and mesh.first[vertex] == old:
        mesh.first[vertex] = new


@inner
def _detach(mesh: Mesh, dart: int) -> None:
    darts = mesh.darts
    before = darts[dart, PREVIOUS]
    after = darts[dart, NEXT]
    darts[before, NEXT] = after
    darts[after, PREVIOUS] = before
    mesh.first[darts[dart, VERTEX]] = NONE if after == dart else after
