"""Lays out a whole drawing: each piece is relaxed, smoothed, turned upright and set in a row."""

from dataclasses import dataclass
from itertools import islice

import numpy as np

from bounds.formats.picture.layout.plane import Floats, Shape, pieces
from bounds.formats.picture.layout.relax import best_shape, best_straight_shape
from bounds.model.drawing import Drawing
from bounds.model.graphs import Graph

_GUTTER = 1.2
_ARC_POINTS = 5


@dataclass(frozen=True)
class Layout:
    """Points with y upward, and for each edge a polyline with a corner at each crossing."""

    vertices: Floats
    crossings: Floats
    curves: list[Floats]


def lay_out(graph: Graph, drawing: Drawing) -> Layout:
    nodes = np.zeros((graph.n + len(drawing.crossings), 2))
    parts = sorted(pieces(graph, drawing), key=lambda piece: -len(piece.nodes))
    shapes = [best_shape(piece, len(nodes)) for piece in parts]
    turned = [_upright(s.points, p.vertex_count) for p, s in zip(parts, shapes, strict=True)]
    segments: dict[int, Floats] = {}
    for piece, shape, points in zip(parts, shapes, _in_rows(turned), strict=True):
        nodes[piece.nodes] = points[: len(piece.nodes)]
        segments.update(zip(piece.segments, _smoothed(Shape(points, shape.paths)), strict=True))
    in_order = (segments[segment] for segment in range(len(segments)))
    curves = []
    for route in drawing.routes:
        head, *rest = islice(in_order, len(route) + 1)
        curves.append(np.concatenate([head, *(segment[1:] for segment in rest)]))
    return Layout(nodes[: graph.n], nodes[graph.n :], curves)


def straight_paths(
    graph: Graph, drawing: Drawing
) -> tuple[list[tuple[float, float]], list[list[int]]]:
    """Places for the vertices, the crossings and then any bends; and each segment's run of them."""
    total = graph.n + len(drawing.crossings)
    parts = sorted(pieces(graph, drawing), key=lambda piece: -len(piece.nodes))
    shapes = [best_straight_shape(piece, total) for piece in parts]
    places: dict[int, tuple[float, float]] = {}
    paths: dict[int, list[int]] = {}
    for piece, shape, points in zip(
        parts, shapes, _in_rows([s.points for s in shapes]), strict=True
    ):
        bends = range(total, total + len(points) - len(piece.nodes))
        total += len(bends)
        numbers = [*piece.nodes, *bends]
        places.update(zip(numbers, map(tuple, points.tolist()), strict=True))
        for segment, path in zip(piece.segments, shape.paths, strict=True):
            paths[segment] = [numbers[point] for point in path]
    return [places[point] for point in range(total)], [paths[s] for s in sorted(paths)]


def _upright(points: Floats, vertex_count: int) -> Floats:
    """Turned so that a mirror line is level or upright, and the picture wider than tall."""
    plane = (points - points[:vertex_count].mean(axis=0)) @ np.array([1, 1j])
    turns = np.exp(1j * np.radians(np.arange(0, 180, 0.25)))
    turned = plane[:vertex_count] * turns[:, None]
    angle = int(np.ptp(turned.imag, axis=1).argmin())
    if 2 < vertex_count <= 60:
        flaws = [np.abs(z[:, None] + z.conj()).min(axis=1).mean() for z in turned]
        angle = int(np.argmin(flaws)) if min(flaws) < 0.1 else angle
    plane *= turns[angle]
    if np.ptp(plane.imag) > 1.2 * np.ptp(plane.real):
        plane *= 1j
    elif plane.imag.max() < -plane.imag.min():  # Stand it on its broader end.
        plane *= -1
    return np.column_stack([plane.real, plane.imag])


def _in_rows(clouds: list[Floats]) -> list[Floats]:
    """Moved side by side, in as many rows as keep the picture about the shape of a slide."""
    sizes = [np.ptp(cloud, axis=0) + _GUTTER for cloud in clouds]
    area = sum(width * height for width, height in sizes)
    widest = max(1.8 * np.sqrt(area), sum(width for width, _ in sizes[:3]))
    rows: list[list[int]] = [[]]
    used = 0.0
    for at, (width, _) in enumerate(sizes):
        if rows[-1] and used + width > widest:
            rows.append([])
            used = 0.0
        rows[-1].append(at)
        used += width
    moved, top = [], 0.0
    for row in rows:
        left = -sum(sizes[at][0] for at in row) / 2
        height = max((sizes[at][1] for at in row), default=0)
        for at in row:
            centre = (clouds[at].min(axis=0) + clouds[at].max(axis=0)) / 2
            moved.append(clouds[at] - centre + (left + sizes[at][0] / 2, top - height / 2))
            left += sizes[at][0]
        top -= height
    return moved


def _smoothed(shape: Shape) -> list[Floats]:
    """Each segment with its bends rounded into parabolic arcs."""
    t = np.linspace(0, 1, _ARC_POINTS)[:, None]
    order = np.argsort(shape.points[:, 0])
    xs = shape.points[order, 0]
    curves = []
    for path in shape.paths:
        parts = [shape.points[path[:1]]]
        for corner in zip(path, path[1:], path[2:], strict=False):
            a, b, c = triangle = shape.points[list(corner)]
            near = order[slice(*np.searchsorted(xs, [triangle[:, 0].min(), triangle[:, 0].max()]))]
            others = shape.points[near[(near[:, None] != corner).all(axis=1)]]
            cut = _free_share(a - b, c - b, others - b)
            parts.append(b + cut * ((1 - t) ** 2 * (a - b) + t**2 * (c - b)) if cut else b[None])
        curves.append(np.concatenate([*parts, shape.points[path[-1:]]]))
    return curves


def _free_share(u: Floats, v: Floats, others: Floats) -> float:
    """How far along its sides a corner can be cut off without meeting another point.

    A link that entered the cut could not leave by its two sides, so the points are all that count.
    """
    area = u[0] * v[1] - u[1] * v[0]
    if abs(area) < 1e-3 * np.hypot(*u) * np.hypot(*v):
        return 0
    along_u, along_v = others @ (v[1], -v[0]) / area, others @ (-u[1], u[0]) / area
    inside = (along_u >= 0) & (along_v >= 0)
    return 0.45 * float((along_u + along_v)[inside].min(initial=1))
