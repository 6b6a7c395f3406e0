"""Between the model's drawings and meshes."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from bounds.drawings.mesh import (
    CROSSINGS,
    EDGE,
    NEXT,
    NONE,
    PREVIOUS,
    ROOM,
    USED,
    VERTEX,
    Mesh,
)
from bounds.model.drawing import Drawing, planarization
from bounds.model.graphs import Graph


def load(mesh: Mesh, graph: Graph, drawing: Drawing, labels: Sequence[int]) -> None:
    """Fill `mesh` with a drawing of a spanning subgraph, whose edge e becomes `labels[e]`."""
    rings = planarization(graph, drawing)
    darts = np.fromiter(chain.from_iterable(rings), np.int32)
    following = np.fromiter(chain.from_iterable(ring[1:] + ring[:1] for ring in rings), np.int32)
    nodes = np.repeat(np.arange(len(rings)), [len(ring) for ring in rings])
    mesh.darts[darts, NEXT] = following
    mesh.darts[following, PREVIOUS] = darts
    mesh.darts[darts, VERTEX] = np.where(nodes < graph.n, nodes, NONE)
    lengths = np.array([2 * len(route) + 2 for route in drawing.routes], np.int64)
    mesh.darts[: len(darts), EDGE] = np.repeat(labels, lengths)
    mesh.first[:] = [ring[0] if ring else NONE for ring in rings[: graph.n]]
    mesh.counts[:ROOM] = len(darts), NONE, len(drawing.crossings)


def snapshot(mesh: Mesh) -> Mesh:
    """A copy with no spare room, only to be read."""
    return Mesh(mesh.darts[: mesh.counts[USED]].copy(), mesh.first.copy(), mesh.counts.copy())


def crossing_pairs(mesh: Mesh) -> list[tuple[int, int]]:
    """The `crossings` of the drawing."""
    leading = _leading_darts(mesh)
    e = mesh.darts[leading, EDGE]
    f = mesh.darts[mesh.darts[leading, NEXT], EDGE]
    return list(zip(e.tolist(), f.tolist(), strict=True))


def to_drawing(mesh: Mesh, m: int) -> Drawing:
    darts = mesh.darts[: mesh.counts[USED]]
    leading = _leading_darts(mesh)
    numbers = np.empty(len(darts), np.int32)
    numbers[leading] = numbers[darts[leading, NEXT]] = np.arange(mesh.counts[CROSSINGS])
    following, vertex, edge = (darts[:, column].tolist() for column in (NEXT, VERTEX, EDGE))
    number = numbers.tolist()

    def ring(first: int) -> list[int]:
        found = [] if first == NONE else [first]
        while found and following[found[-1]] != first:
            found.append(following[found[-1]])
        return found

    def route(dart: int) -> tuple[int, ...]:
        met = []
        while vertex[dart ^ 1] == NONE:
            dart = following[following[dart ^ 1]]
            met.append(number[dart])
        return tuple(met)

    rings = [ring(first) for first in mesh.first.tolist()]
    routes = {edge[dart]: route(dart) for dart in chain.from_iterable(rings) if dart % 2 == 0}
    rotations = tuple(tuple(edge[dart] for dart in darts) for darts in rings)
    return Drawing(rotations, tuple(crossing_pairs(mesh)), tuple(routes[e] for e in range(m)))


def _leading_darts(mesh: Mesh) -> np.ndarray:
    """At each crossing, the onward dart that the other onward dart follows."""
    onward = mesh.darts[: mesh.counts[USED] : 2]
    at_crossing = (onward[:, VERTEX] == NONE) & (onward[:, EDGE] != NONE)
    return 2 * np.flatnonzero(at_crossing & (onward[:, NEXT] % 2 == 0))
