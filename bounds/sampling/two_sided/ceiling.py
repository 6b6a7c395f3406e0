"""An upper bound on cr(G, w) that is a quadratic form, so that its mean is known exactly."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from bounds.graphs.recognition import recognise
from bounds.model.drawing import Drawing, check_drawing
from bounds.model.graphs import Graph
from bounds.theorems.upper_bounds import standard_crossings


@dataclass(frozen=True)
class Ceiling:
    """The weight of a drawing that is chosen before the weights. Its mean is `crossings`·μ².

    pairs: the drawing's crossings. None stands for the standard drawing of K_n or K_{a,b},
        averaged over the graph's symmetries, which varies much less.
    """

    graph: Graph
    crossings: int
    pairs: tuple[tuple[int, int], ...] | None
    _disjoint_pairs: int = 0

    @classmethod
    def standard(cls, graph: Graph) -> "Ceiling | None":
        if not (family := recognise(graph)):
            return None
        crossings = standard_crossings(family[0])
        return cls(graph, crossings, None, _disjoint_products(graph, [1] * graph.m))

    @classmethod
    def drawn(cls, graph: Graph, drawing: Drawing) -> "Ceiling":
        check_drawing(graph, drawing)
        return cls(graph, len(drawing.crossings), drawing.crossings)

    def weight(self, weights: Sequence[int]) -> Fraction:
        if self.pairs is not None:
            return Fraction(sum(weights[e] * weights[f] for e, f in self.pairs))
        products = _disjoint_products(self.graph, weights)
        return Fraction(self.crossings * products, self._disjoint_pairs)


def _disjoint_products(graph: Graph, weights: Sequence[int]) -> int:
    """The total of w(e)w(f) over the pairs of edges with no common end."""
    stars = [0] * graph.n
    for (u, v), weight in zip(graph.edges, weights, strict=True):
        stars[u] += weight
        stars[v] += weight
    return (sum(weights) ** 2 - sum(s * s for s in stars) + sum(w * w for w in weights)) // 2
