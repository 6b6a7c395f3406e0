"""A graph with 2s+1 vertices that lacks f edges has at least (C(s,2) - f)² crossings."""

from fractions import Fraction
from math import comb

from bounds.model.facts import Bracket
from bounds.model.graphs import Bipartite
from bounds.model.numbers import Term
from bounds.theorems.hill_zarankiewicz import HILL_ZARANKIEWICZ
from bounds.theorems.rule import SIMPLE_DRAWINGS, Use, proved, rule
from bounds.theorems.upper_bounds import standard_crossings

MISSING_EDGES = (HILL_ZARANKIEWICZ, SIMPLE_DRAWINGS, proved("missing-edges", "hill-zarankiewicz"))


def crossings_left(n: int, missing: Fraction) -> Fraction:
    """H(n, f) for n ≥ 5. An even n is averaged over the ways to delete a vertex.

    >>> crossings_left(9, Fraction(2)), crossings_left(10, Fraction(0))
    (Fraction(16, 1), Fraction(60, 1))
    """
    if n % 2 == 0:
        return crossings_left(n - 1, missing * (n - 2) / n) * n / (n - 4)
    return max(comb(n // 2, 2) - missing, Fraction(0)) ** 2


def bipartite_crossings_left(graph: Bipartite, missing: Term) -> Term:
    """At most cr of K_{a,b} without so many edges, for a ≥ 3. It may be negative."""
    return standard_crossings(graph) - missing * (graph.a - 1) * (graph.b - 1) / 2


@rule("missing-edges", dependent=True)
def missing_edges(use: Use) -> Bracket:
    """H is convex in f, so the mean number of missing edges is enough."""
    graph = use.subject.graph
    use.require(graph.n >= 5, "n ≥ 5: n = {}", graph.n)
    missing = comb(graph.n, 2) - use.chance(use.subject) * graph.m
    use.trust(*MISSING_EDGES)
    use.because("On average {} pairs of vertices have no edge, or one of weight 0.", missing)
    return Bracket(crossings_left(graph.n, missing))
