"""The graphs whose subdivisions a packing may use, and the crossings that each must have."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from bounds.model.errors import HypothesisError
from bounds.model.facts import Subject
from bounds.model.graphs import Bipartite, Complete, Edge, listed
from bounds.theorems.known_values import known_value
from bounds.theorems.rule import Lemma
from bounds.theorems.upper_bounds import standard_crossings

# By its number of paths, the shape of a subdivision for which none is stated.
KURATOWSKI = {9: (3, 3), 10: (5,)}


@dataclass(frozen=True)
class Shape:
    """In any drawing of a subdivision of `graph`, rival paths cross `crossings` times or more."""

    graph: Complete | Bipartite
    crossings: int
    lemmas: tuple[Lemma, ...]

    @cached_property
    def links(self) -> tuple[Edge, ...]:
        """The corners that the paths must join, in this order and direction."""
        return listed(self.graph).edges

    @cached_property
    def rivals(self) -> list[list[int]]:
        """For each path, those that share no end with it; for a cited value, all the others."""
        most_shared = 1 if self.lemmas else 0
        return [
            [q for q, other in enumerate(self.links) if len({*link} & {*other}) <= most_shared]
            for link in self.links
        ]


@lru_cache(maxsize=64)
def shape_of(sizes: tuple[int, ...]) -> Shape:
    """K_n for (n,), and K_{a,b} for (a, b)."""
    graph: Complete | Bipartite
    if len(sizes) == 1 and sizes[0] >= 5:
        graph = Complete(*sizes)
    elif len(sizes) == 2 and 3 <= sizes[0] <= sizes[1]:
        graph = Bipartite(*sizes)
    else:
        raise HypothesisError("needs each shape to be [n] with n ≥ 5, or [a, b] with 3 ≤ a ≤ b")
    if sizes == (5,) or sizes[0] == 3:
        return Shape(graph, standard_crossings(graph), ())
    known, use = known_value.apply(Subject(graph))
    return Shape(graph, int(known.lower), tuple(use.lemmas))
