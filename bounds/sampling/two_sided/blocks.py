"""One non-planar block of the graph: how its weights are drawn, and the bracket on a sample."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from math import gcd
from typing import NamedTuple

import numpy as np

from bounds.drawings import limits
from bounds.graphs.cores import Core
from bounds.graphs.recognition import recognise
from bounds.model.drawing import Drawing
from bounds.model.errors import InputError
from bounds.model.graphs import Bipartite, Complete, Edge, Graph
from bounds.model.law_text import FEW_ATOMS
from bounds.sampling.laws.edges import Host, chance_kept, has_zeros, kept_edges
from bounds.sampling.laws.whole import Weights, WholeLaw, over_one_denominator
from bounds.sampling.two_sided.ceiling import Ceiling
from bounds.theorems.catalogue import MAX_CATALOGUE_ORDER

# A packing proves equality only for short weights; the catalogue takes any.
_COARSE_BITS, _FINE_BITS = 10, 24
_FEWEST_NONPLANAR_EDGES = 9


class Certified(NamedTuple):
    """What the checker's rules gave for one weighted graph. Either may be missing."""

    lower: Fraction = Fraction(0)
    drawing: Drawing | None = None


Solver = Callable[[Graph, int], Certified]


class Sample(NamedTuple):
    """lower ≤ cr ≤ upper ≤ ceiling. `solved`: the bounds met for the weights on the grid."""

    lower: Fraction
    upper: Fraction
    ceiling: Fraction
    solved: bool


@dataclass(frozen=True)
class Block:
    """An edge weighs its weight in the ceiling's graph, times a draw of mean 1.

    laws: one for all the edges, or one for each.
    order: the vertices left once those of degree 2 are gone.
    floor: no draws give less.
    sizes: the graph's weights, unless they are all 1.
    """

    ceiling: Ceiling
    laws: tuple[WholeLaw, ...]
    order: int
    floor: Fraction = Fraction(0)
    sizes: Weights | None = None

    @classmethod
    def of_family(cls, family: Complete | Bipartite, law: WholeLaw) -> "Block":
        """For a law that drops edges. They are never listed."""
        return cls(Ceiling.standard(family, family), (law,), family.n)

    @classmethod
    def of_core(cls, core: Core, laws: tuple[WholeLaw, ...], solver: Solver) -> "Block":
        graph, family = core.block.graph, recognise(core.block.graph)
        least = min(law.least for law in laws)
        thinned = any(has_zeros(law.law) for law in laws)
        too_large = graph.m * limits.fewest_crossings(graph.n, graph.m) > limits.MAX_START_WORK
        needs_drawing = not (family or (thinned and too_large))
        found = solver(graph, 0) if least or needs_drawing else Certified()
        if family:
            ceiling = Ceiling.standard(graph, family[0])
        elif found.drawing:
            ceiling = Ceiling.drawn(graph, found.drawing)
        elif thinned:
            ceiling = Ceiling.standard(graph, Complete(graph.n))
        else:
            raise InputError(
                f"a block with {graph.n:,} vertices and {graph.m:,} edges is past the limit "
                "of the drawing heuristic, so it cannot be sampled"
            )
        sizes = Weights.of(graph.edges, *over_one_denominator(list(graph.weights)))
        floor = found.lower * least**2
        return cls(ceiling, laws, core.graph.n, floor, sizes if graph.weighted else None)

    @property
    def graph(self) -> Host:
        return self.ceiling.graph

    @property
    def chance_kept(self) -> float | None:
        return chance_kept(self.graph, self.laws[0].law) if len(self.laws) == 1 else None

    def draw(self, random: np.random.Generator) -> Weights:
        """The draws, before the graph's own weights multiply them."""
        graph, law = self.graph, self.laws[0]
        if (chance := self.chance_kept) is not None:
            edges = kept_edges(random, graph, chance)
            return Weights.of(edges, *law.draw(random, len(edges), positive=True))
        assert isinstance(graph, Graph)
        if len(self.laws) == 1:
            return Weights.of(graph.edges, *law.draw(random, graph.m))
        draws = (each.draw(random, 1) for each in self.laws)
        values = [Fraction(numerator, denominator) for [numerator], denominator in draws]
        return Weights.of(graph.edges, *over_one_denominator(values))

    def was_cut(self, drawn: Weights) -> bool:
        """Whether a weight may be larger than it was drawn, so that no drawing can be weighed."""
        heaviest = Fraction(max(drawn.numerators.values(), default=0), drawn.denominator)
        return any(law.cut is not None and heaviest >= law.cut for law in self.laws)

    def bracket(self, drawn: Weights, solver: Solver, seed: int) -> Sample:
        """The solver gets weights rounded down. Its drawing is then weighed without rounding."""
        by_edge, denominator = drawn
        if self.sizes:
            by_edge = {edge: draw * self.sizes.numerators[edge] for edge, draw in by_edge.items()}
            denominator *= self.sizes.denominator
        square = denominator**2
        top = self.ceiling.weight(by_edge)
        if len(by_edge) < _FEWEST_NONPLANAR_EDGES:
            return Sample(Fraction(0), Fraction(0), top / square, True)
        edges = sorted(by_edge)
        weights = [by_edge[edge] for edge in edges]
        step = self._step(weights)
        grid = [weight // step for weight in weights]
        lower, drawing = solver(_without_isolated_vertices(edges, grid), seed)
        upper = top
        solved = lower * step**2 == top
        if drawing is not None:
            upper = min(top, Fraction(sum(weights[e] * weights[f] for e, f in drawing.crossings)))
            solved |= lower == sum(grid[e] * grid[f] for e, f in drawing.crossings)
        return Sample(lower * step**2 / square, upper / square, top / square, solved)

    def _step(self, weights: list[int]) -> int:
        """The spacing of the solver's grid. One law with few atoms needs no rounding.

        It follows the light weights, since those are the ones that a good drawing crosses.
        """
        exact, atoms = gcd(*weights), self.laws[0].atoms
        if len(self.laws) == 1 and not self.sizes and atoms and len(atoms.values) <= FEW_ATOMS:
            return exact
        bits = _FINE_BITS if self.order <= MAX_CATALOGUE_ORDER else _COARSE_BITS
        return max(sorted(weights)[len(weights) // 4] >> bits, exact)


def _without_isolated_vertices(edges: list[Edge], weights: list[int]) -> Graph:
    """The edges keep their order."""
    vertices = sorted({vertex for edge in edges for vertex in edge})
    name = {vertex: index for index, vertex in enumerate(vertices)}
    renamed = tuple((name[u], name[v]) for u, v in edges)
    return Graph(len(vertices), renamed, tuple(map(Fraction, weights)))
