"""How ugly a shape is: edges are taut elastic rods, and everything keeps its distance.

Lengths are in units of about one segment. Each term adds its gradient to `slope`, and a rough
second derivative to `stiffness`, by which the descent scales each point's step.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bounds.formats.picture.layout.plane import Floats, Integers, Piece, Shape
from bounds.kernels import kernel

_VERTEX_ROOM = 0.75
_CROSSING_ROOM = 0.35
_BEND_ROOM = 0.22
_OWN_ROOM = 0.05
_BARRIER = 1.0
_BENDING = 3.0
_NEARLY_STRAIGHT = 0.98  # The ratio of chord to length.
_STRAIGHTENING = 25.0
_GRAVITY = 0.8
_SQUARENESS = 1.5
_VERTEX_CHARGE = 2.2
_CROSSING_CHARGE = 0.6


class Value(NamedTuple):
    energy: float
    slope: Floats
    stiffness: Floats
    gaps: Floats  # For each point, a lower bound on every point-to-link distance that involves it.


class Energy:
    def __init__(self, piece: Piece, shape: Shape, *, straighten: bool = False) -> None:
        n, paths = len(piece.nodes), shape.paths
        counts = np.array([len(path) - 1 for path in paths])
        self.work = 0  # Pairs looked at so far: a measure of time that is the same on every run.
        self._links = shape.links
        self._tension = np.repeat(counts, counts).astype(np.float64)
        # A link's own segment, as the range of its bends and its two ends.
        no_bends = (1, 0)
        owners = [(*((p[1], p[-2]) if len(p) > 2 else no_bends), p[0], p[-1]) for p in paths]
        self._owners = np.repeat(np.array(owners, dtype=np.int64), counts, axis=0)
        kinds = np.split(np.arange(len(shape.points), dtype=np.int64), [piece.vertex_count, n])
        self._kinds = list(zip(kinds, (_VERTEX_ROOM, _CROSSING_ROOM, _BEND_ROOM), strict=True))
        self._charges = np.full(n, _CROSSING_CHARGE)
        self._charges[: piece.vertex_count] = _VERTEX_CHARGE
        self._charges /= n**0.25
        self._corners, self._rules = _corners(piece, shape, straighten)

    def __call__(self, points: Floats) -> Value:
        slope, stiffness = np.zeros_like(points), np.zeros(len(points))
        gaps = np.full(len(points), _BEND_ROOM)
        energy = (
            _gather(points[: len(self._charges)], slope)
            + _stretch(points, self._links, self._tension, slope, stiffness)
            + _spread(points, self._charges, slope)
            + _turn(points, self._corners, self._rules, slope, stiffness)
        )
        for members, room in self._kinds:
            order = members[np.argsort(points[members, 0])]
            part, work = _crowd(
                points, self._links, self._owners, order, room, slope, stiffness, gaps
            )
            energy += part
            self.work += work
        return Value(energy, slope, stiffness, gaps)


def _corners(piece: Piece, shape: Shape, straighten: bool) -> tuple[Integers, Floats]:
    """Triples of points, and for each the factors of 1 + cos and cos² of its angle."""
    corners: list[tuple[int, int, int]] = []
    rules = []
    rigidity = _rigidities(piece, shape, straighten)
    for path, bending in zip(shape.paths, rigidity, strict=True):
        corners += zip(path, path[1:], path[2:], strict=False)
        rules += [(bending, 0.0)] * (len(path) - 2)
    for node in range(piece.vertex_count, len(piece.nodes)):
        darts = piece.rotations[node]
        near = [shape.paths[dart // 2][-2 if dart % 2 else 1] for dart in darts]
        for at in (0, 1):
            corners.append((near[at], node, near[at + 2]))
            rules.append((rigidity[darts[at] // 2] + rigidity[darts[at + 2] // 2], 0.0))
        corners += [(a, node, b) for a, b in pairwise(near + near[:1])]
        rules += [(0.0, _SQUARENESS / 4)] * 4
    return np.array(corners, dtype=np.int64).reshape(-1, 3), np.array(rules).reshape(-1, 2)


def _rigidities(piece: Piece, shape: Shape, straighten: bool) -> list[float]:
    """What a bend costs in each segment. To `straighten` is to stiffen nearly straight edges."""
    lengths = [np.hypot(*np.diff(shape.points[path], axis=0).T).sum() for path in shape.paths]
    starts = [at for at, path in enumerate(shape.paths) if path[0] < piece.vertex_count]
    rigidities = []
    for start, stop in pairwise([*starts, len(lengths)]):  # The segments of one edge.
        ends = shape.points[[shape.paths[start][0], shape.paths[stop - 1][-1]]]
        nearly = np.hypot(*(ends[0] - ends[1])) > _NEARLY_STRAIGHT * sum(lengths[start:stop])
        rod = _BENDING * (_STRAIGHTENING if straighten and nearly else 1)
        # In step with the links per unit of length, so that their number does not matter.
        rigidities += [
            rod * (len(shape.paths[s]) - 1) / max(lengths[s], 1) for s in range(start, stop)
        ]
    return rigidities


def _gather(nodes: Floats, slope: Floats) -> float:
    """A weak pull to the middle, which curls up long trees that would leave the page empty."""
    offsets, strength = nodes - nodes.mean(axis=0), _GRAVITY / len(nodes)
    slope[: len(nodes)] += strength * offsets
    return float(strength * np.vdot(offsets, offsets) / 2)


@kernel()
def _stretch(
    points: Floats, links: Integers, tension: Floats, slope: Floats, stiffness: Floats
) -> float:
    energy = 0.0
    for link in range(len(links)):
        a, b = links[link, 0], links[link, 1]
        for axis in range(2):
            span = points[a, axis] - points[b, axis]
            energy += tension[link] * span * span / 2
            slope[a, axis] += tension[link] * span
            slope[b, axis] -= tension[link] * span
        stiffness[a] += tension[link]
        stiffness[b] += tension[link]
    return energy


@kernel(fastmath=True, error_model="numpy")
def _spread(points: Floats, charges: Floats, slope: Floats) -> float:
    energy = 0.0
    for a in range(len(charges)):
        x, y, push_x, push_y = points[a, 0], points[a, 1], 0.0, 0.0
        for b in range(a):
            dx, dy = x - points[b, 0], y - points[b, 1]
            inverse = 1 / (dx * dx + dy * dy + 0.05)
            term = charges[a] * charges[b] * np.sqrt(inverse)
            energy += term
            push_x += term * inverse * dx
            push_y += term * inverse * dy
            slope[b, 0] += term * inverse * dx
            slope[b, 1] += term * inverse * dy
        slope[a, 0] -= push_x
        slope[a, 1] -= push_y
    return energy


@kernel(error_model="numpy")
def _turn(
    points: Floats, corners: Integers, rules: Floats, slope: Floats, stiffness: Floats
) -> float:
    energy = 0.0
    for at in range(len(corners)):
        a, b, c = corners[at, 0], corners[at, 1], corners[at, 2]
        ux, uy = points[a, 0] - points[b, 0], points[a, 1] - points[b, 1]
        vx, vy = points[c, 0] - points[b, 0], points[c, 1] - points[b, 1]
        uu, vv = ux * ux + uy * uy, vx * vx + vy * vy
        scale = 1 / np.sqrt(uu * vv)
        cos = (ux * vx + uy * vy) * scale
        straight, square = rules[at, 0], rules[at, 1]
        energy += straight * (1 + cos) + square * cos * cos
        rate = straight + 2 * square * cos
        for end, x, y, other_x, other_y, norm in ((a, ux, uy, vx, vy, uu), (c, vx, vy, ux, uy, vv)):
            along_x = rate * (other_x * scale - cos * x / norm)
            along_y = rate * (other_y * scale - cos * y / norm)
            slope[end, 0] += along_x
            slope[end, 1] += along_y
            slope[b, 0] -= along_x
            slope[b, 1] -= along_y
            stiffness[end] += (straight + square) / norm
            stiffness[b] += 2 * (straight + square) / norm
    return energy


@kernel(error_model="numpy")
def _crowd(
    points: Floats,
    links: Integers,
    owners: Integers,
    order: Integers,
    room: float,
    slope: Floats,
    stiffness: Floats,
    gaps: Floats,
) -> tuple[float, int]:
    """A barrier between each link and those points of `order`, sorted by x, that are near it."""
    xs, ys = np.empty(len(order)), np.empty(len(order))
    for rank in range(len(order)):
        xs[rank], ys[rank] = points[order[rank], 0], points[order[rank], 1]
    energy, work = 0.0, 0
    for link in range(len(links)):
        a, b = links[link, 0], links[link, 1]
        ax, ay = points[a, 0], points[a, 1]
        ux, uy = points[b, 0] - ax, points[b, 1] - ay
        right, middle, half = ax + max(ux, 0.0) + room, ay + uy / 2, abs(uy) / 2 + room
        for rank in range(np.searchsorted(xs, ax + min(ux, 0.0) - room), len(xs)):
            if xs[rank] > right:
                break
            work += 1
            if abs(ys[rank] - middle) > half:
                continue
            work += 5
            p, dx, dy = order[rank], xs[rank] - ax, ys[rank] - ay
            t = min(1.0, max(0.0, (dx * ux + dy * uy) / (ux * ux + uy * uy)))
            dx, dy = dx - t * ux, dy - t * uy
            if dx * dx + dy * dy > room * room or p in (a, b):
                continue
            gap = np.sqrt(dx * dx + dy * dy)
            own = owners[link, 0] <= p <= owners[link, 1] or p in (owners[link, 2], owners[link, 3])
            reach = _OWN_ROOM if own else room
            depth = max(reach / gap - 1, 0.0)
            strength = _BARRIER * reach
            energy += strength * (depth - np.log1p(depth))
            rate = -strength * depth / (gap * gap)
            for point, share in ((p, 1.0), (a, t - 1), (b, -t)):
                gaps[point] = min(gaps[point], gap)
                if depth > 0:
                    slope[point, 0] += share * rate * dx
                    slope[point, 1] += share * rate * dy
                    stiffness[point] += abs(share) * strength * (1 + 2 * depth) / (gap * gap)
    return energy, work
