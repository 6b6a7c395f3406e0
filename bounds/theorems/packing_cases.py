"""The cases of a packing: sets of simple drawings, given by pairs of edges that cross or do not."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise, product

from bounds.model.errors import HypothesisError
from bounds.model.graphs import Edge, Graph

Pair = tuple[int, int]


def ordered(a: int, b: int) -> Pair:
    return (a, b) if a < b else (b, a)


def orbit(pair: Pair, images: Sequence[Sequence[int]]) -> set[Pair]:
    """The pairs that these permutations of the edges, and their products, take a pair to."""
    found = {pair}
    waiting = [pair]
    for e, f in waiting:
        for image in images:
            moved = ordered(image[e], image[f])
            if moved not in found:
                found.add(moved)
                waiting.append(moved)
    return found


@dataclass(frozen=True)
class Case:
    """The simple drawings in which every pair of `crossings` crosses, and no pair of `apart`.

    Edges go by index. Crossing number i becomes the vertex n + i, and `routes` gives the order of
    these vertices along each edge that has any, from its lower end.
    """

    graph: Graph
    index: Mapping[Edge, int]
    crossings: tuple[Pair, ...] = ()
    routes: Mapping[int, tuple[int, ...]] = field(default_factory=dict)
    apart: frozenset[Pair] = frozenset()

    @classmethod
    def every_drawing(cls, graph: Graph) -> "Case":
        return cls(graph, {edge: e for e, edge in enumerate(graph.edges)})

    @cached_property
    def decided(self) -> frozenset[Pair]:
        return self.apart.union(self.crossings)

    def is_open(self, e: int, f: int) -> bool:
        """Whether the edges e < f may have a crossing that the case does not list."""
        (u, v), other = self.graph.edges[e], self.graph.edges[f]
        return u not in other and v not in other and (e, f) not in self.decided

    def stage(self, count: int) -> "Case":
        """The case that has only the first `count` crossings of this one, and no pair apart."""
        end = self.graph.n + count
        kept = {e: tuple(v for v in route if v < end) for e, route in self.routes.items()}
        routes = {e: route for e, route in kept.items() if route}
        return Case(self.graph, self.index, self.crossings[:count], routes)

    def points(self, e: int) -> tuple[int, ...]:
        u, v = self.graph.edges[e]
        return (u, *self.routes.get(e, ()), v)

    @cached_property
    def _segments(self) -> dict[Pair, int]:
        return {ordered(a, b): e for e in self.routes for a, b in pairwise(self.points(e))}

    def edges_along(self, path: Sequence[int]) -> list[int]:
        """The edge that each step of a path follows, from one of its points to the next."""
        edges = []
        for a, b in pairwise(path):
            step = (a, b) if a < b else (b, a)
            e = self.index.get(step)
            if e is None or e in self.routes:
                e = self._segments.get(step)
            if e is None:
                raise HypothesisError(f"needs unbroken paths, but nothing joins {a} and {b}")
            edges.append(e)
        return edges

    def split(self, e: int, f: int, symmetries: Sequence[Sequence[int]] = ()) -> Iterator["Case"]:
        """Neither the pair nor its images cross; or it does, on each choice of two segments.

        A drawing in which only an image crosses is in no child, but a relabelled copy of it is.
        """
        if not (0 <= e < f < self.graph.m and self.is_open(e, f)):
            raise HypothesisError(f"needs edges {e} < {f} to be disjoint and not yet decided")
        images = (self.edge_images(symmetry) for symmetry in symmetries)
        apart = self.apart | {(e, f), *(ordered(image[e], image[f]) for image in images)}
        yield Case(self.graph, self.index, self.crossings, self.routes, apart)
        vertex = self.graph.n + len(self.crossings)
        on_e, on_f = self.routes.get(e, ()), self.routes.get(f, ())
        for i, j in product(range(len(on_e) + 1), range(len(on_f) + 1)):
            routes = {**self.routes}
            routes[e], routes[f] = (*on_e[:i], vertex, *on_e[i:]), (*on_f[:j], vertex, *on_f[j:])
            yield Case(self.graph, self.index, (*self.crossings, (e, f)), routes, self.apart)

    def edge_images(self, symmetry: Sequence[int]) -> list[int]:
        """Where each edge goes under a permutation of the vertices and crossings.

        It must keep the weights, the order of the crossings along each edge, and `apart`.
        """
        graph, refusal = self.graph, HypothesisError("needs each symmetry to preserve its case")
        if sorted(symmetry) != list(range(graph.n + len(self.crossings))):
            raise refusal
        images = []
        for e, (u, v) in enumerate(graph.edges):
            image = self.index.get(ordered(symmetry[u], symmetry[v]))
            if image is None or graph.weights[image] != graph.weights[e]:
                raise refusal
            moved = tuple(symmetry[point] for point in self.points(e))
            if self.points(image) not in (moved, moved[::-1]):
                raise refusal
            images.append(image)
        if any(ordered(images[e], images[f]) not in self.apart for e, f in self.apart):
            raise refusal
        return images
