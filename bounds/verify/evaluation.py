"""The cited lemmas of docs/proofs/hill-zarankiewicz.md, tested exactly on one drawing."""

from collections.abc import Sequence
from itertools import combinations, combinations_with_replacement, permutations
from math import lcm, prod

import numpy as np
from numpy.typing import NDArray

from bounds.small.rotations import Rotations, crossing_set, simple_drawings

# Pairs (e, f) of indices of edges of K_n, such that f passes from the right of e to its left.
Crossings = Sequence[tuple[int, int]]
Point = tuple[int, int]

_PRIME = 2**31 - 1


def crossings_of(rotations: Rotations) -> Crossings:
    """Of a simple drawing with these rotations."""
    return next(simple_drawings(rotations, crossing_set(rotations))).crossings


def two_page_crossings(n: int, upper: Sequence[bool]) -> Crossings:
    """The vertices lie on a line, and each edge is a half circle above it or below it."""
    pairs = combinations(enumerate(combinations(range(n), 2)), 2)
    return [
        (e, f) if upper[e] else (f, e)
        for (e, (i, j)), (f, (k, m)) in pairs
        if i < k < j < m and upper[e] == upper[f]
    ]


def evaluation_rank(labels: Sequence[int], crossings: Crossings) -> int:
    """The rank modulo a prime. The true rank is no lower, and is at most C(s,2)²."""
    values = (_on_edges(labels, len(labels) // 2 - 2) % _PRIME).astype(np.int64)
    e, f = np.array([*crossings, *((f, e) for e, f in crossings)]).T
    return _rank((values[e, :, None] * values[f, None, :]).reshape(len(e), -1) % _PRIME)


def star_ranks(hubs: Sequence[Point], leaves: Sequence[Point], labels: Sequence[int]) -> int:
    """At most Σ rank R_ik, for the straight-line K_{a,b} on these points; `leaves` has b."""
    slopes = [prod(t - other for other in labels if other != t) for t in labels]
    powers = [np.array([t**j for j in range(len(labels) // 2)], object) for t in labels]
    total = 0
    for i, k in permutations(hubs, 2):
        form = np.zeros((len(powers[0]) ** 2,) * 2, object)
        for p, q in permutations(range(len(labels)), 2):
            if sign := _crossing_sign(i, leaves[p], k, leaves[q]):
                weight = sign * (labels[p] - labels[q]) * pow(slopes[p] * slopes[q], -1, _PRIME)
                monomials = np.kron(powers[p], powers[q])
                form += weight * np.outer(monomials, monomials)
        total += _rank((form % _PRIME).astype(np.int64))
    return total


def _crossing_sign(start: Point, end: Point, other_start: Point, other_end: Point) -> int:
    """±1 by the side on which the other segment ends, or 0 if the two do not cross."""

    def side(p: Point, q: Point, r: Point) -> int:
        area = (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])
        return (area > 0) - (area < 0)

    sign = side(start, end, other_end)
    parted = side(other_start, other_end, start) * side(other_start, other_end, end) < 0
    return sign if parted and side(start, end, other_start) == -sign else 0


def _rank(rows: NDArray[np.int64]) -> int:
    """Modulo the prime."""
    rank = 0
    while rows.size:
        if rows[:, 0].any():
            pivot = rows[rows[:, 0].argmax()]
            rows = (rows * pivot[0] - rows[:, :1] * pivot) % _PRIME
            rank += 1
        rows = rows[:, 1:]
    return rank


def isotropic(labels: Sequence[int], crossings: Crossings) -> bool:
    """Whether Σ c·p(e)·q(f) = 0 for all p and q of the degrees of a product of two members of A."""
    slopes = {t: prod(t - other for other in labels if other != t) for t in labels}
    common, ends = lcm(*slopes.values()), list(combinations(labels, 2))
    form = np.zeros((len(ends), len(ends)), object)
    for e, f in crossings:
        four = ends[e] + ends[f]
        differences = prod(x - y for x, y in combinations(four, 2))
        form[e, f] = differences * prod(common // slopes[t] for t in four)
        form[f, e] = -form[e, f]
    products = _on_edges(labels, len(labels) - 5)
    return not (products.T @ form @ products).any()


def _on_edges(labels: Sequence[int], degree: int) -> NDArray[np.object_]:
    """For each edge, the values of a basis of the symmetric polynomials up to this degree."""
    powers = list(combinations_with_replacement(range(degree + 1), 2))
    rows = [[x**i * y**j + x**j * y**i for i, j in powers] for x, y in combinations(labels, 2)]
    return np.array(rows, object)
