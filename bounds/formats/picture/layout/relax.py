"""Improves a shape without ever moving a point across a link, so its embedding cannot change."""

from collections import deque
from itertools import pairwise

import networkx as nx
import numpy as np

from bounds.formats.picture.layout.energy import Energy, Value
from bounds.formats.picture.layout.plane import Floats, Piece, Shape
from bounds.formats.picture.layout.start import first_shape, straight_shape

# A point and a link that each move less than half the gap between them cannot meet.
_SAFE_SHARE = 0.45
_MEMORY = 8
_MOST_WORK = 4_000_000_000
_MOST_LINKS = 8_000
_STRAIGHT_STEPS = 400
_MOST_NODES_RELAXED = 500  # of a straight shape; a larger one stays on its grid


def best_shape(piece: Piece, total_nodes: int) -> Shape:
    """The best of a few outer faces. The work falls as the whole picture grows."""
    if not piece.segments:
        return Shape(np.zeros((1, 2)), [])
    steps = int(np.clip(600_000 // total_nodes, 250, 600))
    faces = _outer_faces(piece)[: int(np.clip(300 // total_nodes, 1, 6))]
    shapes = [_relax(piece, first_shape(piece, face), steps) for face in faces]
    shape = min(shapes, key=lambda shape: Energy(piece, shape)(shape.points).energy)
    length = np.linalg.norm(np.diff(shape.points[shape.links], axis=1), axis=2).sum()
    shape = _relax(piece, _subdivided(piece, shape, max(0.8, length / _MOST_LINKS)), steps)
    if length < _MOST_LINKS / 4:
        shape = _relax(piece, _subdivided(piece, shape, 0.4), steps, straighten=True)
    return shape


def best_straight_shape(piece: Piece, total_nodes: int) -> Shape:
    if not piece.segments:
        return Shape(np.zeros((1, 2)), [])
    shape = straight_shape(piece)
    return _relax(piece, shape, _STRAIGHT_STEPS) if total_nodes <= _MOST_NODES_RELAXED else shape


def _outer_faces(piece: Piece) -> list[list[int]]:
    """The largest faces first. Of each kind the most central, since the rest nests within it."""

    def kind(face: list[int]) -> tuple[int, int, int]:
        nodes = [piece.tails[dart] for dart in face]
        vertices = sum(node < piece.vertex_count for node in nodes)
        return vertices + len(nodes), vertices, sum(len(piece.rotations[node]) for node in nodes)

    remoteness = _remoteness(piece)
    faces = sorted(piece.faces, key=lambda face: -min(remoteness[piece.tails[d]] for d in face))
    kinds = {kind(face): face for face in faces}
    return [kinds[key] for key in sorted(kinds, reverse=True)]


def _remoteness(piece: Piece) -> dict[int, int]:
    """Each node's distance from the farther of two nodes that lie far apart."""
    skeleton = nx.Graph(zip(piece.tails[::2], piece.tails[1::2], strict=True))
    sweeps = [nx.single_source_shortest_path_length(skeleton, 0)]
    for _ in range(2):
        farthest = max(sweeps[-1], key=sweeps[-1].__getitem__)
        sweeps.append(nx.single_source_shortest_path_length(skeleton, farthest))
    return {node: max(sweeps[1][node], sweeps[2][node]) for node in skeleton}


def _subdivided(piece: Piece, shape: Shape, link_length: float) -> Shape:
    """The same curves in shorter links. The bends of each segment are numbered in a run."""
    points, paths = list(shape.points[: len(piece.nodes)]), []
    for path in shape.paths:
        start = len(points)
        for a, b in pairwise(shape.points[path]):
            parts = max(1, round(float(np.hypot(*(b - a))) / link_length))
            points += [a + (b - a) * (part + 1) / parts for part in range(parts)]
        points.pop()
        paths.append([path[0], *range(start, len(points)), path[-1]])
    return Shape(np.array(points), paths)


def _relax(piece: Piece, shape: Shape, steps: int, *, straighten: bool = False) -> Shape:
    """Limited-memory BFGS, with each point's move cut down to what is safe for it."""
    energy = Energy(piece, shape, straighten=straighten)
    points, value = shape.points, energy(shape.points)
    history: deque[tuple[Floats, Floats]] = deque(maxlen=_MEMORY)
    for _ in range(steps):
        move = -_newton_step(value, history)
        excess = np.hypot(*move.T) / (_SAFE_SHARE * value.gaps)
        move /= np.maximum(excess, 1)[:, None]
        for _ in range(3 if history else 12):
            if (trial := energy(points + move)).energy < value.energy:
                break
            move /= 3
        else:
            if not history:
                break
            history.clear()
            continue
        if np.vdot(move, change := trial.slope - value.slope) > 0:
            history.append((move, change))
        points, value = points + move, trial
        if np.abs(value.slope).max() < 2e-3 or energy.work > _MOST_WORK:
            break
    return Shape(points, shape.paths)


def _newton_step(value: Value, history: deque[tuple[Floats, Floats]]) -> Floats:
    step, shares = value.slope.copy(), []
    for move, change in reversed(history):
        shares.append(np.vdot(move, step) / np.vdot(move, change))
        step -= shares[-1] * change
    step /= value.stiffness[:, None]
    for move, change in history:
        step += (shares.pop() - np.vdot(change, step) / np.vdot(move, change)) * move
    return step
