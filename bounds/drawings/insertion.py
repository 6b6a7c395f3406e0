"""Add a vertex with its edges, or one edge, in the cheapest way that moves nothing else."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bounds.drawings.dual import Dual, end_of_part, find_faces, nearest_corner, spread
from bounds.drawings.mesh import (
    ABSENT,
    CROSSINGS,
    NONE,
    PREVIOUS,
    ROOM,
    USED,
    VERTEX,
    Floats,
    Ints,
    Mesh,
    cross,
    join,
)
from bounds.kernels import entry, inner, wide
from bounds.kernels.random import RandomState, uniform


class Stars(NamedTuple):
    """A weighted graph. The star of v, heaviest edge first, is at start[v]:start[v + 1]."""

    start: Ints
    neighbour: Ints
    edge: Ints
    weights: Floats  # by edge; positive


class Scratch(NamedTuple):
    dual: Dual
    total: Floats  # by face: the cost of putting the vertex there
    part: Ints  # beside `neighbour`: its component while its edge waits, otherwise NONE
    corner: Ints  # by vertex: the dart after which its edge will arrive, otherwise NONE
    slot: Ints  # by vertex: its place in `neighbour`
    order: Ints  # the neighbours, counterclockwise
    work: NDArray[np.int64]  # of length 1: darts looked at
    random: RandomState
    stop: NDArray[np.uint8]  # another thread may set this


@inner
def insert_star(mesh: Mesh, stars: Stars, scratch: Scratch, v: int, bound: float) -> float:
    """Draw v and its edges to the drawn vertices; return the weight of their crossings.

    Each component of the mesh gets its own best face, and they are glued together at v. The result
    is infinite, and the mesh spoilt, if it would pass `bound`, the mesh is full or `stop` is set.
    """
    dual = scratch.dual
    part = scratch.part
    find_faces(mesh, stars.weights, dual)
    scratch.work[0] += 2 * mesh.counts[USED]
    mesh.first[v] = NONE
    for slot in range(stars.start[v], stars.start[v + 1]):
        u = wide(stars.neighbour[slot])
        edge = wide(stars.edge[slot])
        part[slot] = NONE
        if mesh.first[u] == NONE:
            join(mesh, edge, u, wide(mesh.first[u]), v, wide(mesh.first[v]))
        elif mesh.first[u] != ABSENT:
            part[slot] = dual.part[dual.face[mesh.first[u]]]
    cost = 0.0
    for slot in range(stars.start[v], stars.start[v + 1]):
        if part[slot] == NONE or cost == np.inf:
            continue
        cost += _grow_tree(mesh, stars, scratch, v, part[slot], bound - cost)
        if cost == np.inf:
            break
        for index in range(_order_neighbours(mesh, stars, scratch, v, part[slot])):
            u = wide(scratch.order[index])
            edge = wide(stars.edge[scratch.slot[u]])
            corner = wide(scratch.corner[u])
            scratch.corner[u] = NONE
            if not _route(mesh, dual, edge, u, corner, v, wide(mesh.first[v])):
                cost = np.inf
    return cost


@inner
def _grow_tree(
    mesh: Mesh, stars: Stars, scratch: Scratch, v: int, part: int, bound: float
) -> float:
    """Find a cheapest face for v and its cost, and leave the cheapest paths from it in the dual."""
    dual = scratch.dual
    total = scratch.total
    end = end_of_part(dual, part)
    for f in range(part, end):
        total[f] = 0.0
    least = weight = 0.0
    for slot in range(stars.start[v], stars.start[v + 1]):
        if scratch.part[slot] != part:
            continue
        weight = stars.weights[stars.edge[slot]]
        source = mesh.first[stars.neighbour[slot]]
        radius = (bound - least) / weight
        scratch.work[0] += spread(mesh.darts, dual, source, np.bool_(True), end, radius)
        least = np.inf
        for f in range(part, end):
            total[f] += weight * dual.distance[f]
            least = min(least, total[f])
        if least > bound or scratch.stop[0]:
            return np.inf
    best = ties = 0
    for f in range(part, end):
        if total[f] == least:
            ties += 1
            if uniform(scratch.random) * ties < 1:
                best = f
    # `weight` is now the lightest, so no neighbour is further than least / weight.
    source = dual.border[dual.start[best]]
    radius = 1.001 * least / weight
    scratch.work[0] += spread(mesh.darts, dual, source, np.bool_(False), end, radius)
    return least


@inner
def _order_neighbours(mesh: Mesh, stars: Stars, scratch: Scratch, v: int, part: int) -> int:
    """List the neighbours as a walk around the tree meets them, so their edges do not cross."""
    darts = mesh.darts
    dual = scratch.dual
    corner = scratch.corner
    waiting = root = 0
    for slot in range(stars.start[v], stars.start[v + 1]):
        if scratch.part[slot] == part:
            u = stars.neighbour[slot]
            corner[u] = nearest_corner(darts, dual, mesh.first[u])
            scratch.slot[u] = slot
            root = dual.face[corner[u]]
            waiting += 1
    while dual.via[root] != NONE:
        root = dual.face[dual.via[root]]
    dart = dual.border[dual.start[root]]
    count = 0
    while count < waiting:
        u = darts[dart, VERTEX]
        if u != NONE and corner[u] == dart:
            scratch.order[count] = u
            scratch.part[scratch.slot[u]] = NONE
            count += 1
        in_tree = dual.via[dual.face[dart ^ 1]] == dart or dual.via[dual.face[dart]] == dart ^ 1
        dart = darts[dart if in_tree else dart ^ 1, PREVIOUS]
    return count


@inner
def _route(mesh: Mesh, dual: Dual, edge: int, u: int, after_u: int, v: int, after_v: int) -> bool:
    """Draw an edge from u back along the cheapest path to v. False if the mesh is full."""
    via = dual.via[dual.face[after_u]]
    dart = join(mesh, edge, u, after_u, v, after_v)
    while via != NONE:
        if mesh.counts[CROSSINGS] >= mesh.counts[ROOM]:
            return False
        cross(mesh, wide(via), dart)
        via = dual.via[dual.face[via]]
    return True


@entry
def insert_edge(mesh: Mesh, scratch: Scratch, ones: Floats, edge: int, u: int, v: int) -> bool:
    """Join two drawn vertices with the fewest crossings. False if the mesh is full."""
    dual = scratch.dual
    at_u = mesh.first[u]
    at_v = mesh.first[v]
    find_faces(mesh, ones, dual)
    scratch.work[0] += 2 * mesh.counts[USED]
    if at_u == NONE or at_v == NONE or dual.part[dual.face[at_u]] != dual.part[dual.face[at_v]]:
        join(mesh, edge, u, wide(at_u), v, wide(at_v))
        return True
    end = end_of_part(dual, dual.part[dual.face[at_v]])
    scratch.work[0] += spread(mesh.darts, dual, at_v, np.bool_(True), end, np.inf)
    after_u = nearest_corner(mesh.darts, dual, at_u)
    root = dual.face[after_u]
    while dual.via[root] != NONE:
        root = dual.face[dual.via[root]]
    while dual.face[at_v] != root:
        at_v = mesh.darts[at_v, PREVIOUS]
    return _route(mesh, dual, edge, u, after_u, v, wide(at_v))
