"""Route a plain K_{a,b} through the weighted one, along paths of length 1 and 3.

The formulas take any kind of number, so that the search can steer by them.
"""

from collections.abc import Callable
from fractions import Fraction
from math import isqrt
from typing import NamedTuple

from bounds.model.facts import Bracket
from bounds.model.graphs import Bipartite
from bounds.model.laws import Finite
from bounds.model.numbers import Term
from bounds.theorems.embedding import Capacity
from bounds.theorems.missing_edges import MISSING_EDGES, bipartite_crossings_left
from bounds.theorems.rule import Kind, Use, proved, rule

_ROOT_SCALE = 2**100


class Moments(NamedTuple):
    """Of the proof's sums N, Y and W, each divided by (a-1)(b-1)."""

    supply: Term
    supply_variance: Term
    demand: Term
    demand_variance: Term
    #: Σ E W² over the vertices.
    traffic_square: Term


@rule("bipartite-detours", threshold=Kind.NUMBER, level=Kind.NUMBER)
def bipartite_detours(use: Use, threshold: Fraction, level: Fraction) -> Bracket:
    graph = use.expect(use.subject.graph, Bipartite, "a complete bipartite graph")
    law = use.expect(use.subject.law, Finite, "a finite law")
    use.ensure(graph.a >= 3, "at least 3 vertices on each side")
    use.ensure(threshold > 0 and level > 0, "a positive threshold and level")
    capacity = Capacity.of(law, threshold)
    moments = moments_of(graph, capacity)
    missing = graph.m * share_left_out(capacity, moments, level, root_above)
    detoured = graph.m * capacity.deficit - missing
    at_vertices = crossings_at_vertices(graph, detoured, moments, level)
    use.trust(*MISSING_EDGES, proved("bipartite-detours"))
    use.because(
        "Route a plain K_{{a,b}} so that each edge carries at most w/θ, for θ = {}. On average {} "
        "pairs take a detour and {} are left out. Following a drawing adds at most {} crossings "
        "at the vertices.",
        threshold,
        detoured,
        missing,
        at_vertices,
    )
    kept = bipartite_crossings_left(graph, missing) - at_vertices
    return Bracket(max(threshold**2 * kept, Fraction(0)))


def moments_of(graph: Bipartite, capacity: Capacity) -> Moments:
    s, s2, _, d, d2 = capacity
    terms = (graph.a - 1) * (graph.b - 1)

    def variance(mean: Term, square: Term, product: Term) -> Term:
        """From a term's mean square, and its mean product with one that shares an edge."""
        return (square - mean**2 + (graph.n - 4) * (product - mean**2)) / terms

    def traffic_square(side: int, degree: int) -> Term:
        """For each vertex of a side: two terms of W have the same end on that side, or not."""
        one_new = degree - 2
        two_new = (degree - 2) * (degree - 3)
        same = d2 * s2**3 + one_new * s2 * s**2 * (d**2 * s2 + d2 * s**2) + two_new * d**2 * s**6
        other = (d * s) ** 2 * (2 * s2**2 + 4 * one_new * s2 * s**2 + two_new * s**4)
        return degree * (same + (side - 2) * other) / terms

    supply = s**3
    demand = 3 * d * s**2
    return Moments(
        supply,
        variance(supply, s2**3, s2 * s**4),
        demand,
        variance(demand, 3 * d2 * s2**2, d2 * s**4 + 4 * s2 * (d * s) ** 2),
        graph.a * traffic_square(graph.a, graph.b) + graph.b * traffic_square(graph.b, graph.a),
    )


def share_left_out(
    capacity: Capacity, moments: Moments, level: Term, root: Callable[[Term], Term]
) -> Term:
    """ε, from E z⁺ ≤ (E z + √E z²)/2."""

    def excess(mean: Term, variance: Term) -> Term:
        return (mean + root(mean**2 + variance)) / (2 * level)

    short = excess(level - moments.supply, moments.supply_variance)
    over = excess(moments.demand - level, moments.demand_variance)
    return min(capacity.deficit * short + capacity.spare * over, capacity.deficit)


def crossings_at_vertices(graph: Bipartite, detoured: Term, moments: Moments, level: Term) -> Term:
    """A detour passes a vertex of each side, and crosses half of the paths that end there."""
    halves = (graph.a + 1) // 2 + (graph.b + 1) // 2
    return detoured * halves + moments.traffic_square / (2 * level**2)


def root_above(square: Fraction) -> Fraction:
    """The square root if it is rational, and otherwise a little more.

    >>> root_above(Fraction(9, 4)), 2 < root_above(Fraction(2)) ** 2 < 2 + Fraction(1, 10**29)
    (Fraction(3, 2), True)
    """
    whole = square.numerator * square.denominator * _ROOT_SCALE**2
    root = isqrt(whole)
    return Fraction(root + (root**2 < whole), square.denominator * _ROOT_SCALE)
