"""An upper bound on cr(G, w) that is a quadratic form, so that its mean is known exactly."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from bounds.model.drawing import Drawing, check_drawing
from bounds.model.graphs import Bipartite, Complete, Edge, Graph
from bounds.sampling.laws.edges import Host
from bounds.theorems.sampling import disjoint_pairs
from bounds.theorems.upper_bounds import standard_crossings


@dataclass(frozen=True)
class Ceiling:
    """The weight of a drawing that is chosen before the weights, or an average of such drawings.

    crossings: its weight when each edge weighs 1.
    mean: its weight when each edge has its weight in `graph`.
    crossed: for each edge, those that it crosses; each crossing is listed once.
    share: without `crossed`, the share of the drawings in which any two disjoint edges cross.
    """

    graph: Host
    crossings: Fraction
    mean: Fraction
    crossed: Mapping[Edge, list[Edge]] | None = None
    share: Fraction = Fraction(0)

    @classmethod
    def standard(cls, graph: Host, family: Complete | Bipartite) -> "Ceiling":
        """The family's standard drawing, averaged over its symmetries, which varies much less.

        The graph is the family itself, or any graph on the vertices of K_n.
        """
        share = standard_crossings(family) / disjoint_pairs(family)
        plain = Graph.plain(graph.n, graph.edges) if isinstance(graph, Graph) else graph
        return cls(graph, share * disjoint_pairs(plain), share * disjoint_pairs(graph), None, share)

    @classmethod
    def drawn(cls, graph: Graph, drawing: Drawing) -> "Ceiling":
        check_drawing(graph, drawing)
        crossed: dict[Edge, list[Edge]] = {edge: [] for edge in graph.edges}
        for e, f in drawing.crossings:
            crossed[graph.edges[e]].append(graph.edges[f])
        return cls(graph, Fraction(len(drawing.crossings)), drawing.weight(graph), crossed)

    def weight(self, weights: Mapping[Edge, int]) -> Fraction:
        """Edges that are not given weigh 0."""
        if self.crossed is None:
            return self.share * _disjoint_products(weights)
        products = (
            weight * weights.get(other, 0)
            for edge, weight in weights.items()
            for other in self.crossed[edge]
        )
        return Fraction(sum(products))


def _disjoint_products(weights: Mapping[Edge, int]) -> int:
    """The total of w(e)w(f) over the pairs of edges with no common end."""
    stars: Counter[int] = Counter()
    for (u, v), weight in weights.items():
        stars[u] += weight
        stars[v] += weight
    squares = sum(weight * weight for weight in weights.values())
    return (sum(weights.values()) ** 2 - sum(star * star for star in stars.values()) + squares) // 2
