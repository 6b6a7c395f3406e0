"""A first shape with the right embedding, in which each segment bends once.

Tutte's method puts each point of a triangulation at a weighted mean of its neighbours, which is
planar for any positive weights. Reweighting evens out the areas that it would otherwise crush.
"""

import itertools

import networkx as nx
import numpy as np

from bounds.formats.picture.layout.plane import Floats, Integers, Piece, Shape

_REWEIGHTINGS = 12
_LEAST_AREA = 1e-11


def first_shape(piece: Piece, outer: list[int]) -> Shape:
    """A shape with the face `outer` outside, unless that nests too deeply for floating point."""
    n, tails = len(piece.nodes), piece.tails
    paths = [[tails[2 * s], n + s, tails[2 * s + 1]] for s in range(len(piece.segments))]
    points = _barycentric(*_triangulation(piece, outer))
    points = _on_grid(piece, paths) if points is None else points[: n + len(paths)]
    return _scaled(points, paths, n)


def straight_shape(piece: Piece) -> Shape:
    """A shape in which a segment bends only if an earlier one joins the same two nodes."""
    bends = itertools.count(len(piece.nodes))
    joined = set()
    paths = []
    for ends in zip(piece.tails[::2], piece.tails[1::2], strict=True):
        paths.append([ends[0], next(bends), ends[1]] if frozenset(ends) in joined else list(ends))
        joined.add(frozenset(ends))
    return _scaled(_on_grid(piece, paths), paths, len(piece.nodes))


def _scaled(points: Floats, paths: list[list[int]], nodes: int) -> Shape:
    return Shape(points * np.sqrt(nodes) / np.ptp(points, axis=0).max() * 1.5, paths)


def _triangulation(piece: Piece, outer: list[int]) -> tuple[Integers, list[int]]:
    """Counterclockwise triangles, and the clockwise ring of points around them all.

    Each face is lined with a ring before it gets a centre, since its walk may repeat a node.
    """
    n = len(piece.nodes)
    count = n + len(piece.segments)
    triangles, rim = [], []
    for face in piece.faces:
        walk = [point for dart in face for point in (piece.tails[dart], n + dart // 2)]
        ring = list(range(count, count + len(walk)))
        count += len(ring)
        for at in range(len(walk)):
            triangles += [
                (walk[at - 1], walk[at], ring[at - 1]),
                (ring[at - 1], walk[at], ring[at]),
            ]
        if face is outer:
            rim = ring
        else:
            triangles += [(ring[at - 1], ring[at], count) for at in range(len(ring))]
            count += 1
    return np.array(triangles, dtype=np.int64), rim


def _barycentric(triangles: Integers, rim: list[int]) -> Floats | None:
    points = np.zeros((triangles.max() + 1, 2))
    angles = np.linspace(0, -2 * np.pi, len(rim), endpoint=False)
    points[rim] = np.column_stack([np.cos(angles), np.sin(angles)])
    stiffness, best, best_area = np.ones(len(triangles)), None, _LEAST_AREA
    for _ in range(_REWEIGHTINGS):
        points = _equilibrium(points, triangles, stiffness, rim)
        a, b, c = points[triangles.T]
        areas = (b - a)[:, 0] * (c - a)[:, 1] - (b - a)[:, 1] * (c - a)[:, 0]
        if areas.min() > best_area:
            best, best_area = points, areas.min()
        stiffness *= np.clip(areas / areas.mean(), 0.05, 20) ** 0.5
    return best


def _equilibrium(start: Floats, triangles: Integers, stiffness: Floats, rim: list[int]) -> Floats:
    """Where the triangles' sides, as springs, are at rest; by conjugate gradients."""
    ends, others = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
    ends, others = np.concatenate([ends, others]), np.concatenate([others, ends])
    springs = np.tile(np.repeat(stiffness, 3), 2)
    total = np.bincount(ends, springs)

    def pull(x: Floats) -> Floats:
        force: Floats = total * x - np.bincount(ends, springs * x[others])
        force[rim] = 0
        return force

    columns = start.T.copy()
    for x in columns:
        residual = -pull(x)
        direction = residual / total
        size = residual @ direction
        for _ in range(400):
            if size < 1e-20:
                break
            pulled = pull(direction)
            step = size / (direction @ pulled)
            x += step * direction
            residual -= step * pulled
            size, before = residual @ (residual / total), size
            direction = residual / total + size / before * direction
    return columns.T.copy()


def _on_grid(piece: Piece, paths: list[list[int]]) -> Floats:
    """Exact and always possible, but a poorer start. A path has at most one bend."""
    heads = [point for path in paths for point in (path[1], path[-2])]  # by dart
    clockwise = {v: [heads[dart] for dart in ds[::-1]] for v, ds in enumerate(piece.rotations)}
    clockwise |= {path[1]: path[::2] for path in paths if len(path) > 2}
    embedding: nx.PlanarEmbedding[int] = nx.PlanarEmbedding()
    embedding.set_data(clockwise)
    places = nx.combinatorial_embedding_to_pos(embedding)
    return np.array([places[point] for point in range(len(clockwise))], dtype=np.float64)
