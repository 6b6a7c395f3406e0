"""The faces of a mesh, and cheapest paths from face to face."""

from typing import NamedTuple

import numpy as np

from bounds.drawings.mesh import (
    EDGE,
    NEXT,
    NONE,
    PREVIOUS,
    USED,
    Floats,
    Ints,
    Mesh,
)
from bounds.kernels import inner, wide


class Dual(NamedTuple):
    """Scratch space. The darts with face f on their left are `border[start[f]:start[f + 1]]`."""

    face: Ints  # by dart
    border: Ints
    across: Ints  # beside `border`: the face on the other side
    toll: Floats  # beside `border`: the weight of the edge
    start: Ints  # by face, as are the rest
    part: Ints  # the first face of the same component; a component's faces are consecutive
    distance: Floats
    via: Ints  # the dart that the cheapest path crosses last
    behind: Ints  # the next face in the queue


_IDLE = -2  # in `behind`: not in the queue


def empty_dual(segments: int) -> Dual:
    return Dual(
        face=np.empty(2 * segments, np.int32),
        border=np.empty(2 * segments, np.int32),
        across=np.empty(2 * segments, np.int32),
        toll=np.empty(2 * segments),
        start=np.empty(segments + 1, np.int32),
        part=np.empty(segments + 1, np.int32),
        distance=np.empty(segments),
        via=np.empty(segments, np.int32),
        behind=np.empty(segments, np.int32),
    )


@inner
def find_faces(mesh: Mesh, weights: Floats, dual: Dual) -> None:
    """Number the faces breadth first, which keeps neighbours close in memory."""
    darts = mesh.darts
    face = dual.face
    border = dual.border
    for dart in range(mesh.counts[USED]):
        face[dart] = NONE
    faces = listed = done = 0
    for seed in range(mesh.counts[USED]):
        if face[seed] != NONE or darts[seed, EDGE] == NONE:
            continue
        part = faces
        dart = seed
        while True:
            if face[dart] == NONE:
                dual.start[faces] = listed
                dual.part[faces] = part
                while face[dart] == NONE:
                    face[dart] = faces
                    border[listed] = dart
                    dart = darts[dart ^ 1, PREVIOUS]
                    listed += 1
                faces += 1
            if done == listed:
                break
            dart = border[done] ^ 1
            dual.across[done] = faces if face[dart] == NONE else face[dart]
            dual.toll[done] = weights[darts[dart, EDGE]]
            done += 1
    dual.start[faces] = listed
    dual.part[faces] = NONE


@inner
def end_of_part(dual: Dual, part: int) -> int:
    end = part + 1
    while dual.part[end] == part:
        end += 1
    return end


@inner
def spread(darts: Ints, dual: Dual, source: int, around: np.bool_, end: int, radius: float) -> int:
    """Distances up to `radius` from the face left of `source`, or all faces `around` its start.

    Faces wait in a plain queue and may enter it again, which beats a heap on duals this shallow.
    Returns the number of darts looked at.
    """
    distance = dual.distance
    behind = dual.behind
    start = dual.start
    last = current = np.uint32(dual.face[source])
    for f in range(dual.part[current], end):
        distance[f] = np.inf
        behind[f] = _IDLE
        dual.via[f] = NONE
    distance[current] = 0.0
    behind[current] = NONE
    dart = darts[source, NEXT]
    while around and dart != source:
        near = np.uint32(dual.face[dart])
        if behind[near] == _IDLE:
            distance[near] = 0.0
            behind[near] = NONE
            behind[last] = near
            last = near
        dart = darts[dart, NEXT]
    work = 0
    while True:
        # Unsigned indices spare numba's test for negative ones.
        here = distance[current]
        for place in range(np.uint32(start[current]), np.uint32(start[current + 1])):
            near = np.uint32(dual.across[place])
            further = here + dual.toll[place]
            if further < distance[near] and further <= radius:
                distance[near] = further
                dual.via[near] = dual.border[place]
                if behind[near] == _IDLE:
                    behind[near] = NONE
                    behind[last] = near
                    last = near
        work += start[current + 1] - start[current]
        following = behind[current]
        behind[current] = _IDLE
        if following == NONE:
            return wide(work)
        current = np.uint32(following)


@inner
def nearest_corner(darts: Ints, dual: Dual, dart: int) -> int:
    """Among the darts in the ring of `dart`, one whose left face has the least distance."""
    best = dart
    other = darts[dart, NEXT]
    while other != dart:
        if dual.distance[dual.face[other]] < dual.distance[dual.face[best]]:
            best = other
        other = darts[other, NEXT]
    return wide(best)
